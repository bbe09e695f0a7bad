using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Qplc.Runtime.States;

/// <summary>An unnormalised state of labelled qubits: a probability times independent factors, each of trace 1.</summary>
internal sealed class QuantumState
{
    /// <summary>A probability, or a distance between normalised factors, that is only rounding.</summary>
    private const double Rounding = 1e-14;

    private Dictionary<int, Factor> factorOf = [];

    public double Probability { get; private set; } = 1;

    public IEnumerable<int> Qubits => factorOf.Keys;

    public IEnumerable<Factor> Factors => factorOf.Values.Distinct();

    /// <summary>The label of the qubit that purifies an input wire.</summary>
    public static int ReferenceOf(int wire) => -1 - wire;

    /// <summary>Input wires in |0⟩, or each in a Bell pair with a reference qubit, so that one run shows the whole channel.</summary>
    public static QuantumState OfInputs(IEnumerable<int> wires, bool entangled)
    {
        QuantumState state = new();
        foreach (var (index, wire) in wires.Index())
            state.Put(
                entangled
                    ? new([wire, ReferenceOf(index)], [Ket.Of(2, 2, [(0, Math.Sqrt(0.5)), (3, Math.Sqrt(0.5))])])
                    : Factor.Basis(wire, false)
            );
        return state;
    }

    public bool Holds(int qubit) => factorOf.ContainsKey(qubit);

    public void Prepare(int qubit, bool value = false) => Put(Factor.Basis(qubit, value));

    public void Apply(Complex[] matrix, IReadOnlyList<int> targets, IReadOnlyList<int> controls) =>
        Put(Factor.Product(targets.Concat(controls).Select(qubit => factorOf[qubit]).Distinct()).Apply(matrix, targets, controls));

    /// <summary>The state of qubits with this unnormalised density matrix. The first qubit is the most significant bit of its indices.</summary>
    public static QuantumState OfMatrix(IReadOnlyList<int> qubits, Matrix<Complex> density)
    {
        QuantumState state = new() { Probability = density.Trace().Real };
        List<Ket> kets = [];
        for (var rest = density / state.Probability; rest.Diagonal().Real() is var diagonal && diagonal.Maximum() > 1e-15;)
        {
            var column = rest.Column(diagonal.MaximumIndex()) / Math.Sqrt(diagonal.Maximum());
            kets.Add(Ket.Of(qubits.Count, column.Count, column.Select((amplitude, i) => ((BigInteger)i, amplitude))));
            rest -= column.OuterProduct(column.Conjugate());
        }

        state.Put(new([.. qubits.Reverse()], [.. kets]));
        return state;
    }

    /// <summary>Applies ρ ↦ Σ K ρ K†, which must keep the trace.</summary>
    public void ApplyChannel(IReadOnlyList<Complex[]> kraus, IReadOnlyList<int> targets)
    {
        var joint = Factor.Product(targets.Select(qubit => factorOf[qubit]).Distinct());
        Put(new Factor(joint.Qubits, [.. kraus.SelectMany(matrix => joint.Apply(matrix, targets, []).Kets)]).Compressed());
    }

    public void Swap(int first, int second) => Apply([1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1], [first, second], []);

    public void Scale(double weight) => Probability *= weight;

    /// <summary>Each possible reading of some qubits, with the state of the others.</summary>
    public IEnumerable<(bool[] Values, QuantumState State)> Measure(IReadOnlyList<int> qubits)
    {
        List<(bool[] Values, QuantumState State)> found = [([], Clone())];
        foreach (var qubit in qubits)
            found = [.. found.SelectMany(each => each.State.Measure(qubit), (each, next) => ((bool[])[.. each.Values, next.Value], next.State))];
        return found;
    }

    /// <summary>The trace of the positive part of this − other, which is 0 exactly when this ⪯ other.</summary>
    public Difference ExcessOver(QuantumState other) =>
        Differing(other) is var (mine, theirs)
            ? Difference.Between(mine.Scale(Probability), theirs.Scale(other.Probability), excessOnly: true)
            : new(Math.Max(0, Probability - other.Probability), null, Probability, other.Probability);

    /// <summary>The root fidelity tr √(√ρ σ √ρ) of the unnormalised states. It adds over outcomes, and its square is the usual fidelity.</summary>
    public double RootFidelity(QuantumState other)
    {
        var weight = Math.Sqrt(Probability * other.Probability);
        if (Differing(other) is not var (mine, theirs))
            return weight;
        var (columns, _) = Factor.Tabulate(mine.Kets.AddRange(theirs.Ordered(mine.Qubits).Kets), mine.Qubits.Length);
        var overlaps = columns.ConjugateTransposeThisAndMultiply(columns).SubMatrix(0, mine.Kets.Length, mine.Kets.Length, theirs.Kets.Length);
        return weight * overlaps.Svd(computeVectors: false).S.Sum().Real;
    }

    public void TraceOut(int qubit)
    {
        if (factorOf.Remove(qubit, out var factor) && factor.Qubits.Length > 1)
            Put(factor.Without(qubit, false, true).Compressed());
    }

    /// <summary>Each possible outcome, with the state of the other qubits.</summary>
    public IEnumerable<(bool Value, QuantumState State)> Measure(int qubit)
    {
        foreach (var value in (bool[])[false, true])
        {
            var rest = factorOf[qubit].Without(qubit, value);
            if (rest.Trace < Rounding * 1e-10)
                continue;
            QuantumState after = new() { factorOf = new(factorOf), Probability = Probability * rest.Trace };
            after.factorOf.Remove(qubit);
            after.Put(rest.Scale(1 / rest.Trace).Compressed());
            yield return (value, after);
        }
    }

    /// <summary>Keeps the reference qubits, and these, which become 0, 1, ... in order.</summary>
    public QuantumState Keep(IReadOnlyList<int> qubits)
    {
        var labels = qubits.Index().ToDictionary(qubit => qubit.Item, qubit => qubit.Index);
        foreach (var qubit in Qubits.Where(qubit => qubit >= 0 && !labels.ContainsKey(qubit)).ToList())
            TraceOut(qubit);
        QuantumState kept = new() { Probability = Probability };
        foreach (var factor in Factors)
            kept.Put(new([.. factor.Qubits.Select(qubit => labels.GetValueOrDefault(qubit, qubit))], factor.Kets));
        return kept;
    }

    public QuantumState Clone() => new() { factorOf = new(factorOf), Probability = Probability };

    /// <summary>Adds a state of the same qubits. The factors that the two agree on stay apart.</summary>
    public void Add(QuantumState other)
    {
        var total = Probability + other.Probability;
        if (Differing(other) is var (mine, theirs))
            Put(
                new Factor(
                    mine.Qubits,
                    [.. mine.Scale(Probability / total).Kets, .. theirs.Ordered(mine.Qubits).Scale(other.Probability / total).Kets]
                ).Compressed()
            );
        Probability = total;
    }

    public Difference CompareWith(QuantumState other) =>
        Differing(other) is var (mine, theirs)
            ? Difference.Between(mine.Scale(Probability), theirs.Scale(other.Probability))
            : new(Math.Abs(Probability - other.Probability) / 2, null, Probability, other.Probability);

    /// <summary>Each state's part on the qubits where they differ, or null when they differ only in probability.</summary>
    private (Factor Mine, Factor Theirs)? Differing(QuantumState other)
    {
        List<Factor> mine = [],
            theirs = [];
        HashSet<int> seen = [];
        foreach (var start in Qubits.Where(qubit => factorOf[qubit] != other.factorOf[qubit] && seen.Add(qubit)))
        {
            // The least set of qubits around this one that is whole factors of both states.
            HashSet<Factor> a = [],
                b = [];
            for (Stack<int> pending = new([start]); pending.TryPop(out var qubit);)
            {
                foreach (var (block, factor) in new[] { (a, factorOf[qubit]), (b, other.factorOf[qubit]) })
                {
                    if (block.Add(factor))
                        factor.Qubits.Where(seen.Add).ToList().ForEach(pending.Push);
                }
            }

            var (first, second) = (Factor.Product(a), Factor.Product(b));

            // Reading one qubit tells most different states apart, at a fraction of the cost of their distance.
            var looksDifferent = Math.Abs(first.Without(start, true).Trace - second.Without(start, true).Trace) > Rounding * 100;
            if (looksDifferent || Difference.Between(first, second).Distance > Rounding * 10)
            {
                mine.Add(first);
                theirs.Add(second);
            }
        }

        return mine.Count == 0 ? null : (Factor.Product(mine), Factor.Product(theirs));
    }

    private void Put(Factor factor)
    {
        foreach (var qubit in factor.Qubits)
            factorOf[qubit] = factor;
    }
}
