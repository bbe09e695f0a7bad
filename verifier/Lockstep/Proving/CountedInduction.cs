using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Paths;

namespace Qplc.Verifier.Lockstep.Proving;

/// <summary>
/// Proves two programs equal that repeat the same gates very many times, as Trotter steps do. Each
/// such loop is proved for one iteration, whose error counts once for each. As in
/// <see cref="Induction"/>, the qubits that must go together are found from the end.
/// </summary>
internal sealed class CountedInduction(bool asChannel, double tolerance)
{
    private readonly BitLogic logic = new();

    /// <summary>A bound on the distance, or null if there is no such loop or no proof.</summary>
    public double? Run(ISymbolicProgram first, ISymbolicProgram second)
    {
        if (TryRecord(second) is not { } other || TryRecord(first) is not { } one)
            return null;
        if (!one.Counts.SequenceEqual(other.Counts))
            return null;
        if (one.Recording.Result!.Qubits.Count != other.Recording.Result!.Qubits.Count)
            return null;

        SortedSet<(int First, int Second)> pairs = [];
        var error = 0.0;
        for (var index = one.Stretches.Count - 1; index >= 0; index--)
        {
            if (TryProve(one, other, index, pairs) is not { } proof)
                return null;
            error += proof.Error * one.Stretches[index].Count;
            pairs = [.. proof.Inputs];
        }

        return error;
    }

    private FoldedRun? TryRecord(ISymbolicProgram program)
    {
        RecordingOptions options = new(asChannel) { FoldsLoops = true };
        Recorder recorder = new(logic, PathCoins.AllFair, start: null, options) { MinMeasurements = 0 };
        try
        {
            var recording = recorder.Record(program, new(program.MaxSteps));
            var stretches = LoopFolding.Unfold(recording.Steps);
            if (stretches.Count == 1 || recording.Result?.Ending != RunEnding.Halt)
                return null;
            return new(recording, stretches);
        }
        catch (SplitException)
        {
            return null;
        }
    }

    /// <summary>A loop must deliver the pairs that it needs itself, as well as those that come after it.</summary>
    private Proof? TryProve(
        FoldedRun one,
        FoldedRun other,
        int index,
        SortedSet<(int First, int Second)> pairs
    )
    {
        while (
            new Prover(ClaimOf(one, other, index, pairs), Precision.Within(tolerance)).TryProve() is { } proof
        )
        {
            if (one.Stretches[index].Count == 1)
                return proof;
            if (pairs.IsSupersetOf(proof.Inputs))
                return proof with { Inputs = [.. pairs] };

            pairs.UnionWith(proof.Inputs);
            if (!Induction.IsOneToOne(pairs))
                break;
        }

        return null;
    }

    private Claim ClaimOf(FoldedRun one, FoldedRun other, int index, SortedSet<(int First, int Second)> pairs)
    {
        Edge whole = new(one.Recording, other.Recording, SharedCoins: [], Target: null);
        var first = one.SegmentAt(index, whole, pairs.Select(pair => pair.First));
        var second = other.SegmentAt(index, whole, pairs.Select(pair => pair.Second));
        return new(first, second, [.. one.EarlyCoins.Union(other.EarlyCoins)], logic)
        {
            CoinCount = Math.Max(one.Recording.Measurements, other.Recording.Measurements),
            NumbersInputsAlike = index == 0,
        };
    }

    private sealed record FoldedRun(Recording Recording, List<Stretch> Stretches)
    {
        public IEnumerable<long> Counts => Stretches.Select(stretch => stretch.Count);

        /// <summary>Those of the measurements before its last loop.</summary>
        public IEnumerable<int> EarlyCoins =>
            from step in StepsBefore(Stretches.Count - 1).OfType<MeasureStep>()
            select step.Coin;

        /// <param name="outputs">The qubits that the next stretch needs.</param>
        public Segment SegmentAt(int index, Edge whole, IEnumerable<int> outputs)
        {
            Segment segment = new(Stretches[index].Steps, InputsAt(index), [.. outputs], Results: []);
            if (index < Stretches.Count - 1)
                return segment;
            return whole.SegmentOf(Recording, ports: []) with
            {
                Steps = segment.Steps,
                Inputs = segment.Inputs,
            };
        }

        private IEnumerable<Step> StepsBefore(int index) =>
            Stretches.Take(index).SelectMany(each => each.Steps);

        /// <summary>The qubits that may not be |0⟩ there, on any iteration. Each is the port of its label.</summary>
        private List<(int Port, int Qubit)> InputsAt(int index)
        {
            if (index == 0)
                return Recording.Inputs;

            HashSet<int> used = [.. Recording.Inputs.Select(input => input.Qubit)];
            var isLoop = Stretches[index].Count > 1;
            foreach (var step in StepsBefore(isLoop ? index + 1 : index))
            {
                if (step is GateStep gate)
                    used.UnionWith(gate.Qubits);
                else if (step is ResetStep reset)
                    used.Remove(reset.Qubit);
            }

            return [.. used.Select(qubit => (qubit, qubit))];
        }
    }
}
