using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;

namespace Qplc.Runtime.Interpretation;

// The instructions that compute with bits and numbers, and that count.
internal sealed partial class Branch
{
    private StepResult ApplyPrimitive(Instruction instruction)
    {
        var primitive = (Primitive)instruction.Term!;

        // Not has one operand, which is then both of these.
        var left = frame.Slots[instruction.Operands[1]];
        var right = frame.Take(instruction.Source);
        frame.Take(instruction.Operands[1]);

        if (primitive.ResultType == QplType.Bit)
        {
            frame.Slots[instruction.Target] = heap.Bit(Decide(primitive.Operator, left, right));
            return StepResult.Running;
        }

        if (NatArithmetic.Apply(primitive.Operator, left.Number, right.Number) is not { } result)
            return StepResult.Aborted;
        if (NatArithmetic.CanGrow(primitive.Operator) && IsOutOfBound(instruction, result))
            return StepResult.Overflowed;
        if (result == NatArithmetic.TooLarge)
            return StopAtLimit(RuntimeDiagnostics.NumberTooLarge(primitive.Span));

        frame.Slots[instruction.Target] = Value.Numeral(result);
        return StepResult.Running;
    }

    private bool Decide(PrimitiveOperator operation, Value left, Value right) =>
        operation switch
        {
            PrimitiveOperator.Not => !IsSet(left),
            PrimitiveOperator.And => IsSet(left) && IsSet(right),
            PrimitiveOperator.Or => IsSet(left) || IsSet(right),
            PrimitiveOperator.Equal => left == right,
            PrimitiveOperator.Less => IsLess(left, right),
            _ => throw new UnreachableException(),
        };

    private bool IsSet(Value bit) => heap.Open(bit).IsRight;

    private bool IsLess(Value left, Value right)
    {
        // A double has too few digits to tell large numerals apart.
        if (left.Kind == ValueKind.Numeral)
            return left.Number < right.Number;
        return heap.ToDouble(left) < heap.ToDouble(right);
    }

    private bool IsOutOfBound(Instruction instruction, long number) =>
        RulesInForce is { } rules && rules.IsOutOfBound(instruction, frame.Calls, number);

    private StepResult EvaluateReal(Instruction instruction)
    {
        var formula = ((RealValue)instruction.Term!).Formula;
        double Read(Variable variable) => heap.ToDouble(frame.Slots[instruction.SlotOf(variable)]);

        if (Formulas.AsReal(Formulas.Evaluate(formula, [], Read)) is not { } number)
            return StepResult.Aborted;

        // Adding zero turns −0 into 0, so that equal numbers behave alike.
        frame.Slots[instruction.Target] = heap.Real(number + 0.0);
        return StepResult.Running;
    }

    /// <summary>Takes the counter's next value from one end of the range that is left.</summary>
    private StepResult TestCountedLoop(Instruction test)
    {
        ref var counter = ref frame.Slots[test.Operands[0]];
        ref var from = ref frame.Slots[test.Operands[1]];
        ref var to = ref frame.Slots[test.Operands[2]];
        if (from.Number >= to.Number)
        {
            counter = default;
            from = default;
            to = default;
            frame.ProgramCounter = test.Destination;
            return StepResult.Running;
        }

        if (((CountedLoop)test.Term!).IsReversed)
        {
            to = Value.Numeral(to.Number - 1);
            counter = to;
        }
        else
        {
            counter = from;
            from = Value.Numeral(from.Number + 1);
        }

        return StepResult.AtCheckpoint;
    }
}
