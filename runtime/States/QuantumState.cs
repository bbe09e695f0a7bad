using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.States;

/// <summary>
/// An unnormalised state of labelled qubits: a probability times independent factors. A qubit that it does not hold is |0⟩.
/// </summary>
internal sealed class QuantumState(FactorTable table, double probability)
{
    public QuantumState()
        : this(new([]), 1) { }

    public FactorTable Table { get; } = table;

    public double Probability { get; private set; } = probability;

    /// <summary>When sampling, the runs that this state and its clones share.</summary>
    public Shots? Shots { get; private init; }

    public IEnumerable<int> Qubits => Table.Qubits;

    /// <summary>In the order of their first qubits, with references last.</summary>
    public IEnumerable<Factor> Factors =>
        Qubits
            .OrderBy(qubit => (uint)qubit)
            .Select(qubit => Table.Settled(qubit).Factor ?? Table.Joint([qubit]))
            .Distinct();

    /// <summary>The label of the qubit that purifies an input wire.</summary>
    public static int ReferenceOf(int wire) => -1 - wire;

    /// <summary>Input wires in |0⟩, or each in a Bell pair with a reference qubit, so that one run shows the whole channel.</summary>
    public static QuantumState OfInputs(IEnumerable<int> wires, bool entangled)
    {
        QuantumState state = new();
        foreach (var (index, wire) in wires.Index())
        {
            if (entangled)
                state.Table.Put(
                    [wire, ReferenceOf(index)],
                    new DenseKets(2, new([Math.Sqrt(0.5), 0, 0, Math.Sqrt(0.5)], 4))
                );
            else
                state.Prepare(wire);
        }

        return state;
    }

    /// <summary>Each factor is Σ |k⟩⟨k| over its kets, with trace 1. Bit j of a key is qubit j of the factor.</summary>
    public static QuantumState OfProduct(
        double probability,
        IEnumerable<(
            IReadOnlyList<int> Qubits,
            IEnumerable<IReadOnlyDictionary<BigInteger, Complex>> Kets
        )> factors
    )
    {
        QuantumState state = new(new([]), probability);
        foreach (var (qubits, kets) in factors)
        {
            BitString Key(BigInteger key) =>
                BitString.Of(Enumerable.Range(0, qubits.Count).Where(bit => !(key >> bit).IsEven));
            Entry[][] entries =
            [
                .. kets.Select(ket => ket.Select(entry => new Entry(Key(entry.Key), entry.Value)).ToArray()),
            ];
            state.Table.Put([.. qubits], FormChoice.Tidy(new SparseKets(qubits.Count, entries)));
        }

        return state;
    }

    public bool Holds(int qubit) => Table.Qubits.Contains(qubit);

    public QuantumState Clone() => new(Table.Clone(), Probability) { Shots = Shots };

    public void Scale(double weight) => Probability *= weight;

    /// <summary>Makes this the state of a number of sampled runs. Its probability, which might underflow, starts again from 1.</summary>
    public QuantumState Sampled(long count, Random random) => new(Table, 1) { Shots = new(count, 1, random) };

    public void Prepare(int qubit, bool value = false)
    {
        Table.TraceOut(qubit);
        Table.Set(qubit, value);
    }

    public void TraceOut(int qubit) => Table.TraceOut(qubit);

    public void Swap(int first, int second) => Table.Swap(first, second);

    /// <summary>
    /// Applies a unitary, given as for an <see cref="Operator"/>. The matrix may be kept, so it must not change afterwards.
    /// </summary>
    public void Apply(Complex[] matrix, IReadOnlyList<int> targets, IReadOnlyList<int> controls)
    {
        if (ClassicalShortcuts.Apply(Table, new(matrix, [.. targets], [.. controls])) is { } gate)
            Table.Apply(gate);
    }

    /// <summary>Applies ρ ↦ Σ K ρ K†, which must keep the trace.</summary>
    public void ApplyChannel(IReadOnlyList<Complex[]> kraus, IReadOnlyList<int> targets)
    {
        if (Shots?.Draw(kraus) is { } unitary)
        {
            Apply(unitary, targets, []);
            return;
        }

        var joint = Table.Joint([
            .. targets.SelectMany(qubit => Table.Settled(qubit).Factor?.Qubits ?? [qubit]).Distinct(),
        ]);
        int[] positions = [.. targets.Select(qubit => joint.Qubits.IndexOf(qubit))];
        Table.Put([.. joint.Qubits], FormChoice.ApplyChannel(joint.Form, kraus, positions));
    }

    /// <summary>Each possible outcome, with the state of the other qubits.</summary>
    public IEnumerable<(bool Value, QuantumState State)> Measure(int qubit) =>
        Measure([qubit]).Select(result => (result.Values[0], result.State));

    /// <summary>Each possible reading of some distinct qubits, with the state of the others. Go through it only once.</summary>
    public IEnumerable<(bool[] Values, QuantumState State)> Measure(IReadOnlyList<int> qubits) =>
        new Measurement(this, qubits).Results();

    /// <summary>Keeps the reference qubits, and these, which become 0, 1, ... in order.</summary>
    public QuantumState Keep(IReadOnlyList<int> qubits)
    {
        var labels = qubits.Index().ToDictionary(qubit => qubit.Item, qubit => qubit.Index);
        foreach (var qubit in Qubits.Where(qubit => qubit >= 0 && !labels.ContainsKey(qubit)).ToList())
            TraceOut(qubit);
        foreach (var qubit in qubits.Where(qubit => !Holds(qubit)))
            Prepare(qubit);
        return new(Table.Relabelled(qubit => labels.GetValueOrDefault(qubit, qubit)), Probability)
        {
            Shots = Shots,
        };
    }

    /// <summary>Adds another state. The factors that the two agree on stay apart.</summary>
    public void Add(QuantumState other)
    {
        var (total, blocks) = (Probability + other.Probability, Alignment.Of(Table, other.Table));
        if (blocks.Count > 1 || blocks is [{ Qubits.Count: > 4 }])
            blocks.RemoveAll(block => !block.LooksDifferent && block.Bound <= FormPair.Rounding);
        if (blocks.Count > 0 && other.Probability > 0)
        {
            var (qubits, mine, theirs) = blocks.Aggregate((joint, block) => joint.With(block));
            Table.Put(qubits, FormChoice.Mix(mine, Probability / total, theirs, other.Probability / total));
        }

        Probability = total;
    }

    /// <summary>The trace distance.</summary>
    public Difference CompareWith(QuantumState other) =>
        Difference.Between(
            Alignment.Of(Table, other.Table),
            Probability,
            other.Probability,
            excessOnly: false
        );

    /// <summary>The trace of the positive part of this − other, which is 0 exactly when this ⪯ other.</summary>
    public Difference ExcessOver(QuantumState other) =>
        Difference.Between(
            Alignment.Of(Table, other.Table),
            Probability,
            other.Probability,
            excessOnly: true
        );

    /// <summary>tr √(√ρ σ √ρ) of the unnormalised states. It adds over outcomes, and its square is the usual fidelity.</summary>
    public double RootFidelity(QuantumState other) =>
        Alignment
            .Of(Table, other.Table)
            .Aggregate(Math.Sqrt(Probability * other.Probability), (product, block) =>
                product * block.Pair.RootFidelity()
            );
}
