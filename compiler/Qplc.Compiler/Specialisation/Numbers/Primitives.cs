using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Numbers;

/// <summary>
/// Evaluates the operators of the source. A comparison or a Boolean operator emits nothing: its
/// result is a bit whose tag is the condition itself, so a branch on it narrows the operands.
/// </summary>
internal sealed class Primitives(SpecialisationContext context)
{
    private readonly NatArithmetic arithmetic = new(context);

    public Flow Evaluate(Primitive primitive, SymbolicState state)
    {
        var a = TakeOperand(primitive.Operands[0], state);
        PartialValue? result;
        if (primitive.Operator == PrimitiveOperator.Not)
            result = PartialValue.Bit(!TagOf(a, state));
        else
            result = Apply(primitive.Operator, a, TakeOperand(primitive.Operands[1], state), state);

        if (result is null)
            return Flow.Stops;
        if (result is PartialNat { Value.Counter: { Hint: NameHint.None } counter })
            counter.Hint = NameHint.Of(primitive.Target);
        state.Variables[primitive.Target] = result;
        return Flow.Continues;
    }

    private static PartialValue TakeOperand(Variable variable, SymbolicState state)
    {
        var value = state.Take(variable);
        if (value is PartialNat number)
            return state.AssumePresent(number);
        return value;
    }

    private static Condition TagOf(PartialValue bit, SymbolicState state) =>
        state.PathCondition.TagOf((PartialSum)bit);

    private PartialValue? Apply(PrimitiveOperator sign, PartialValue a, PartialValue b, SymbolicState state)
    {
        if (a is PartialNat x && b is PartialNat y)
            return ApplyToNumbers(sign, x, y, state);

        var condition = sign switch
        {
            PrimitiveOperator.And => TagOf(a, state) & TagOf(b, state),
            PrimitiveOperator.Or => TagOf(a, state) | TagOf(b, state),
            PrimitiveOperator.Equal => new StructuralEquality(context, state).Of(a, b),
            PrimitiveOperator.Less => RealComparison.Of(
                Relation.Less,
                (PartialReal)a,
                (PartialReal)b,
                state,
                context
            ),
            _ => throw new UnreachableException($"{sign} takes numbers."),
        };
        return PartialValue.Bit(context.Shorten(condition, state));
    }

    private PartialValue? ApplyToNumbers(
        PrimitiveOperator sign,
        PartialNat a,
        PartialNat b,
        SymbolicState state
    ) =>
        sign switch
        {
            PrimitiveOperator.Add => arithmetic.Add(a, b, state),
            PrimitiveOperator.Subtract => arithmetic.Subtract(a, b, state),
            PrimitiveOperator.Multiply => arithmetic.Multiply(a, b, state),
            PrimitiveOperator.Divide => arithmetic.Divide(a, b, state),
            PrimitiveOperator.Remainder => arithmetic.Remainder(a, b, state),
            PrimitiveOperator.Power => arithmetic.Power(a, b, state),
            PrimitiveOperator.Less => Compared(NatComparison.Less(a, b, context), a, b, state),
            PrimitiveOperator.Equal => Compared(NatComparison.Equal(a, b, context), a, b, state),
            _ => throw new UnreachableException($"{sign} does not take numbers."),
        };

    private static PartialSum Compared(Condition outcome, PartialNat a, PartialNat b, SymbolicState state)
    {
        state.Frame.Landmarks?.Record(a, b, state.PathCondition.Operands);
        return PartialValue.Bit(state.PathCondition.Simplify(outcome));
    }
}
