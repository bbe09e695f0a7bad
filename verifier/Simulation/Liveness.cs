using Qplc.Language.Support;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Simulation;

/// <summary>Finds the cells that still matter before each instruction. A cell chosen at run time is read, but never killed.</summary>
/// <param name="main">The top level of the file.</param>
/// <param name="results">Its cells that matter when the program ends.</param>
internal sealed class Liveness(Routine main, CellSet results)
{
    private readonly Dictionary<(Routine, CellSet), CellSet[]> solved = [];
    private readonly Dictionary<Routine, Summary> summaries = [];
    private readonly Dictionary<Address[], CellSet> candidates = [];
    private readonly Dictionary<Address[], bool> nested = [];

    /// <summary>The live cells at each position and at the end, given those of a routine's qubits that its caller still needs.</summary>
    public CellSet[] Of(Routine routine, CellSet neededQubits)
    {
        if (!solved.TryGetValue((routine, neededQubits), out var live))
            solved[(routine, neededQubits)] = live = Solve(
                routine,
                routine == main ? results : neededQubits.With(routine.Results)
            );
        return live;
    }

    /// <summary>The caller's cells that must outlast a call.</summary>
    public CellSet During(Routine caller, Call call, CellSet after) =>
        SummaryOf(call.Callee).MayStop ? after.Union(AtStop(caller)) : after;

    private static CellSet AllQubits(Routine routine) =>
        default(CellSet).With(Enumerable.Range(0, routine.QubitCount));

    private static CellSet Kill(CellSet live, Address address) =>
        address is FixedAddress known ? live.Without(known.Cell) : live;

    private CellSet AtStop(Routine routine) => routine == main ? results : AllQubits(routine);

    private CellSet[] Solve(Routine routine, CellSet atEnd)
    {
        var code = routine.Code;
        var live = new CellSet[code.Count + 1];
        live[^1] = atEnd;

        // Only a jump backwards reads a set that this pass has yet to renew.
        int[] loopHeads =
        [
            .. code.Select(
                    (each, i) => each is Jump jump && jump.Target.Position <= i ? jump.Target.Position : -1
                )
                .Where(head => head >= 0),
        ];
        for (var changed = true; changed; )
        {
            var assumed = Array.ConvertAll(loopHeads, head => live[head]);
            for (var i = code.Count - 1; i >= 0; i--)
                live[i] = Before(routine, code[i], live[i + 1], live);
            changed = !assumed.SequenceEqual(loopHeads.Select(head => live[head]));
        }

        return live;
    }

    private CellSet Before(Routine routine, Instruction instruction, CellSet after, CellSet[] live) =>
        instruction switch
        {
            ApplyGate gate => gate.Use.Expressions.Aggregate(Read(after, gate.Qubits), Read),
            Reset reset => Write(after, reset.Qubit),
            Measure measure => Read(Write(after, measure.Bit), measure.Qubit),
            Assign assign => Read(Write(after, assign.Target), assign.Value),
            Copy copy => Read(Write(after, copy.Target), copy.Source),
            Clear clear => Write(after, clear.Target),
            Jump { Unless: { } condition } jump => Read(after.Union(live[jump.Target.Position]), condition),
            Jump jump => live[jump.Target.Position],
            Call call => BeforeCall(call, During(routine, call, after)),
            Stop => AtStop(routine),
            _ => default,
        };

    private CellSet BeforeCall(Call call, CellSet after)
    {
        var (summary, before) = (SummaryOf(call.Callee), Write(after, call.Results));
        foreach (var (parameter, qubit) in call.Qubits.Index())
        {
            if (summary.Read.Contains(parameter) || qubit is IndexedAddress)
                before = Read(before, qubit);
            else if (!summary.ReadOrPassedOn.Contains(parameter))
                before = Kill(before, qubit);
        }

        return Read(before, call.Arguments);
    }

    private Summary SummaryOf(Routine routine)
    {
        if (summaries.TryGetValue(routine, out var known))
            return known;
        if (DeepStack.IsLow)
            return DeepStack.Continue(SummaryOf, routine);

        // A routine that calls itself meets this first guess, which is safe.
        var (all, stops) = (AllQubits(routine), routine.Code.Exists(each => each is Stop));
        summaries[routine] = new(all, all, stops);
        stops |= routine.Code.OfType<Call>().Any(call => SummaryOf(call.Callee).MayStop);
        summaries[routine] = new(all, all, stops);
        return summaries[routine] = new(Of(routine, default)[0], Of(routine, all)[0], stops);
    }

    private CellSet Write(CellSet live, params ReadOnlySpan<Address> targets)
    {
        foreach (var target in targets)
            live = Kill(live, target);
        foreach (var target in targets)
            live = ReadIndices(live, target);
        return live;
    }

    private CellSet ReadIndices(CellSet live, Address address) =>
        address is not IndexedAddress indexed ? live
        : HasChoices(indexed.Options) ? indexed.Options.Aggregate(Read(live, indexed.Index), ReadIndices)
        : Read(live, indexed.Index);

    private bool HasChoices(Address[] options)
    {
        if (!nested.TryGetValue(options, out var has))
            nested[options] = has = Array.Exists(options, option => option is IndexedAddress);
        return has;
    }

    private CellSet Read(CellSet live, params ReadOnlySpan<Address> addresses)
    {
        foreach (var address in addresses)
        {
            if (address is not IndexedAddress indexed)
            {
                live = live.With(((FixedAddress)address).Cell);
                continue;
            }

            if (!candidates.TryGetValue(indexed.Options, out var options))
                candidates[indexed.Options] = options = Read(default, indexed.Options);
            live = Read(live.Union(options), indexed.Index);
        }

        return live;
    }

    private CellSet Read(CellSet live, Expression expression) =>
        expression switch
        {
            Constant => live,
            _ when DeepStack.IsLow => DeepStack.Continue(() => Read(live, expression)),
            Load load => Read(live, load.Cells),
            Unary unary => Read(live, unary.Operand),
            Binary binary => Read(Read(live, binary.Left), binary.Right),
            ShortCircuit both => Read(Read(live, both.Left), both.Right),
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    /// <summary>The qubits that are live on entry when the caller needs none afterwards, and when it needs all.</summary>
    private sealed record Summary(CellSet Read, CellSet ReadOrPassedOn, bool MayStop);
}
