using System.Diagnostics;

namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>
/// A boolean function of numbered <i>coins</i>, which are fair and independent. An affine function
/// is kept as the set of coins whose parity it is, and any other as a decision diagram of one
/// <see cref="BitLogic"/>. Each function has one form, so equal functions are equal values.
/// </summary>
/// <param name="Coins">Empty unless the function is affine.</param>
/// <param name="Edge">The constant term, 0 or 1, of an affine function; or else the diagram.</param>
internal readonly record struct Bit(SparseBits Coins, int Edge)
{
    public static Bit False => default;

    public static Bit True => new(default, DecisionDiagram.True);

    public bool IsAffine => Edge <= DecisionDiagram.True;

    public bool IsConstant => IsAffine && Coins.IsEmpty;

    public bool IsFalse => Edge == DecisionDiagram.False && Coins.IsEmpty;

    public bool IsTrue => Edge == DecisionDiagram.True && Coins.IsEmpty;

    /// <summary>Its value when every coin is 0.</summary>
    public bool ConstantTerm => (Edge & 1) == 1;

    public static Bit operator !(Bit bit) => new(bit.Coins, bit.Edge ^ 1);

    public static Bit Of(bool value) => new(default, Convert.ToInt32(value));

    public static Bit Coin(int number) => new(SparseBits.Of(number), DecisionDiagram.False);

    /// <summary>The exclusive or of two affine functions.</summary>
    public Bit Plus(Bit other)
    {
        Debug.Assert(IsAffine && other.IsAffine);
        return new(Coins ^ other.Coins, Edge ^ other.Edge);
    }

    public Bit NegatedIf(bool negates) => new(Coins, Edge ^ Convert.ToInt32(negates));
}
