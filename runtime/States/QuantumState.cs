using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Rounding;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Distances;
using Qplc.Runtime.States.Factors;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.States;

/// <summary>
/// The unnormalised state of one branch of a run: a probability times a product of factors. Qubits
/// are labelled by numbers, and one that the state does not hold is |0⟩.
/// </summary>
/// <remarks>
/// Gates and partial traces may be deferred, so even reading a state can change how it is stored.
/// A state and its clones must therefore be used by one thread at a time.
/// </remarks>
internal sealed class QuantumState(FactorTable table, double probability)
{
    /// <summary>Mixing one block of up to this many qubits is quicker than comparing it first.</summary>
    private const int MaxQubitsToMixUnchecked = 4;

    /// <summary>All qubits in |0⟩, with probability 1.</summary>
    public QuantumState()
        : this(new(), 1) { }

    public FactorTable Table { get; } = table;

    public double Probability { get; private set; } = probability;

    /// <summary>When sampling, the shots that this state and its clones share out.</summary>
    public Shots? Shots { get; private init; }

    /// <summary>Whether a gate on this very object has left its qubits in a stabiliser tableau.</summary>
    public bool HasUsedTableau { get; private set; }

    public IEnumerable<int> Qubits => Table.Qubits;

    /// <summary>In the order of their first qubits, with reference qubits last.</summary>
    public IEnumerable<Factor> Factors => Qubits.OrderBy(ReferencesLast).Select(FactorOf).Distinct();

    /// <summary>
    /// The label of the reference qubit that purifies an input wire. These labels are negative, and
    /// the map is its own inverse.
    /// </summary>
    public static int ReferenceOf(int wire) => -1 - wire;

    /// <summary>The state of a program's input wires.</summary>
    /// <param name="entangled">
    /// Puts each wire in a Bell pair with a reference qubit, in place of |0⟩. One run then gives the
    /// program's Choi state, which shows what it does to every input.
    /// </param>
    public static QuantumState OfInputs(IEnumerable<int> wires, bool entangled)
    {
        QuantumState state = new();
        foreach (var (index, wire) in wires.Index())
        {
            if (entangled)
                state.Table.Put([wire, ReferenceOf(index)], BellPair());
            else
                state.Prepare(wire);
        }

        return state;
    }

    /// <summary>
    /// A product of factors, each Σ |k⟩⟨k| over its kets, with trace 1. A ket maps basis states to
    /// amplitudes, and bit j of a basis state is the factor's qubit j.
    /// </summary>
    public static QuantumState OfProduct(
        double probability,
        IEnumerable<(
            IReadOnlyList<int> Qubits,
            IEnumerable<IReadOnlyDictionary<BigInteger, Complex>> Kets
        )> factors
    )
    {
        FactorTable table = new();
        foreach (var (qubits, kets) in factors)
        {
            var terms = kets.Select(ket => TermsOf(ket, qubits.Count));
            SparseKets state = new(qubits.Count, [.. terms]);
            table.Put([.. qubits], state.Simplify());
        }

        return new(table, probability);
    }

    public bool Holds(int qubit) => Table.Holds(qubit);

    /// <summary>The number of amplitudes that are stored together with a qubit's.</summary>
    public double AmplitudesWith(int qubit)
    {
        if (Table[qubit].Factor?.Representation is not { } state || state is Tableau)
            return 0;
        return state.Size;
    }

    public QuantumState Clone() => new(Table.Clone(), Probability) { Shots = Shots };

    public void Scale(double weight) => Probability *= weight;

    /// <summary>
    /// The same state for a group of shots. It takes over the table, so do not go on using this one.
    /// Its probability starts again from 1, so that it cannot underflow in a long run.
    /// </summary>
    public QuantumState Sampled(long count, Random random) =>
        new(Table, probability: 1) { Shots = new(count, probability: 1, random) };

    /// <summary>Discards a qubit, and puts one with a classical value in its place.</summary>
    public void Prepare(int qubit, bool value = false)
    {
        Table.TraceOut(qubit);
        Table.SetClassical(qubit, value);
    }

    public void TraceOut(int qubit) => Table.TraceOut(qubit);

    /// <summary>
    /// Applies a unitary, given as for an <see cref="Operator"/>. The matrix may be kept, so it must
    /// not change afterwards.
    /// </summary>
    public void Apply(Complex[] matrix, IReadOnlyList<int> targets, IReadOnlyList<int> controls)
    {
        WorkScope.ThrowIfCancelled();
        RoundingWatch.NoteGate(matrix, Probability);
        Operator gate = new(matrix, [.. targets], [.. controls]);
        if (ClassicalShortcuts.Apply(Table, gate) is not { } quantumPart)
            return;

        Table.Apply(quantumPart);
        HasUsedTableau |= Table[quantumPart.Targets[0]].Factor?.Representation is Tableau;
    }

    /// <summary>Applies ρ ↦ Σ K ρ K†, which must keep the trace.</summary>
    public void ApplyChannel(IReadOnlyList<Complex[]> kraus, IReadOnlyList<int> targets)
    {
        WorkScope.ThrowIfCancelled();
        var affected = targets.SelectMany(qubit => Table.Resolve(qubit).Factor?.Qubits ?? [qubit]);
        var joint = Table.Joint([.. affected.Distinct()]);
        int[] positions = [.. targets.Select(qubit => joint.Qubits.IndexOf(qubit))];
        Table.Put([.. joint.Qubits], StateOperations.ApplyChannel(joint.Representation, kraus, positions));
    }

    /// <summary>
    /// Each possible result of measuring some distinct qubits, with the state of the others.
    /// Enumerate it only once.
    /// </summary>
    public IEnumerable<(bool[] Values, QuantumState State)> Measure(IReadOnlyList<int> qubits) =>
        new Measurement(this, qubits).Results();

    /// <summary>
    /// Discards all but the reference qubits and these, and returns the state with these relabelled
    /// as 0, 1, and so on.
    /// </summary>
    public QuantumState Keep(IReadOnlyList<int> qubits)
    {
        var newLabels = qubits.Index().ToDictionary(qubit => qubit.Item, qubit => qubit.Index);
        var others = Qubits.Where(qubit => qubit >= 0 && !newLabels.ContainsKey(qubit)).ToList();
        foreach (var qubit in others)
            TraceOut(qubit);

        foreach (var qubit in qubits)
        {
            if (!Holds(qubit))
                Prepare(qubit);
        }

        var relabelled = Table.Relabel(qubit => newLabels.GetValueOrDefault(qubit, qubit));
        return new(relabelled, Probability) { Shots = Shots };
    }

    /// <summary>Adds another state to this one. The factors that they agree on stay apart.</summary>
    public void Add(QuantumState other)
    {
        var total = Probability + other.Probability;
        var blocks = AlignWith(other);
        if (blocks.Count > 1 || blocks is [{ Qubits.Count: > MaxQubitsToMixUnchecked }])
            blocks.RemoveAll(block => CanStandIn(block, other.Probability));

        // A mixture correlates all the parts that differ, so they become one factor.
        if (blocks.Count > 0 && other.Probability > 0)
        {
            var joint = blocks.Aggregate((product, block) => product.Times(block));
            var ownWeight = Probability / total;
            var otherWeight = other.Probability / total;
            Table.Put(joint.Qubits, StateOperations.Mix(joint.First, ownWeight, joint.Second, otherWeight));
        }

        Probability = total;
    }

    /// <summary>The trace distance.</summary>
    public Difference CompareWith(QuantumState other) =>
        Difference.Between(AlignWith(other), Probability, other.Probability, Metric.TraceDistance);

    /// <inheritdoc cref="Metric.Excess"/>
    public Difference ExcessOver(QuantumState other) =>
        Difference.Between(AlignWith(other), Probability, other.Probability, Metric.Excess);

    /// <summary>
    /// tr √(√ρ σ √ρ) of the unnormalised states. It adds over outcomes, and its square is the usual
    /// fidelity.
    /// </summary>
    public double RootFidelity(QuantumState other)
    {
        var product = Math.Sqrt(Probability * other.Probability);
        foreach (var block in AlignWith(other))
            product *= block.Pair.RootFidelity();
        return product;
    }

    /// <summary>A sort key under which the negative labels come after the others.</summary>
    private static uint ReferencesLast(int qubit) => (uint)qubit;

    /// <summary>Whether a block's first part will do for its second, which has some probability.</summary>
    private static bool CanStandIn(AlignedBlock block, double probability)
    {
        if (!block.AreEqual())
            return false;

        RoundingWatch.NoteSubstitution(block.DistanceBound, probability);
        return true;
    }

    private static DenseKets BellPair()
    {
        var amplitude = Math.Sqrt(0.5);
        return new(2, new([amplitude, 0, 0, amplitude], 4));
    }

    private static KetTerm[] TermsOf(IReadOnlyDictionary<BigInteger, Complex> ket, int width)
    {
        return [.. ket.Select(term => new KetTerm(BitsOf(term.Key), term.Value))];

        BitString BitsOf(BigInteger number)
        {
            var positions = Enumerable.Range(0, width);
            return BitString.Of(positions.Where(bit => !(number >> bit).IsEven));
        }
    }

    private Factor FactorOf(int qubit) => Table.Resolve(qubit).Factor ?? Table.Joint([qubit]);

    private List<AlignedBlock> AlignWith(QuantumState other) => FactorAlignment.Of(Table, other.Table);
}
