using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>
/// An unentangled qubit in an eigenstate of X, Z or, if both are set, Y. Here the axis may depend
/// on coins too, so a choice of basis by an earlier outcome needs no split.
/// </summary>
internal readonly record struct LoneQubit(Bit X, Bit Z, Bit IsNegative)
{
    /// <summary>Whether it is |0⟩ or |1⟩ in every run, with <see cref="IsNegative"/> as its value.</summary>
    public bool IsClassical => X.IsFalse;

    public static LoneQubit Holding(Bit value) => new(Bit.False, Bit.True, value);

    /// <summary>The state after a one-qubit gate that runs where a condition holds.</summary>
    public LoneQubit After(CliffordMap gate, Bit condition, BitLogic logic)
    {
        var fromX = Of(gate.Images[0]);
        var fromZ = Of(gate.Images[1]);
        var fromY = Of(gate.ImageOf(new(X: 1, Z: 1, Phase: 1)));
        var turned = Select(X, Select(Z, fromY, fromX, logic), fromZ, logic);
        var axis = Select(condition, turned, this with { IsNegative = Bit.False }, logic);
        return axis with { IsNegative = logic.Xor(axis.IsNegative, IsNegative) };
    }

    private static LoneQubit Of(LocalPauli pauli)
    {
        var x = Bit.Of(pauli.X == 1);
        var z = Bit.Of(pauli.Z == 1);
        return new(x, z, Bit.Of(pauli.IsNegative));
    }

    private static LoneQubit Select(Bit test, LoneQubit whenTrue, LoneQubit whenFalse, BitLogic logic) =>
        new(
            logic.Select(test, whenTrue.X, whenFalse.X),
            logic.Select(test, whenTrue.Z, whenFalse.Z),
            logic.Select(test, whenTrue.IsNegative, whenFalse.IsNegative)
        );
}
