using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Emission.Storage;
using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;
using Variables = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.Heap.Emission.Storage.Value
>;

namespace Qplc.Compiler.Heap.Emission.Steps;

/// <summary>Emits the terms that walk along a list without taking it apart.</summary>
internal sealed class ListEmitter(EmissionContext context, Memory memory)
{
    private readonly Assembler code = context.Code;

    /// <summary>The number of items, in a register that can hold any.</summary>
    public Number LengthOf(Value list)
    {
        var cell = PointerTo(list);
        var length = context.Names.NewCounter("length", cell.Max);
        code.Assign(length, Assembler.Constant(0));
        code.While(new AtLeast(cell, 1), CountOne);
        return new Number(length, 0);

        void CountOne()
        {
            memory.CellsOf(list.Shape).Advance(cell);
            code.Add(length, 1);
        }
    }

    /// <summary>The rest is the list itself, with each item's cell and what was read from it.</summary>
    public void Take(TakeItems take, Value list, Variables variables)
    {
        var minLength = RangeOf(take, take.List).Min;
        var indices = take.Indices.Select(index => variables[index].Number).ToList();
        var rest = list;
        for (var i = 0; i < indices.Count; i++)
        {
            var range = RangeOf(take, take.Indices[i]);
            for (var j = 0; j < i; j++)
            {
                if (!range.Intersect(RangeOf(take, take.Indices[j])).IsEmpty)
                    context.AbortIf(new Comparison(Relation.Equal, indices[i], indices[j]));
            }

            var cell = FindCell(list, indices[i], isInRange: range.Max < minLength);
            var item = memory.CellsOf(list.Shape).ReadItem(cell.Number);
            variables[take.Items[i]] = item;
            rest = Value.Pair(rest, Value.Pair(cell, item));
        }

        variables[take.Rest] = rest;
    }

    /// <summary>Returns the list.</summary>
    public Value Put(Value rest, IEnumerable<Value> items)
    {
        foreach (var item in items.Reverse())
        {
            (rest, var hole) = rest.Split();
            var (cell, taken) = hole.Split();
            memory.CellsOf(cell.Shape).Replace(cell.Number, taken, item);
        }

        return rest;
    }

    private Interval RangeOf(TakeItems take, Variable operand)
    {
        if (
            context.Capacities.AreProven
            && context.Capacities.Facts.OperandOf(take, operand) is NumberEstimate known
        )
            return known.Range;
        return new(0, long.MaxValue);
    }

    private Register PointerTo(Value list)
    {
        var cell = context.NewRegister((HeapType)list.Shape, "cell");
        code.Assign(cell, list.Number);
        return cell;
    }

    private Value FindCell(Value list, Number index, bool isInRange)
    {
        var cell = PointerTo(list);
        var exists = isInRange ? Condition.True : new AtLeast(cell, 1);
        if (index != Assembler.Constant(0))
        {
            var steps = context.Keep(Shape.Number, index);
            code.While(steps.IsSet & exists, () => Step(steps.Number.Counter!));
        }

        context.AbortIf(!exists);
        return Value.In(list.Shape, [cell]);

        void Step(Register steps)
        {
            memory.CellsOf(list.Shape).Advance(cell);
            code.Add(steps, -1);
        }
    }
}
