using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Emission.Steps;
using Qplc.Compiler.Heap.Emission.Storage;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Emission.Results;

/// <summary>Emits the code that writes the results. Lists and tables are written by loops.</summary>
internal sealed class ResultWriter(EmissionContext context, Memory memory, ResultPlan plan)
{
    private readonly Assembler code = context.Code;
    private readonly RegisterArray result = new(context.Names.NewFlag("result"), plan.Width)
    {
        IsResult = true,
    };

    /// <summary>A free cell may hold anything, so a value in a table is written without checks.</summary>
    private bool isInTable;

    public void Write(IReadOnlyDictionary<Variable, Value> values)
    {
        // A run that stops, and a slot that is vacant, leave their bits clear.
        code.Span = default;
        code.WriteAtStart(() => code.For(0, plan.Width, ClearBit));

        foreach (var output in plan.Outputs)
            Write(output.Field, values[output.Variable.Variable], Assembler.Constant(output.Start));

        isInTable = true;
        foreach (var table in plan.Tables.Where(table => table.Content.Width > 0))
            Write(table);
    }

    private static Number After(Number position, long bits) =>
        position with
        {
            Offset = position.Offset + bits,
        };

    private void WriteBit(Number position, Condition value) => code.Emit(new Store(result, position, value));

    private void ClearBit(Number position) => WriteBit(position, Condition.False);

    private void Write(Field field, Value value, Number position)
    {
        // This is a side of a sum that the code never builds, although the analysis allows for it.
        if (value.Slots is [null, ..])
            return;

        switch (field)
        {
            case UnitField:
                break;
            case RealField real:
                if (value.Slots[0] is not RealConstant constant || constant.Value != real.Value)
                    context.Expect(
                        new Comparison(Relation.Equal, value.Slots[0]!, new RealConstant(real.Value))
                    );
                break;
            case NumberField number:
                if (!isInTable)
                    context.ExpectWithin(value.Number, number.Range);
                WriteDigits(number, value.Number, position);
                break;
            case QubitField qubit:
                WriteDigits(qubit.Index, value.Number, position);
                break;
            case LinkField link:
                WriteDigits(link.Index, value.Number, position);
                break;
            case OutcomeField:
                if (isInTable)
                    memory.Pool.ResetAtStart();
                WriteBit(position, memory.Pool.Measure(value));
                break;
            case PairField pair:
                var (first, second) = value.Split();
                Write(pair.First, first, position);
                Write(pair.Second, second, After(position, pair.First.Width));
                break;
            case SideField side:
                context.Expect(value.IsSet ^ Condition.Of(side.Side == Side.Left));
                Write(side.Content, value.Unwrap(side.Side), position);
                break;
            case ChoiceField choice:
                WriteChoice(choice, value, position);
                break;
            case ListField list:
                WriteList(list, value, position);
                break;
            default:
                throw new UnreachableException($"Unknown field {field.GetType().Name}.");
        }
    }

    private void WriteDigits(NumberField field, Number number, Number position)
    {
        for (var digit = 0; digit < field.Width; digit++)
        {
            var isOne = Condition.Of((number.Offset >> digit & 1) == 1);
            if (number.Counter is { } counter && digit < counter.Width)
                isOne = new Digit(counter, digit);
            if (isOne != Condition.False)
                WriteBit(After(position, digit), isOne);
        }
    }

    private void WriteChoice(ChoiceField choice, Value sum, Number position)
    {
        WriteBit(position, sum.IsSet);
        var content = After(position, ChoiceField.TagWidth);
        code.If(
            sum.IsSet,
            () => Write(choice.Right, sum.Unwrap(Side.Right), content),
            () => Write(choice.Left, sum.Unwrap(Side.Left), content)
        );
    }

    private void WriteList(ListField field, Value list, Number position)
    {
        if (field.Length.Width > 0 || !context.Capacities.AreProven)
        {
            var length = new ListEmitter(context, memory).LengthOf(list);
            context.ExpectWithin(length, field.Length.Range);
            WriteDigits(field.Length, length, position);
        }

        if (field.Length.Range.Max == 0)
            return;

        var cells = memory.CellsOf(list.Shape);
        var cell = context.Keep(list.Shape, list.Number);
        var slot = NewPosition(After(position, field.Length.Width));
        code.While(cell.IsSet, WriteItem);

        void WriteItem()
        {
            var item = cells.ReadItem(cell.Number);
            Write(field.Item, item, new Number(slot, 0));
            cells.Advance(cell.Number.Counter!);
            code.Add(slot, field.Item.Width);
        }
    }

    private void Write(CellTable table)
    {
        var cells = memory.CellsOf(table.Type);
        cells.ClearAtStart();
        var slot = NewPosition(Assembler.Constant(table.Start));
        code.For(1, cells.End, WriteCell);

        void WriteCell(Number cell)
        {
            Write(table.Content, cells.Read(cell), new Number(slot, 0));
            code.Add(slot, table.Content.Width);
        }
    }

    private Register NewPosition(Number start)
    {
        var position = context.Names.NewCounter("place", plan.Width);
        code.Assign(position, start);
        return position;
    }
}
