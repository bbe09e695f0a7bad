using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Language.Layouts;

/// <summary>
/// Turns a value made of the core's sums and pairs back into source syntax, by following its type:
/// <c>right (x, left ())</c> at a list type becomes <c>[x]</c>. The compiler, the interpreter and
/// others each represent values in their own way, so each derives from this class.
/// </summary>
/// <typeparam name="T">The representation. A <c>mu</c> value is treated as its own content.</typeparam>
internal abstract class LayoutBuilder<T>
{
    public Layout Build(T value, QplType type)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Build, value, type);
        if (BuildLeaf(value, type) is { } leaf)
            return leaf;

        return type switch
        {
            UnitType => new TupleLayout([]),
            SumType when type == QplType.Bit => BuildBit(value),
            SumType sum => BuildSum(value, sum),
            ProductType tuple => new TupleLayout(BuildFields(value, tuple.Components())),
            MuType when type == QplType.Nat => BuildNumber(value, successors: 0),
            MuType { ListItem: not null } => BuildList(value, type, []),
            MuType mu => Named("fold", Build(value, mu.Unfold())),
            DataType data => BuildConstructor(Unfold(value), data, index: 0),
            _ => throw new InvalidOperationException("A result's type is closed, and a qubit is a leaf."),
        };
    }

    /// <summary>
    /// The layout of a value that is not to be taken apart: a qubit, a known number, a counter or a
    /// list in slots. Null for any other value.
    /// </summary>
    protected abstract Layout? BuildLeaf(T value, QplType type);

    /// <summary>The content of a <c>data</c> value, if the representation keeps its <c>fold</c>.</summary>
    protected virtual T Unfold(T value) => value;

    /// <summary>The layout of a sum, from those of whichever sides it may be on.</summary>
    protected abstract Layout BuildChoice(T sum, Func<T, Layout> left, Func<T, Layout> right);

    protected abstract (T First, T Second) Split(T pair);

    private static ConstructorLayout Named(string name, params ImmutableArray<Layout> fields) =>
        new(name, fields);

    private Layout BuildBit(T value) => BuildChoice(value, _ => Named("ff"), _ => Named("tt"));

    private Layout BuildSum(T value, SumType type) =>
        BuildChoice(
            value,
            left => Named("left", Build(left, type.Left)),
            right => Named("right", Build(right, type.Right))
        );

    /// <summary>The fields of a tuple that is nested to the right.</summary>
    private ImmutableArray<Layout> BuildFields(T tuple, List<QplType> types)
    {
        if (types.Count == 0)
            return [];

        var fields = ImmutableArray.CreateBuilder<Layout>(types.Count);
        for (var i = 0; i < types.Count - 1; i++)
        {
            var (field, rest) = Split(tuple);
            fields.Add(Build(field, types[i]));
            tuple = rest;
        }

        fields.Add(Build(tuple, types[^1]));
        return fields.MoveToImmutable();
    }

    /// <param name="successors">How many have already been taken off the number.</param>
    private Layout BuildNumber(T value, long successors)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(BuildNumber, value, successors);

        return BuildLeaf(value, QplType.Nat) switch
        {
            NumberLayout known => new NumberLayout(known.Value + successors),
            CounterLayout counter => counter with
            {
                Offset = counter.Offset + successors,
                Min = counter.Min + successors,
                Max = counter.Max + successors,
            },
            _ => BuildChoice(
                value,
                _ => new NumberLayout(successors),
                rest => BuildNumber(rest, successors + 1)
            ),
        };
    }

    /// <param name="taken">The items already taken off the list, with the latest on top.</param>
    private Layout BuildList(T list, QplType type, ImmutableStack<Layout> taken)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => BuildList(list, type, taken));
        if (BuildLeaf(list, type) is SlotsLayout slots)
            return slots with { Front = [.. taken.Reverse(), .. slots.Front] };
        return BuildChoice(list, BuildNil, BuildCons);

        Layout BuildNil(T unit) => new ListLayout([.. taken.Reverse()]);

        Layout BuildCons(T cell)
        {
            var (head, tail) = Split(cell);
            return BuildList(tail, type, taken.Push(Build(head, type.ListItem!)));
        }
    }

    /// <param name="alternatives">A value in the sum of the constructors from this index on.</param>
    private Layout BuildConstructor(T alternatives, DataType type, int index)
    {
        var constructors = type.Declaration.Constructors;
        if (index == constructors.Length - 1)
            return BuildThisOne(alternatives);
        return BuildChoice(alternatives, BuildThisOne, rest => BuildConstructor(rest, type, index + 1));

        Layout BuildThisOne(T content)
        {
            var (name, fields) = constructors[index];
            var fieldTypes = fields.Select(field => field.Instantiate(type.Arguments));
            return Named(name, BuildFields(content, [.. fieldTypes]));
        }
    }
}
