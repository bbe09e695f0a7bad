using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>
/// Lays symbolic values out as a compiled file's header would, over a list of symbolic bits. One
/// reader then serves for the results of both.
/// </summary>
internal sealed class ResultLayouts(ValueAlgebra algebra, StepBudget budget) : LayoutBuilder<SymbolicValue>
{
    private const int MaxNumberBits = 63;

    private readonly List<Bit> bits = [];

    /// <summary>The bit that the layouts call <c>result[index]</c>.</summary>
    public Bit BitAt(int index) => bits[index];

    protected override Layout? BuildLeaf(SymbolicValue value, QplType type)
    {
        budget.Spend();
        if (value is QubitValue qubit)
            return new QubitLayout(qubit.Label);
        if (value is FloatValue real)
            return new RealConstantLayout(real.Number);
        if (type == QplType.Nat)
            return LayOut(algebra.AsNumber(value));
        return null;
    }

    protected override Layout BuildChoice(
        SymbolicValue value,
        Func<SymbolicValue, Layout> left,
        Func<SymbolicValue, Layout> right
    )
    {
        var sum = algebra.AsSum(value);
        if (sum.IsRight.IsTrue)
            return right(sum.Right!);
        if (sum.IsRight.IsFalse)
            return left(sum.Left!);
        return new ChoiceLayout(Store(sum.IsRight), right(sum.Right!), left(sum.Left!));
    }

    protected override (SymbolicValue First, SymbolicValue Second) Split(SymbolicValue value)
    {
        var pair = (PairValue)value;
        return (pair.First, pair.Second);
    }

    private Layout LayOut(Word number)
    {
        var width = number.Width - 1;
        if (width > MaxNumberBits)
            throw new DeclinedException("a number in its result is too large");
        if (number.IsKnown)
            return new NumberLayout((long)number.Value);

        var places = Enumerable.Range(0, width).Select(digit => Store(number[digit]));
        return new CounterLayout([.. places], IsUnary: false, Offset: 0, Min: 0, Max: long.MaxValue);
    }

    private int Store(Bit bit)
    {
        bits.Add(bit);
        return bits.Count - 1;
    }
}
