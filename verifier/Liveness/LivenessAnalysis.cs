using System.Diagnostics;
using Qplc.Language.Support;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Liveness;

/// <summary>
/// Finds the cells, qubits included, that may still be read at each position of a routine. The
/// simulator forgets all other cells, which keeps its states small and lets its branches merge.
/// It is the usual backward data-flow analysis, with a summary standing for each callee.
/// </summary>
/// <param name="main">The top level of the file.</param>
/// <param name="resultCells">The cells of the top level that are read when the program ends.</param>
internal sealed class LivenessAnalysis(Routine main, CellSet resultCells)
{
    private readonly CellAccesses accesses = new();
    private readonly Dictionary<(Routine, CellSet), CellSet[]> solutions = [];
    private readonly Dictionary<Routine, Summary> summaries = [];

    /// <summary>The live cells before each instruction, and then at the routine's end.</summary>
    /// <param name="neededQubits">Its qubit parameters that the caller will use again.</param>
    public CellSet[] Analyse(Routine routine, CellSet neededQubits)
    {
        if (solutions.TryGetValue((routine, neededQubits), out var live))
            return live;

        var atEnd = routine == main ? resultCells : neededQubits.With(routine.Results);
        live = Solve(routine, atEnd);
        solutions[(routine, neededQubits)] = live;
        return live;
    }

    private static CellSet QubitParameters(Routine routine) =>
        CellSet.Of(Enumerable.Range(0, routine.QubitCount));

    private CellSet[] Solve(Routine routine, CellSet atEnd)
    {
        var live = new CellSet[routine.Code.Count + 1];
        live[^1] = atEnd;

        // Only a jump backwards reads a set that the same pass has yet to update. So the fixed
        // point is reached once a pass changes no loop head.
        var loopHeads = routine.LoopHeads.ToList();
        while (true)
        {
            var assumed = loopHeads.ConvertAll(head => live[head]);
            for (var position = routine.Code.Count - 1; position >= 0; position--)
                live[position] = LiveBefore(routine, position, live);
            if (assumed.SequenceEqual(loopHeads.Select(head => live[head])))
                return live;
        }
    }

    private CellSet LiveBefore(Routine routine, int position, CellSet[] live)
    {
        var after = live[position + 1];
        return routine.Code[position] switch
        {
            ApplyGate gate => LiveBeforeGate(gate, after),
            ApplyChannel channel => accesses.Read(after, channel.Qubits),
            ResetQubit reset => accesses.Write(after, reset.Qubit),
            MeasureQubit measure => accesses.Read(accesses.Write(after, measure.Bit), measure.Qubit),
            Wait wait => LiveBeforeWait(wait, after),
            Assign assign => accesses.Evaluate(accesses.Write(after, assign.Target), assign.Value),
            Copy copy => accesses.Read(accesses.Write(after, copy.Target), copy.Source),
            Clear clear => accesses.Write(after, clear.Target),
            Jump jump => LiveBeforeJump(jump, after, live[jump.Target.Position]),
            Call call => LiveBeforeCall(call, after),
            AssertDisjoint check => accesses.Read(accesses.Read(after, check.Written), check.Read),
            EndProgram => resultCells,
            Fail => CellSet.Empty,
            _ => throw new UnreachableException(),
        };
    }

    private CellSet LiveBeforeGate(ApplyGate gate, CellSet after)
    {
        var live = accesses.Read(after, gate.Qubits);
        foreach (var argument in gate.Use.Expressions)
            live = accesses.Evaluate(live, argument);
        return live;
    }

    /// <summary>Waiting does not use a qubit, but finding an operand may read its index.</summary>
    private CellSet LiveBeforeWait(Wait wait, CellSet after)
    {
        var live = accesses.Read(after, [.. wait.Qubits.OfType<IndexedAddress>()]);
        return accesses.Evaluate(live, wait.Duration);
    }

    private CellSet LiveBeforeJump(Jump jump, CellSet atNext, CellSet atTarget)
    {
        if (jump.Unless is null)
            return atTarget;
        return accesses.Evaluate(atNext.Union(atTarget), jump.Unless);
    }

    private CellSet LiveBeforeCall(Call call, CellSet after)
    {
        var summary = Summarise(call.Callee);
        var live = accesses.Write(after, call.Results);
        foreach (var (parameter, qubit) in call.Qubits.Index())
        {
            if (summary.Read.Contains(parameter) || qubit is IndexedAddress)
                live = accesses.Read(live, qubit);
            else if (!summary.ReadOrPreserved.Contains(parameter))
                live = CellAccesses.Kill(live, qubit);
        }

        return accesses.Read(live, call.Arguments);
    }

    private Summary Summarise(Routine routine)
    {
        if (summaries.TryGetValue(routine, out var summary))
            return summary;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Summarise, routine);

        // A recursive call finds the summary so far, which safely says that every qubit is read.
        var all = QubitParameters(routine);
        summaries[routine] = new Summary(all, all);

        var read = Analyse(routine, neededQubits: CellSet.Empty)[0];
        var readOrPreserved = Analyse(routine, neededQubits: all)[0];
        summary = new Summary(read, readOrPreserved);
        summaries[routine] = summary;
        return summary;
    }

    /// <summary>What a call does to its qubits. One in neither set is always reset first.</summary>
    /// <param name="Read">Those live on entry even if the caller needs none afterwards.</param>
    /// <param name="ReadOrPreserved">Those live on entry if the caller needs all of them.</param>
    private sealed record Summary(CellSet Read, CellSet ReadOrPreserved);
}
