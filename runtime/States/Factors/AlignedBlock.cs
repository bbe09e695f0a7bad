using Qplc.Runtime.States.Distances;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.States.Factors;

/// <summary>The part that each of two states has on the same qubits, in the same order.</summary>
internal sealed class AlignedBlock(List<int> qubits, Representation first, Representation second)
{
    private const double MarginalTolerance = 1e-9;

    private double? distanceBound;

    public List<int> Qubits { get; } = qubits;

    public Representation First { get; } = first;

    public Representation Second { get; } = second;

    public StatePair Pair => field ??= StatePair.Of(First, Second);

    /// <summary>At least the trace distance of the two parts.</summary>
    public double DistanceBound => distanceBound ??= Pair.DistanceBound();

    /// <summary>Whether the parts differ only by rounding.</summary>
    public bool AreEqual()
    {
        // One qubit's statistics tell most states apart, at a fraction of the cost of a distance.
        if (Math.Abs(ProbabilityOfOne(First) - ProbabilityOfOne(Second)) > MarginalTolerance)
            return false;
        return DistanceBound <= StatePair.Epsilon;
    }

    /// <summary>The tensor product with a block on other qubits.</summary>
    public AlignedBlock Times(AlignedBlock other) =>
        new(
            [.. Qubits, .. other.Qubits],
            StateOperations.Product(First, other.First),
            StateOperations.Product(Second, other.Second)
        );

    private static double ProbabilityOfOne(Representation state)
    {
        var ones = state.Measure([0]).All.Where(reading => reading.Bits[0]);
        return ones.Sum(reading => reading.Probability);
    }
}
