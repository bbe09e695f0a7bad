using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Factors;
using Qplc.Runtime.States.Representations;

namespace Qplc.Verifier.Channels;

/// <summary>
/// Upper bounds on how far two branches differ on their worst input, from their Choi states. A gap
/// between those can grow 2ⁿ times on one input, but only by the wires that take part in it.
/// </summary>
internal static class DiamondBound
{
    /// <summary>A relative gap up to this is floating-point error, which no input magnifies.</summary>
    public const double RoundingShare = 1e-12;

    private const int MaxOperatorQubits = 24;

    /// <summary>At least the trace distance on any input. A branch that is absent is null.</summary>
    public static double OfDistance(QuantumState? first, QuantumState? second)
    {
        if (first is null || second is null)
            return ChoiState.HighestProbability((first ?? second)!).AtMost / 2;

        var larger = Math.Max(first.Probability, second.Probability);
        if (larger == 0)
            return 1;

        // The two are products, so changing one block at a time leads from one to the other.
        var blocks = FactorAlignment.Of(first.Table, second.Table);
        var ofTraces = Math.Abs(first.Probability - second.Probability) / larger / 2;
        var shares = blocks.Select(RelativeDistance).Append(ofTraces).ToList();
        var rounding = larger * shares.Where(share => share <= RoundingShare).Sum();
        var real = shares.Where(share => share > RoundingShare).Sum();
        if (real == 0)
            return rounding;
        return rounding + real * Math.Max(HighestProbability(first), HighestProbability(second));
    }

    /// <summary>At least the excess of one branch over another on any input.</summary>
    /// <param name="average">The excess of one Choi state over the other.</param>
    public static double OfExcess(QuantumState first, QuantumState? second, double average)
    {
        if (second is null || first.Probability == 0)
            return ChoiState.HighestProbability(first).AtMost;
        if (average <= RoundingShare * first.Probability)
            return average;

        var differing = FactorAlignment
            .Of(first.Table, second.Table)
            .Where(block => block.DistanceBound > RoundingShare)
            .Sum(CountReferences);
        var share = Math.ScaleB(average / first.Probability, differing);
        return Math.Min(1, share) * HighestProbability(first);
    }

    /// <summary>For a likely branch, 1 is close enough, and costs nothing to find.</summary>
    private static double HighestProbability(QuantumState state)
    {
        if (!state.Qubits.Any(ChoiState.IsReference))
            return state.Probability;
        if (state.Probability > 0.75)
            return 1;
        return ChoiState.HighestProbability(state).AtMost;
    }

    private static int CountReferences(AlignedBlock block) => block.Qubits.Count(ChoiState.IsReference);

    /// <summary>A block's distance on its worst input, as a share of its highest probability.</summary>
    private static double RelativeDistance(AlignedBlock block)
    {
        var references = CountReferences(block);
        if (references == 0 || block.DistanceBound <= RoundingShare)
            return block.DistanceBound;

        var bound = Math.ScaleB(block.DistanceBound, references);
        if (!IsOneKet(block.First) || !IsOneKet(block.Second))
            return bound;

        // Each side is one Kraus operator, and the norm of their difference is a far closer bound.
        var squaredNorm = LargestEigenvalue.OfOuterProduct(OperatorDifference(block)).AtMost;
        return Math.Min(bound, Math.Sqrt(Math.ScaleB(squaredNorm, references)));
    }

    private static bool IsOneKet(Representation state) => state is { Rank: 1, Width: <= MaxOperatorQubits };

    /// <summary>
    /// The difference of two kets at their closest global phases, with a column for each basis state
    /// of the reference qubits.
    /// </summary>
    private static ColumnMatrix OperatorDifference(AlignedBlock block)
    {
        var first = block.First.ToDense().Kets.Values;
        var second = block.Second.ToDense().Kets.Values;
        var phase = Complex.FromPolarCoordinates(1, ComplexSpan.Dot(second, first).Phase);

        // Sorting is stable, and puts the references in the high bits of an index.
        var positions = Enumerable.Range(0, block.Qubits.Count);
        int[] order = [.. positions.OrderBy(position => ChoiState.IsReference(block.Qubits[position]))];
        var references = CountReferences(block);
        var difference = ColumnMatrix.ZeroKets(order.Length - references, 1 << references);
        for (var index = 0; index < first.Length; index++)
            difference.Values[Reorder(index, order)] = first[index] - phase * second[index];
        return difference;
    }

    private static int Reorder(int index, int[] order)
    {
        var reordered = 0;
        for (var bit = 0; bit < order.Length; bit++)
            reordered |= (index >> order[bit] & 1) << bit;
        return reordered;
    }
}
