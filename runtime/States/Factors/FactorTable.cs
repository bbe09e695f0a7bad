using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Rounding;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.States.Factors;

/// <summary>
/// A state of trace 1, as a product of independent factors. A qubit that is not listed is |0⟩.
/// </summary>
/// <remarks>
/// Clones share their factors, which are copied on write. A table may change a factor in place only
/// if the factor bears its token, and cloning gives both tables new tokens.
/// </remarks>
internal sealed class FactorTable
{
    /// <summary>From this many amplitudes, a discarded qubit stays until it is in the way.</summary>
    private const int MinSizeToDeferTrace = 1 << 11;

    /// <summary>A wider density matrix takes longer to copy than to apply a gate to.</summary>
    private const int MaxWidthToTraceEarly = 10;

    /// <summary>Roughly what a branch takes for its objects and a small classical store.</summary>
    private const int BytesPerBranch = 700;

    private readonly SlotMap slots;
    private object token = new();
    private long chargedBytes;

    public FactorTable()
        : this(new()) { }

    private FactorTable(SlotMap slots) => this.slots = slots;

    public IEnumerable<int> Qubits => slots.Qubits;

    public Slot this[int qubit] => slots[qubit];

    public bool Holds(int qubit) => slots.Contains(qubit);

    /// <summary>Each qubit that another table may keep elsewhere. Related tables have few.</summary>
    public List<int> PossibleDifferences(FactorTable other) => slots.PossibleDifferences(other.slots);

    public FactorTable Clone()
    {
        token = new();
        return new(slots.Clone());
    }

    /// <summary>Counts against the memory budget what this has grown by since the last call.</summary>
    public void ChargeGrowth()
    {
        var bytes = BytesPerBranch + slots.OwnBytes;
        if (bytes <= chargedBytes)
            return;

        WorkScope.Charge(this, bytes - chargedBytes);
        chargedBytes = bytes;
    }

    /// <summary>The qubit must be classical, or its whole factor must be being replaced.</summary>
    public void SetClassical(int qubit, bool value) => slots[qubit] = Slot.Classical(value);

    /// <summary>The qubit must be classical, or its whole factor must be being replaced.</summary>
    public void Remove(int qubit) => slots.Remove(qubit);

    /// <summary>
    /// Replaces some whole factors by one, whose representation nothing else may share. Any of its
    /// qubits that are classical then leave it.
    /// </summary>
    public void Put(List<int> qubits, Representation state)
    {
        var factor = NewOwnedFactor(qubits, state);
        factor.HasDiscarded = qubits.Contains(Factor.Discarded);
        Link(factor);
        SplitOffClassical(factor);
    }

    /// <summary>Exchanges two qubits, by exchanging their labels.</summary>
    public void Swap(int first, int second)
    {
        MakeWritable(first);
        MakeWritable(second);
        (slots[first], slots[second]) = (this[second], this[first]);
        WriteLabel(first);
        WriteLabel(second);
    }

    public void Apply(Operator gate)
    {
        var factor = JoinFactors(gate);
        var state = factor.Representation;
        if (!factor.OwnsRepresentation)
            state = state.Copy();

        var onPositions = gate.MapQubits(qubit => slots[qubit].Position);
        factor.Representation = StateOperations.Apply(state, onPositions);
        factor.OwnsRepresentation = true;

        // On a tableau, looking for classical qubits would cost more than the gate.
        if (factor.Representation is not Tableau)
            SplitOffClassical(factor);
    }

    /// <summary>Discards a qubit. The partial trace itself may be deferred.</summary>
    public void TraceOut(int qubit)
    {
        var factor = MakeWritable(qubit);
        var position = slots[qubit].Position;
        slots.Remove(qubit);
        if (factor is null)
            return;

        factor.Qubits[position] = Factor.Discarded;
        factor.HasDiscarded = true;
        if (
            factor.Representation is DenseKets or DensityMatrix
            && factor.Representation.Size < MinSizeToDeferTrace
        )
            TraceOutDiscarded(factor);
    }

    /// <summary>A qubit's slot, after any deferred partial trace of its factor.</summary>
    public Slot Resolve(int qubit)
    {
        if (this[qubit].Factor is { HasDiscarded: true } factor)
            TraceOutDiscarded(factor);
        return this[qubit];
    }

    /// <summary>The distinct factors of some qubits, as they are now.</summary>
    public List<Factor> FactorsOf(IEnumerable<int> qubits)
    {
        var factors = qubits.Select(qubit => this[qubit].Factor);
        return [.. factors.OfType<Factor>().Distinct()];
    }

    /// <summary>
    /// The joint state of some resolved qubits, which must be whole factors. It may share its
    /// representation with this table.
    /// </summary>
    public Factor Joint(IReadOnlyCollection<int> qubits)
    {
        var factors = FactorsOf(qubits);
        List<int> classical = [.. qubits.Where(qubit => this[qubit].IsClassical)];
        if (classical.Count > 0 || factors.Count == 0)
        {
            var positions = Enumerable.Range(0, classical.Count);
            var ones = positions.Where(position => this[classical[position]].IsOne);
            factors.Add(new(classical, StateOperations.BasisState(classical.Count, BitString.Of(ones))));
        }

        if (factors is [var only])
            return only;
        return Factor.Product(factors);
    }

    /// <summary>The same state under other labels.</summary>
    public FactorTable Relabel(Func<int, int> newLabel)
    {
        // The two tables will share representations, so this one gives up its right to change them.
        token = new();
        FactorTable table = new();
        foreach (var qubit in Qubits)
        {
            var slot = slots[qubit];
            if (slot.Factor is not { } factor)
            {
                table.SetClassical(newLabel(qubit), slot.IsOne);
            }
            else if (!table.Holds(newLabel(qubit)))
            {
                var labels = factor.Qubits.ConvertAll(RelabelUnlessDiscarded);
                table.Link(new(labels, factor.Representation) { HasDiscarded = factor.HasDiscarded });
            }
        }

        return table;

        int RelabelUnlessDiscarded(int qubit)
        {
            if (qubit == Factor.Discarded)
                return qubit;
            return newLabel(qubit);
        }
    }

    /// <summary>
    /// Whether to finish a deferred partial trace before a gate. It seldom shrinks dense kets, and it
    /// would copy a large matrix.
    /// </summary>
    private static bool ShouldTraceBeforeGate(Factor factor) =>
        factor.HasDiscarded
        && factor.Representation is not (DenseKets or DensityMatrix { Width: > MaxWidthToTraceEarly });

    private void TraceOutDiscarded(Factor factor)
    {
        var kept = factor.PositionsWhere(position => factor.Qubits[position] != Factor.Discarded);
        if (kept.Length > 0)
            Put(factor.QubitsAt(kept), factor.Representation.PartialTrace(kept).Simplify());
    }

    /// <summary>
    /// Gives a writable factor that holds all of a gate's qubits. The others are appended to the
    /// widest, so that the fewest slots change.
    /// </summary>
    private Factor JoinFactors(Operator gate)
    {
        var qubits = gate.Qubits;
        if (CommonFactor(qubits) is { } common && !ShouldTraceBeforeGate(common))
            return MakeWritable(qubits[0])!;

        foreach (var qubit in qubits)
            Resolve(qubit);
        var widest = qubits.MaxBy(qubit => this[qubit].Factor?.Qubits.Count ?? 0);
        var joint = MakeWritable(widest) ?? Link(FactorOfClassical(widest));
        foreach (var qubit in qubits)
        {
            if (this[qubit].Factor == joint)
                continue;

            var other = this[qubit].Factor ?? FactorOfClassical(qubit);
            var oldWidth = joint.Qubits.Count;
            joint.Representation = StateOperations.Product(joint.Representation, other.Representation, gate);
            joint.OwnsRepresentation = true;
            joint.Qubits.AddRange(other.Qubits);
            Link(joint, from: oldWidth);
        }

        return joint;
    }

    private Factor? CommonFactor(int[] qubits)
    {
        var factor = this[qubits[0]].Factor;
        foreach (var qubit in qubits)
        {
            if (this[qubit].Factor != factor)
                return null;
        }

        return factor;
    }

    private Factor FactorOfClassical(int qubit)
    {
        var value = BitString.OfIndex(this[qubit].Position);
        return NewOwnedFactor([qubit], StateOperations.BasisState(1, value));
    }

    private Factor NewOwnedFactor(List<int> qubits, Representation state) =>
        new(qubits, state) { Owner = token, OwnsRepresentation = true };

    /// <summary>A qubit's factor, copied if it is shared. The representation is not yet copied.</summary>
    private Factor? MakeWritable(int qubit)
    {
        var factor = this[qubit].Factor;
        if (factor is null || factor.Owner == token)
            return factor;

        Factor copy = new([.. factor.Qubits], factor.Representation) { Owner = token };
        copy.HasDiscarded = factor.HasDiscarded;
        return Link(copy);
    }

    /// <summary>Points the slots of a factor's qubits at it, from some position on.</summary>
    private Factor Link(Factor factor, int from = 0)
    {
        for (var position = from; position < factor.Qubits.Count; position++)
        {
            var qubit = factor.Qubits[position];
            if (qubit != Factor.Discarded)
                slots[qubit] = new(factor, position);
        }

        return factor;
    }

    /// <summary>Makes a qubit's factor agree with its slot.</summary>
    private void WriteLabel(int qubit)
    {
        var (factor, position) = this[qubit];
        factor?.Qubits[position] = qubit;
    }

    /// <summary>Takes out of a factor the qubits whose values are certain.</summary>
    private void SplitOffClassical(Factor factor)
    {
        if (factor.Representation.UncertainPositions() is not { } uncertain)
            return;
        if (uncertain.CountOnes() == factor.Qubits.Count)
            return;

        var certain = factor.PositionsWhere(position => !uncertain[position]);
        var reading = factor.Representation.Measure(certain).All.MaxBy(each => each.Probability);
        for (var i = 0; i < certain.Length; i++)
        {
            var qubit = factor.Qubits[certain[i]];
            if (qubit == Factor.Discarded)
                continue;

            SetClassical(qubit, reading.Bits[i]);
            RoundingWatch.NoteRoundedQubit(qubit);
        }

        if (!uncertain.IsZero)
            Put(factor.QubitsNotAt(certain), reading.Collapse().Simplify());
    }
}
