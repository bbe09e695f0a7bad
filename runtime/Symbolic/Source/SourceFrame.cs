using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Symbolic.Execution;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>One call of a QPL routine, with those of its strands that are not running.</summary>
/// <param name="callers">The strands of the calling frame that wait for the result.</param>
internal sealed class SourceFrame(
    Routine routine,
    SourceFrame? caller,
    SourceStrand[] callers,
    CallCounts calls
)
{
    // Most calls never branch on a symbolic bit, so these are made on first use.
    private StrandQueue<SourceStrand>? waiting;
    private List<DeferredCall>? deferred;

    public Routine Routine => routine;

    public Instruction[] Code { get; } = routine.Code.Instructions;

    public SourceFrame? Caller => caller;

    public SourceStrand[] Callers => callers;

    public CallCounts Calls => calls;

    /// <summary>How many of the calls that lead here were made by only some of their frame's runs.</summary>
    public int PartialCalls { get; } = CountPartialCalls(caller);

    /// <summary>Whether the running strand is the only one.</summary>
    public bool IsUndivided => waiting is null || (waiting.IsEmpty && deferred!.Count == 0);

    private static int CountPartialCalls(SourceFrame? caller)
    {
        if (caller is null)
            return 0;
        if (caller.IsUndivided)
            return caller.PartialCalls;
        return caller.PartialCalls + 1;
    }

    public void Add(SourceStrand strand, ValueAlgebra algebra)
    {
        if (waiting is null)
            StartQueue(algebra);
        waiting!.Add(strand);
    }

    /// <summary>The strand that runs next, in a frame that is divided.</summary>
    public SourceStrand Schedule(SourceStrand running)
    {
        var next = waiting!.Schedule(running);
        for (var i = 0; i < deferred!.Count; i++)
        {
            var (strand, lastPartner) = deferred[i];
            if (lastPartner >= next.Position)
                continue;

            // No strand can join this call any more.
            waiting.Add(next);
            deferred.RemoveAt(i);
            return strand;
        }

        return next;
    }

    /// <summary>
    /// Holds back a strand at a recursive call, if another may yet reach one at or before a position.
    /// Returns the strand to run in its place, or null if it should make the call now.
    /// </summary>
    public SourceStrand? Defer(SourceStrand strand, int lastPartner)
    {
        if (waiting!.Earliest > lastPartner)
            return null;

        deferred!.Add(new(strand, lastPartner));
        return waiting.TakeEarliest();
    }

    /// <summary>Removes the strands that were held back at recursive calls, the latest first.</summary>
    public SourceStrand[] TakeDeferred()
    {
        SourceStrand[] strands = [.. deferred!.Select(call => call.Strand).Reverse()];
        deferred!.Clear();
        return strands;
    }

    private void StartQueue(ValueAlgebra algebra)
    {
        waiting = new((first, second) => first.Absorb(second, algebra));
        deferred = [];
    }

    private readonly record struct DeferredCall(SourceStrand Strand, int LastPartner);
}
