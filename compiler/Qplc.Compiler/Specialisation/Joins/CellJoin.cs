using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// Finds one expression for a tag or a number on which the two arms of a branch may differ. It uses
/// a new register, which both arms write, only when no existing expression is right in both.
/// </summary>
internal readonly struct CellJoin(
    SpecialisationContext context,
    Condition condition,
    SymbolicState then,
    SymbolicState otherwise
)
{
    /// <param name="a">The cell in the first arm, or null if it is vacant there.</param>
    /// <param name="b">The same in the second arm.</param>
    public Expression Join(Cell? a, Cell? b, CellType type, string hint)
    {
        if (a is null || b is null)
            return (a ?? b)?.Value ?? type.Blank;
        if (a.Value is DeferredReal realA && b.Value is DeferredReal realB)
            return new DeferredReal(PartialReal.Select(condition, realA.Value, realB.Value));
        if (FindExisting(a.Value, b.Value) is { } existing)
            return existing;

        var register = context.NewRegister(hint, type);
        then.Operations.AddRange(a.WriteTo(register));
        otherwise.Operations.AddRange(b.WriteTo(register));
        if (a.Value is Number numberA && b.Value is Number numberB)
            context.Sums.RecordJoin(register, condition, numberA, numberB);
        if (a.Value is Condition tagA && b.Value is Condition tagB)
            then.PathCondition.Implications?.RecordJoin(register, condition, tagA, tagB);
        return register.Value;
    }

    private Expression? FindExisting(Expression a, Expression b)
    {
        if (a == b)
            return a;

        var valueOfA = then.PathCondition.Simplify(a);
        var valueOfB = otherwise.PathCondition.Simplify(b);
        if (valueOfA == then.PathCondition.Simplify(b))
            return b;
        if (valueOfB == otherwise.PathCondition.Simplify(a))
            return a;

        if (valueOfA is Truth truthA && valueOfB is Truth truthB)
            return FromConstantTags(truthA, truthB);
        if (valueOfA is Number(null, var numberA) && valueOfB == new Number(null, numberA - 1))
            return FromConsecutiveNumbers(numberA);
        return null;
    }

    private Condition FromConstantTags(Truth a, Truth b)
    {
        if (a == b)
            return a;
        return a.Value ? condition : !condition;
    }

    /// <summary>
    /// If the branch chose between two neighbouring values of a counter, then two neighbouring
    /// constants are that counter plus an offset. So a list that is taken apart and rebuilt keeps
    /// its counter.
    /// </summary>
    private Number? FromConsecutiveNumbers(long larger)
    {
        if (condition is not AtLeast(var counter, var threshold))
            return null;
        if (then.PathCondition.RangeOf(counter).Max != threshold)
            return null;
        if (otherwise.PathCondition.RangeOf(counter).Min != threshold - 1)
            return null;
        return new Number(counter, larger - threshold);
    }
}
