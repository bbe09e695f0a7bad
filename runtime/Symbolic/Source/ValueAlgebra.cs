using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>Merges symbolic values, and converts a <c>Nat</c> between a sum and a number.</summary>
internal sealed class ValueAlgebra(BitLogic logic, StepBudget budget)
{
    private static readonly SumValue LeftUnit = new(Bit.False, UnitValue.Instance, null);

    public Arithmetic Arithmetic { get; } = new(logic);

    public SumValue AsSum(SymbolicValue value)
    {
        if (value is ListValue { Length: 0 })
            return LeftUnit;
        if (value is ListValue list)
            return new(Bit.True, null, new PairValue(list[0], list.Tail));
        if (value is not NumberValue { Number: var number })
            return (SumValue)value;

        var isSuccessor = !Arithmetic.IsZero(number);
        if (isSuccessor.IsFalse)
            return LeftUnit;

        NumberValue predecessor = new(Arithmetic.Subtract(number, Word.Of(isSuccessor)));
        return new(isSuccessor, UnitValue.Instance, predecessor);
    }

    /// <summary>A <c>Nat</c> is still a sum if it was folded at a type with parameters.</summary>
    public Word AsNumber(SymbolicValue value)
    {
        if (value is NumberValue number)
            return number.Number;
        if (DeepStack.IsLow)
            return DeepStack.Continue(AsNumber, value);

        var sum = (SumValue)value;
        if (sum.IsRight.IsFalse)
            return Word.Zero;
        var successor = Arithmetic.Add(AsNumber(sum.Right!), Word.One);
        return Arithmetic.Select(sum.IsRight, successor, Word.Zero);
    }

    /// <summary>The value of a <c>Nat</c> or a <c>Real</c> in a formula, which must be known.</summary>
    public double DecideReal(SymbolicValue value, Guard guard)
    {
        if (value is FloatValue real)
            return real.Number;
        return (long)guard.Decide(AsNumber(value));
    }

    public SymbolicValue Fold(SymbolicValue value, QplType type)
    {
        // To compare types is slow, and this rules out the cells of lists at once.
        var mayBeNat = value is SumValue { Right: null or NumberValue };
        if (mayBeNat && type == QplType.Nat)
            return new NumberValue(AsNumber(value));
        return value;
    }

    /// <summary>One of two values. It splits the run if they have different qubits in one place.</summary>
    public SymbolicValue? Select(Bit test, SymbolicValue? whenTrue, SymbolicValue? whenFalse)
    {
        if (whenTrue is null || whenTrue == whenFalse || test.IsFalse)
            return whenFalse;
        if (whenFalse is null || test.IsTrue)
            return whenTrue;
        if (DeepStack.IsLow)
            return SelectOnFreshStack(test, whenTrue, whenFalse);

        budget.Spend();
        return (whenTrue, whenFalse) switch
        {
            (QubitValue a, QubitValue b) when a.Label == b.Label => a,
            (FloatValue a, FloatValue b) when a.Number == b.Number => a,
            (QubitValue or FloatValue, _) => throw logic.SplitOn(test),
            (ListValue, _) or (_, ListValue) => SelectList(test, whenTrue, whenFalse),
            (PairValue a, PairValue b) => SelectPair(test, a, b),
            (NumberValue a, NumberValue b) => SelectNumber(test, a, b),
            _ => SelectSum(test, AsSum(whenTrue), AsSum(whenFalse)),
        };
    }

    // A method of its own, so that Select allocates no closure.
    private SymbolicValue? SelectOnFreshStack(Bit test, SymbolicValue whenTrue, SymbolicValue whenFalse) =>
        DeepStack.Continue(() => Select(test, whenTrue, whenFalse));

    private NumberValue SelectNumber(Bit test, NumberValue a, NumberValue b) =>
        new(Arithmetic.Select(test, a.Number, b.Number));

    private SymbolicValue SelectList(Bit test, SymbolicValue whenTrue, SymbolicValue whenFalse)
    {
        var a = ListAlgebra.TryIndex(whenTrue, budget);
        var b = ListAlgebra.TryIndex(whenFalse, budget);
        if (a is null || b is null || a.Length != b.Length)
            return SelectSum(test, AsSum(whenTrue), AsSum(whenFalse));
        if (a == b)
            return a;

        budget.Spend(a.Length);
        var merged = a;
        for (var i = 0; i < a.Length; i++)
            merged = merged.With(i, Select(test, a[i], b[i])!);
        return merged;
    }

    private PairValue SelectPair(Bit test, PairValue a, PairValue b)
    {
        var first = Select(test, a.First, b.First)!;
        var second = Select(test, a.Second, b.Second)!;
        return new(first, second);
    }

    private SumValue SelectSum(Bit test, SumValue a, SumValue b)
    {
        var isRight = logic.Select(test, a.IsRight, b.IsRight);
        var left = Select(test, a.Left, b.Left);
        var right = Select(test, a.Right, b.Right);
        return new(isRight, left, right);
    }
}
