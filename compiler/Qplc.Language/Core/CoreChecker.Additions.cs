using System.Diagnostics;

namespace Qplc.Language.Core;

// The rules for the terms on numbers, lists and timing, which the paper does not have.
internal sealed partial class CoreChecker
{
    private static QplType ItemTypeOf(QplType list) => list.ListItem ?? throw IllTyped();

    private static bool IsNumber(QplType type) => type == QplType.Nat || type == QplType.Real;

    private static bool Accepts(PrimitiveOperator operation, QplType type) =>
        operation switch
        {
            PrimitiveOperator.Not or PrimitiveOperator.And or PrimitiveOperator.Or => type == QplType.Bit,
            PrimitiveOperator.Equal => type.IsClassical(),
            PrimitiveOperator.Less => IsNumber(type),
            _ => type == QplType.Nat,
        };

    private void CheckAddedTerm(Term term)
    {
        switch (term)
        {
            case Primitive primitive:
                CheckPrimitive(primitive);
                break;
            case RealValue real:
                ReadNumbers(real.Formula);
                Bind(real.Target, QplType.Real);
                break;
            case InputReal input:
                Bind(input.Target, QplType.Real);
                break;
            case NewQubits qubits:
                Consume(qubits.Count, QplType.Nat);
                Bind(qubits.Target, QplType.ListOf(QplType.Qubit));
                break;
            case ListLength length:
                Require(Read(length.List).ListItem is not null);
                Bind(length.Target, QplType.Nat);
                break;
            case CopyItem copy:
                var itemType = ItemTypeOf(Read(copy.List));
                Require(itemType.IsClassical());
                Consume(copy.Index, QplType.Nat);
                Bind(copy.Target, itemType);
                break;
            case TakeItems take:
                CheckTake(take);
                break;
            case PutItems put:
                CheckPut(put);
                break;
            case Barrier barrier:
                ReadDistinct(barrier.Operands);
                break;
            case Delay delay:
                ReadNumbers(delay.Duration);
                ReadDistinct(delay.Operands);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void CheckPrimitive(Primitive primitive)
    {
        var arity = primitive.Operator == PrimitiveOperator.Not ? 1 : 2;
        Require(primitive.Operands.Length == arity);
        Require(Accepts(primitive.Operator, primitive.OperandType));
        foreach (var operand in primitive.Operands)
            Consume(operand, primitive.OperandType);
        Bind(primitive.Target, primitive.ResultType);
    }

    private Exit CheckCountedLoop(CountedLoop loop)
    {
        Consume(loop.From, QplType.Nat);
        Consume(loop.To, QplType.Nat);
        Bind(loop.Counter, QplType.Nat);
        var exit = CheckLoopBody(loop.Body);
        Consume(loop.Counter);
        return exit;
    }

    private void CheckTake(TakeItems take)
    {
        Require(take.Items.Length == take.Indices.Length);
        foreach (var index in take.Indices)
            Require(Read(index) == QplType.Nat);

        var list = Consume(take.List);
        Bind(take.Rest, list);
        foreach (var item in take.Items)
            Bind(item, ItemTypeOf(list));
    }

    private void CheckPut(PutItems put)
    {
        Require(put.Items.Length == put.Indices.Length);
        foreach (var index in put.Indices)
            Consume(index, QplType.Nat);

        var list = Consume(put.Rest);
        foreach (var item in put.Items)
            Consume(item, ItemTypeOf(list));
        Bind(put.List, list);
    }

    private void ReadNumbers(Formula formula)
    {
        foreach (var variable in formula.Variables())
            Require(IsNumber(Read(variable)));
    }

    private void ReadDistinct(ImmutableArray<Variable> operands)
    {
        Require(operands.Distinct().Count() == operands.Length);
        foreach (var operand in operands)
            Read(operand);
    }
}
