using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Inlining;

/// <summary>
/// Decides which routines to inline: those for which that is smaller, or nearly so, and those that
/// the target could not call. Sizes are estimates of the statements that will be printed.
/// </summary>
internal sealed class InliningPlan
{
    /// <summary>
    /// A <c>def</c> returns one integer. The QDK's are signed and have 64 bits, and two more bits
    /// are needed to say why a routine stopped.
    /// </summary>
    private const int MaxResultBits = 60;

    /// <summary>Inlined gates can cancel across calls, which is worth a few statements.</summary>
    private const int Allowance = 12;

    /// <summary>Reordering cannot see into a routine, so for fewer qubits it is worth many.</summary>
    private const int AllowanceForQubits = 2000;

    /// <summary>The statements of a <c>def</c> besides its body and its results.</summary>
    private const int DefinitionOverhead = 3;

    /// <summary>The statements of a call besides those that unpack its results.</summary>
    private const int CallOverhead = 2;

    private readonly Dictionary<Routine, long> sizes = [];
    private readonly HashSet<Routine> inlined = [];

    /// <param name="required">Routines to inline even if that makes the circuit larger.</param>
    public InliningPlan(Block main, Target target, OptimisationLevel level, HashSet<Routine> required)
    {
        var routines = main.Routines();
        var callCounts = CountCalls(routines, main);
        var allowance = level == OptimisationLevel.Qubits ? AllowanceForQubits : Allowance;

        // Callees come first, so a routine's size counts what has been inlined into it.
        foreach (var routine in routines)
        {
            sizes[routine] = SizeOf(routine.Body);
            var mustInline = required.Contains(routine) || !CanCall(target, routine);
            if (mustInline || GrowthIfInlined(routine, callCounts[routine]) <= allowance)
                inlined.Add(routine);
            else
                Kept.Add(routine);
        }

        TotalSize = SizeOf(main) + Kept.Sum(routine => sizes[routine]);
    }

    /// <summary>The routines that stay routines, callees first.</summary>
    public List<Routine> Kept { get; } = [];

    /// <summary>The size of the whole circuit, once the plan is carried out.</summary>
    public long TotalSize { get; }

    public bool HasRoutines => sizes.Count > 0;

    /// <summary>Whether the routine's body, once expanded, would print as nothing.</summary>
    public bool IsEmpty(Routine routine) => sizes[routine] == 0;

    private static Dictionary<Routine, int> CountCalls(List<Routine> routines, Block main)
    {
        var bodies = routines.Select(routine => routine.Body).Append(main);
        var calls = bodies.SelectMany(body => body.Calls());
        return calls.CountBy(call => call.Routine).ToDictionary();
    }

    private static bool CanCall(Target target, Routine routine) =>
        target.HasRoutines && routine.ResultWidth <= MaxResultBits;

    private static long CallSize(Routine routine) => CallOverhead + routine.Results.Length;

    private long GrowthIfInlined(Routine routine, int callCount)
    {
        var definitionSize = sizes[routine] + DefinitionOverhead + routine.Results.Length;
        var sizeIfKept = definitionSize + callCount * CallSize(routine);
        return callCount * sizes[routine] - sizeIfKept;
    }

    /// <summary>Saturates, since routines that each call the next twice grow past any count.</summary>
    private long SizeOf(Block block) => Math.Min(int.MaxValue, block.Descendants().Sum(SizeOf));

    private long SizeOf(Operation operation) =>
        operation switch
        {
            Apply or Fence or Allocate or Readout or Assign or Indexed or Branch or Loop or Stop => 1,
            Release or Rename => 0,
            Invoke call when inlined.Contains(call.Routine) => sizes[call.Routine],
            Invoke call => CallSize(call.Routine),
            _ => throw Unexpected.Kind(operation),
        };
}
