using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Forms;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States;

/// <summary>Where a qubit is: at a position of a factor, or with no factor, in the basis state that the position names.</summary>
internal readonly record struct Slot(Factor? Factor, int Position)
{
    public bool? Bit => Factor is null ? Position == 1 : null;

    public static Slot Of(bool bit) => new(null, bit ? 1 : 0);
}

/// <summary>
/// A state of trace 1 as independent factors, which copies share until one changes them. A qubit that is not listed is |0⟩.
/// </summary>
internal sealed class FactorTable(Dictionary<int, Slot> slots)
{
    /// <summary>From this many amplitudes, a discarded qubit stays in a dense form until it is in the way.</summary>
    private const int LeastDeferredTrace = 1 << 11;

    private object token = new();

    public Dictionary<int, Slot>.KeyCollection Qubits => slots.Keys;

    public Slot this[int qubit] => slots.GetValueOrDefault(qubit);

    public FactorTable Clone()
    {
        token = new();
        return new(new(slots));
    }

    /// <summary>For a qubit that is in no factor, or whose whole factor is being replaced.</summary>
    public void Set(int qubit, bool bit) => slots[qubit] = Slot.Of(bit);

    /// <summary>For a qubit that is in no factor, or whose whole factor is being replaced.</summary>
    public void Remove(int qubit) => slots.Remove(qubit);

    /// <summary>Replaces whole factors by one whose form nothing shares. Qubits that are in a basis state leave it.</summary>
    public void Put(List<int> qubits, Form form) =>
        SplitCertain(
            Link(
                new(qubits, form)
                {
                    Owner = token,
                    OwnsForm = true,
                    HasHidden = qubits.Contains(Factor.Hidden),
                }
            )
        );

    public void Swap(int first, int second)
    {
        Own(first);
        Own(second);
        (slots[first], slots[second]) = (this[second], this[first]);
        this[first].Factor?.Qubits[this[first].Position] = first;
        this[second].Factor?.Qubits[this[second].Position] = second;
    }

    public void Apply(Operator gate)
    {
        var factor = Join(gate);
        var form = factor.OwnsForm ? factor.Form : factor.Form.Copy();
        (factor.Form, factor.OwnsForm) = (
            FormChoice.Apply(form, gate.Moved(qubit => slots[qubit].Position)),
            true
        );
        if (factor.Form is not Tableau)
            SplitCertain(factor);
    }

    public void TraceOut(int qubit)
    {
        var factor = Own(qubit);
        if (!slots.Remove(qubit, out var slot) || factor is null)
            return;
        (factor.Qubits[slot.Position], factor.HasHidden) = (Factor.Hidden, true);
        if (factor.Form is DenseKets or DensityMatrix && factor.Form.Size < LeastDeferredTrace)
            Settle(factor);
    }

    /// <summary>The slot of a qubit, once its factor has no hidden qubits.</summary>
    public Slot Settled(int qubit)
    {
        if (this[qubit].Factor is { HasHidden: true } factor)
            Settle(factor);
        return this[qubit];
    }

    /// <summary>The state of some settled qubits, which must be whole factors. It may share a form with this table.</summary>
    public Factor Joint(IReadOnlyCollection<int> qubits)
    {
        var factors = qubits.Select(qubit => this[qubit].Factor).OfType<Factor>().Distinct().ToList();
        List<int> certain = [.. qubits.Where(qubit => this[qubit].Factor is null)];
        if (certain.Count > 0 || factors.Count == 0)
        {
            var ones = BitString.Of(
                Enumerable.Range(0, certain.Count).Where(i => this[certain[i]].Bit == true)
            );
            factors.Add(new(certain, FormChoice.Basis(certain.Count, ones)));
        }

        return factors is [var only] ? only : Factor.Product(factors);
    }

    /// <summary>The same state under other labels.</summary>
    public FactorTable Relabelled(Func<int, int> label)
    {
        token = new();
        FactorTable table = new(new(slots.Count));
        int LabelUnlessHidden(int qubit) => qubit == Factor.Hidden ? qubit : label(qubit);
        foreach (var (qubit, (factor, position)) in slots)
        {
            if (factor is null)
                table.Set(label(qubit), position == 1);
            else if (table[label(qubit)].Factor is null)
                table.Link(
                    new(factor.Qubits.ConvertAll(LabelUnlessHidden), factor.Form)
                    {
                        HasHidden = factor.HasHidden,
                    }
                );
        }

        return table;
    }

    private void Settle(Factor factor)
    {
        int[] kept =
        [
            .. Enumerable
                .Range(0, factor.Qubits.Count)
                .Where(position => factor.Qubits[position] != Factor.Hidden),
        ];
        if (kept.Length > 0)
            Put(
                [.. kept.Select(position => factor.Qubits[position])],
                FormChoice.Tidy(factor.Form.Reduced(kept))
            );
    }

    /// <summary>
    /// One factor that holds all of a gate's qubits. The others are appended to the widest, whose slots stay as they are.
    /// </summary>
    private Factor Join(Operator gate)
    {
        var qubits = gate.Qubits;
        if (
            this[qubits[0]].Factor is { } shared
            && Array.TrueForAll(qubits, qubit => this[qubit].Factor == shared)
            && !IsWasteful(shared)
        )
            return Own(qubits[0])!;

        foreach (var qubit in qubits)
            Settled(qubit);
        var widest = qubits.MaxBy(qubit => this[qubit].Factor?.Qubits.Count ?? 0);
        var host = Own(widest) ?? Link(new([widest], BasisForm(widest)) { Owner = token, OwnsForm = true });
        foreach (var qubit in qubits.Where(qubit => this[qubit].Factor != host))
        {
            var (guest, from) = (this[qubit].Factor ?? new([qubit], BasisForm(qubit)), host.Qubits.Count);
            (host.Form, host.OwnsForm) = (FormChoice.Product(host.Form, guest.Form, gate), true);
            host.Qubits.AddRange(guest.Qubits);
            Link(host, from);
        }

        return host;
    }

    /// <summary>Whether to trace out hidden qubits before a gate. That seldom shrinks dense kets, and it copies a large matrix.</summary>
    private static bool IsWasteful(Factor factor) =>
        factor.HasHidden && factor.Form is not DenseKets && factor.Form is not DensityMatrix { Width: > 10 };

    private Form BasisForm(int qubit) => FormChoice.Basis(1, new((ulong)this[qubit].Position));

    private Factor? Own(int qubit) =>
        this[qubit].Factor is { } factor && factor.Owner != token
            ? Link(new([.. factor.Qubits], factor.Form) { Owner = token, HasHidden = factor.HasHidden })
            : this[qubit].Factor;

    private Factor Link(Factor factor, int from = 0)
    {
        for (var position = from; position < factor.Qubits.Count; position++)
        {
            if (factor.Qubits[position] != Factor.Hidden)
                slots[factor.Qubits[position]] = new(factor, position);
        }

        return factor;
    }

    private void SplitCertain(Factor factor)
    {
        if (
            factor.Form.Uncertain() is not { } uncertain
            || uncertain.Overlap(uncertain) == factor.Qubits.Count
        )
            return;
        int[] certain = [.. Enumerable.Range(0, factor.Qubits.Count).Where(position => !uncertain[position])];
        var reading = factor.Form.Read(certain).All.MaxBy(each => each.Probability);
        for (var i = 0; i < certain.Length; i++)
        {
            if (factor.Qubits[certain[i]] != Factor.Hidden)
                Set(factor.Qubits[certain[i]], reading.Bits[i]);
        }

        if (!uncertain.IsZero)
            Put(factor.QubitsBesides(certain), FormChoice.Tidy(reading.Rest()));
    }
}
