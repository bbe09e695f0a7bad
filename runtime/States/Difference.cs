using Qplc.Runtime.States.Distances;
using Qplc.Runtime.States.Factors;

namespace Qplc.Runtime.States;

/// <summary>The distance between two states, and a measurement that shows it.</summary>
/// <param name="Witness">A state of some qubits to test for, or null if the traces show it best.</param>
/// <param name="First">The probability that the test succeeds on the first state.</param>
/// <param name="Second">The probability that it succeeds on the second.</param>
internal sealed record Difference(double Distance, Factor? Witness, double First, double Second)
{
    /// <summary>A block this close adds its bound to the distance, and is not multiplied in.</summary>
    private const double NegligibleDistance = 1e-12;

    /// <summary>A distance that no tolerance would take for rounding.</summary>
    private const double ClearDistance = 1e-7;

    private const int MaxAmplitudes = 1 << 16;

    /// <summary>Whether some blocks that differ were left out of the distance.</summary>
    public bool IsLowerBound { get; private init; }

    /// <summary>
    /// The distance is exact, unless the blocks that differ are too large to multiply out and some of
    /// them already differ clearly. Then it is the distance of those, which is a lower bound.
    /// </summary>
    /// <param name="first">The trace of the first state.</param>
    /// <param name="second">The trace of the second state.</param>
    public static Difference Between(List<AlignedBlock> blocks, double first, double second, Metric metric)
    {
        var negligible = blocks.Where(block => block.DistanceBound <= NegligibleDistance);
        var slack = Math.Min(first, second) * negligible.Sum(block => block.DistanceBound);
        var differing = blocks
            .Where(block => block.DistanceBound > NegligibleDistance)
            .OrderByDescending(block => block.DistanceBound)
            .ToList();
        if (differing.Count == 0 || first + second <= 0)
            return new(slack + DistanceOfTraces(first, second, metric), null, first, second);

        var joint = differing[0];
        foreach (var block in differing.Skip(1))
        {
            var isTooLarge = CostOf(joint) * CostOf(block) > MaxAmplitudes;
            if (isTooLarge && DifferenceOn(joint) is { Distance: > ClearDistance } lowerBound)
                return lowerBound with { IsLowerBound = true };
            joint = joint.Times(block);
        }

        return DifferenceOn(joint);

        Difference DifferenceOn(AlignedBlock block)
        {
            var contrast = block.Pair.Compare(first, second, metric);
            Factor? witness = null;
            if (contrast.Witness is { } state)
                witness = new(block.Qubits, state);
            return new(contrast.Distance + slack, witness, contrast.First, contrast.Second);
        }
    }

    private static double DistanceOfTraces(double first, double second, Metric metric)
    {
        if (metric == Metric.Excess)
            return Math.Max(0, first - second);
        return Math.Abs(first - second) / 2;
    }

    /// <summary>The factor by which a block multiplies the size of a product.</summary>
    private static double CostOf(AlignedBlock block)
    {
        if (block.Pair is TableauPair)
            return 1;
        return Math.Max(block.First.Size, block.Second.Size);
    }
}
