using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>
/// A pure stabiliser state whose signs depend on coins: stabiliser i has eigenvalue -1 where sign i
/// holds. Destabiliser i anticommutes with stabiliser i and with no other, as in Aaronson and
/// Gottesman's tableau. Whether an outcome is random never depends on the signs.
/// </summary>
internal sealed class SymbolicTableau
{
    private readonly BitLogic logic;
    private readonly PauliRows stabilisers = new();
    private readonly PauliRows destabilisers = new();
    private readonly List<Bit> signs = [];
    private readonly Stack<int> freeRows = [];

    public SymbolicTableau(BitLogic logic) => this.logic = logic;

    public SymbolicTableau(SymbolicTableau original)
    {
        logic = original.logic;
        stabilisers = original.stabilisers.Clone();
        destabilisers = original.destabilisers.Clone();
        signs = [.. original.signs];
        freeRows = new(original.freeRows);
    }

    /// <summary>Observables with certain outcomes, which together determine the state.</summary>
    public IEnumerable<PauliString> Generators =>
        Enumerable
            .Range(0, signs.Count)
            .Except(freeRows)
            .Select(row => PauliString.Observable(stabilisers.Row(row).Factors));

    /// <summary>Adds a qubit in an eigenstate of X, Y or Z, and gives the row of that stabiliser.</summary>
    public int Add(PauliFactor axis, Bit isNegative)
    {
        if (!freeRows.TryPop(out var row))
        {
            row = signs.Count;
            signs.Add(Bit.False);
        }

        signs[row] = isNegative;
        stabilisers.Put(row, PauliString.Observable([axis]));
        destabilisers.Put(row, PauliString.Observable([axis.Anticommuting]));
        return row;
    }

    /// <summary>
    /// Changes the generators if that undoes the spread of another destabiliser onto a new qubit.
    /// Otherwise a chain of CX gates, which keeps the stabilisers sparse, fills the destabilisers.
    /// <code>
    /// Z0 Z1 | X1 X2          Z0 Z1 | X1
    /// Z1 Z2 | X2        ⇒    Z0 Z2 | X2
    /// </code>
    /// </summary>
    /// <param name="row">The new qubit's row, just after its first gate.</param>
    public void Thin(int row)
    {
        var own = destabilisers.Row(row);
        if (own.Factors is not [var factor])
            return;

        var spread = destabilisers.Anticommuting([factor.Anticommuting]) ^ SparseBits.Of(row);
        if (spread.Count != 1)
            return;

        var partner = stabilisers.Row(spread.Highest);
        if (partner.Factors.Count > 2)
            return;

        destabilisers.Multiply(spread, own);
        stabilisers.Multiply(SparseBits.Of(row), partner);
        signs[row] = logic.Xor(signs[row], signs[spread.Highest]);
    }

    public void Apply(CliffordMap gate, ReadOnlySpan<int> qubits)
    {
        stabilisers.Apply(gate, qubits);
        destabilisers.Apply(gate, qubits);
    }

    /// <summary>Applies a Pauli gate where a condition holds, which changes only signs.</summary>
    public void Apply(PauliFactor pauli, Bit condition) =>
        FlipSigns(stabilisers.Anticommuting([pauli]), condition);

    public bool IsRandom(PauliString observable) => !stabilisers.Anticommuting(observable.Factors).IsEmpty;

    /// <summary>Whether an observable that is not random is -1.</summary>
    public Bit Read(PauliString observable) =>
        SignOfProduct(destabilisers.Anticommuting(observable.Factors), observable);

    /// <summary>Measures an observable that is random, and takes its outcome to be this coin.</summary>
    public void Collapse(PauliString observable, Bit outcome)
    {
        var disturbed = stabilisers.Anticommuting(observable.Factors);
        var pivot = stabilisers.LightestOf(disturbed);
        var others = disturbed ^ SparseBits.Of(pivot);
        var replaced = stabilisers.Take(pivot);
        stabilisers.Multiply(others, replaced);
        FlipSigns(others, signs[pivot]);

        destabilisers.Take(pivot);
        destabilisers.Multiply(destabilisers.Anticommuting(observable.Factors), replaced);
        destabilisers.Put(pivot, replaced);
        stabilisers.Put(pivot, observable);
        signs[pivot] = outcome;
    }

    /// <summary>Takes out a qubit whose Z is not random, and gives its value.</summary>
    public Bit Remove(int qubit)
    {
        var z = PauliString.Z(qubit);
        var factors = destabilisers.Anticommuting(z.Factors);
        var value = SignOfProduct(factors, z);

        // Z can stand in for any stabiliser of which it is a product. That row then goes.
        var row = destabilisers.LightestOf(factors);
        if (factors.Count > 1)
            destabilisers.Multiply(factors ^ SparseBits.Of(row), destabilisers.Row(row));
        stabilisers.Drop(row);
        destabilisers.Drop(row);
        freeRows.Push(row);

        // In the other stabilisers, Z on this qubit is only a sign.
        Apply(new PauliFactor(qubit, X: true, Z: false), value);
        stabilisers.RemoveQubit(qubit);
        destabilisers.RemoveQubit(qubit);
        return value;
    }

    /// <summary>The rows' product is the observable, or minus it.</summary>
    private Bit SignOfProduct(SparseBits rows, PauliString observable)
    {
        var sign = Bit.Of(stabilisers.PhaseOfProduct(rows) != observable.Phase);
        foreach (var row in rows.Members())
            sign = logic.Xor(sign, signs[row]);
        return sign;
    }

    private void FlipSigns(SparseBits rows, Bit condition)
    {
        if (condition.IsFalse)
            return;
        foreach (var row in rows.Members())
            signs[row] = logic.Xor(signs[row], condition);
    }
}
