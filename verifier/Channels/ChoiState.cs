using Qplc.Runtime.States;
using Qplc.Runtime.States.Factors;

namespace Qplc.Verifier.Channels;

/// <summary>
/// Reads facts about single inputs from a branch whose n input wires began in Bell pairs. Its
/// probability is the average over all inputs, and one input can have 2ⁿ times that.
/// </summary>
internal static class ChoiState
{
    /// <summary>A mixture of states that differ on more qubits than this may not fit.</summary>
    private const int MaxMixedQubits = 16;

    public static bool IsReference(int qubit) => qubit < 0;

    /// <summary>How many times likelier than on average the branch is on its likeliest input.</summary>
    public static Interval Gain(QuantumState state)
    {
        var gain = Interval.Exactly(1);
        foreach (var factor in state.Clone().Keep([]).Factors)
        {
            var dimension = Interval.Exactly(Math.ScaleB(1, factor.Qubits.Count));
            gain = gain.Times(LargestEigenvalue.Of(factor.Representation).Times(dimension));
        }

        return gain;
    }

    /// <summary>The probability of a branch on its likeliest input.</summary>
    public static Interval HighestProbability(QuantumState state)
    {
        // On over a thousand wires, the average can underflow.
        if (state.Probability == 0)
            return new(0, 1);
        return Gain(state).Times(Interval.Exactly(state.Probability)).AsProbability();
    }

    /// <summary>The highest probability, over all inputs, that a run takes one of some branches.</summary>
    /// <param name="branches">States of the reference qubits alone.</param>
    public static Interval HighestProbability(ImmutableArray<QuantumState> branches)
    {
        if (branches.IsEmpty)
            return default;
        if (CountDifferingQubits(branches) <= MaxMixedQubits)
            return HighestProbability(Sum(branches));

        var each = branches.Select(HighestProbability).ToList();
        var average = branches.Sum(branch => branch.Probability);
        var atLeast = Math.Max(average, each.Max(branch => branch.AtLeast));
        return new Interval(atLeast, each.Sum(branch => branch.AtMost)).AsProbability();
    }

    public static QuantumState Sum(ImmutableArray<QuantumState> branches)
    {
        var sum = branches[0].Clone();
        foreach (var branch in branches.Skip(1))
            sum.Add(branch.Clone());
        return sum;
    }

    private static int CountDifferingQubits(ImmutableArray<QuantumState> branches)
    {
        HashSet<int> differing = [];
        foreach (var other in branches.Skip(1))
        {
            var blocks = FactorAlignment.Of(branches[0].Table, other.Table);
            foreach (var block in blocks.Where(block => !block.AreEqual()))
                differing.UnionWith(block.Qubits);
        }

        return differing.Count;
    }
}
