using Qplc.Runtime.States.Representations;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States.Distances;

/// <summary>Compares two stabiliser states without their amplitudes.</summary>
/// <remarks>
/// Unless they are orthogonal, one Clifford circuit takes both to product states that differ on
/// three kinds of qubit: |0⟩ against |+⟩, |0⟩ against I/2, and I/2 against |0⟩. Every figure follows
/// from the counts of these, which come from measuring one state with the other's generators.
/// </remarks>
internal sealed class TableauPair : StatePair
{
    private readonly Tableau first;
    private readonly Tableau second;
    private readonly bool areOrthogonal;

    /// <summary>The qubits that are |0⟩ in one state and |+⟩ in the other.</summary>
    private readonly int unbiased;

    private readonly int pureOnlyInFirst;
    private readonly int pureOnlyInSecond;

    private TableauPair(Tableau first, Tableau second)
    {
        this.first = first;
        this.second = second;

        // A generator of both stays fixed while the others are measured, since they commute with it.
        var group = first.Group.Copy();
        var projections = second.Group.Generators.Except(group.Generators).Select(group.Project).ToList();
        areOrthogonal = projections.Contains(Projection.Impossible);
        unbiased = projections.Count(projection => projection == Projection.Replaced);
        pureOnlyInSecond = projections.Count(projection => projection == Projection.Added);
        pureOnlyInFirst = group.Generators.Count - second.Group.Generators.Count;
    }

    /// <summary>When this is 0, the two groups differ at most in their signs.</summary>
    private int DifferingQubits => unbiased + pureOnlyInFirst + pureOnlyInSecond;

    /// <summary>Null unless one state is a tableau and the other can become one.</summary>
    public static TableauPair? TryCreate(Representation first, Representation second)
    {
        if (first is not Tableau && second is not Tableau)
            return null;
        if (TableauRecogniser.Recognise(first) is not { } firstTableau)
            return null;
        if (TableauRecogniser.Recognise(second) is not { } secondTableau)
            return null;
        return new(firstTableau, secondTableau);
    }

    public override double DistanceBound()
    {
        if (areOrthogonal || DifferingQubits != 0)
            return 1;
        return 0;
    }

    public override double RootFidelity()
    {
        if (areOrthogonal)
            return 0;
        return Math.Pow(2, -DifferingQubits / 2.0);
    }

    public override Contrast Compare(double firstWeight, double secondWeight, Metric metric)
    {
        var distance = Excess(firstWeight, secondWeight);
        if (metric == Metric.TraceDistance)
            distance -= (firstWeight - secondWeight) / 2;

        var best = PauliTests(firstWeight, secondWeight, metric).MaxBy(test => test.Gap(metric));
        if (best.Pauli.IsScalar)
            return new(distance, null, best.First, best.Second);

        StabiliserGroup witness = new();
        witness.Project(best.Pauli);
        return new(distance, new Tableau(first.Width, witness), best.First, best.Second);
    }

    /// <summary>
    /// The mixture, if it is a stabiliser state. It is when the states are equal, or when they differ
    /// only in signs and are equally likely. It then keeps the elements whose signs they share.
    /// </summary>
    public Tableau? TryMix(double firstWeight, double secondWeight)
    {
        if (DifferingQubits != 0)
            return null;
        if (areOrthogonal && Math.Abs(firstWeight - secondWeight) > Epsilon)
            return null;

        var shared = first.Group.Copy();
        shared.KeepSubgroup(generator => second.Group.Reduce(generator).Phase == 0);
        return new(first.Width, shared);
    }

    /// <summary>The probability that measuring a Hermitian operator gives +1.</summary>
    private static double ProbabilityOfPlus(Tableau state, Pauli pauli)
    {
        var remainder = state.Group.Reduce(pauli);
        if (!remainder.IsScalar)
            return 0.5;
        if (remainder.Phase < 2)
            return 1;
        return 0;
    }

    /// <summary>The trace of the positive part of first − second.</summary>
    private double Excess(double firstWeight, double secondWeight)
    {
        if (areOrthogonal)
            return firstWeight;

        // Two kets overlap, with weights p and q. The rest of each state is orthogonal to the other.
        var p = Math.ScaleB(firstWeight, -pureOnlyInSecond);
        var q = Math.ScaleB(secondWeight, -pureOnlyInFirst);
        var squaredOverlap = Math.ScaleB(1, -unbiased);
        var crossTerm = 4 * p * q * (1 - squaredOverlap);
        var eigenvalueGap = Math.Sqrt((p - q) * (p - q) + crossTerm);
        return firstWeight - p + (eigenvalueGap + p - q) / 2;
    }

    /// <summary>The candidates for a witness: the identity, then each state's generators.</summary>
    private IEnumerable<PauliTest> PauliTests(double firstWeight, double secondWeight, Metric metric)
    {
        yield return new(default, firstWeight, secondWeight);
        foreach (var generator in first.Group.Generators)
            yield return TestOf(generator);

        if (metric == Metric.TraceDistance)
        {
            foreach (var generator in second.Group.Generators)
                yield return TestOf(generator);
        }

        foreach (var generator in second.Group.Generators)
            yield return new(-generator, firstWeight * ProbabilityOfPlus(first, -generator), 0);

        PauliTest TestOf(Pauli pauli)
        {
            var inFirst = firstWeight * ProbabilityOfPlus(first, pauli);
            var inSecond = secondWeight * ProbabilityOfPlus(second, pauli);
            return new(pauli, inFirst, inSecond);
        }
    }

    /// <summary>An operator, and the probability that it reads +1 in each weighted state.</summary>
    private readonly record struct PauliTest(Pauli Pauli, double First, double Second)
    {
        public double Gap(Metric metric)
        {
            if (metric == Metric.Excess)
                return First - Second;
            return Math.Abs(First - Second);
        }
    }
}
