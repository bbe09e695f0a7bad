using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Language.Layouts;

/// <summary>Follows a type to put a value in source syntax. <typeparamref name="T"/> is any form that hides <c>fold</c>.</summary>
internal abstract class LayoutBuilder<T>
{
    public Layout Build(T value, QplType type) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Build, value, type)
            : Leaf(value, type)
                ?? type switch
                {
                    UnitType => new TupleLayout([]),
                    SumType when type == QplType.Bit => Choose(value, _ => Named("ff"), _ => Named("tt")),
                    SumType sum => Choose(
                        value,
                        left => Named("left", Build(left, sum.Left)),
                        right => Named("right", Build(right, sum.Right))
                    ),
                    ProductType => new TupleLayout(Fields(value, Components(type))),
                    MuType when type == QplType.Nat => Count(value, 0),
                    { ListItem: not null } => Items(value, type, []),
                    MuType mu => Named("fold", Build(value, mu.Unfold())),
                    DataType data => Constructor(Unfold(value), data, 0),
                    _ => throw new InvalidOperationException(
                        "A result's type is closed, and a qubit is a leaf."
                    ),
                };

    /// <summary>The layout of a qubit, a known number, a counter or a list in slots, else null.</summary>
    protected abstract Layout? Leaf(T value, QplType type);

    /// <summary>The content of a <c>data</c> value, for a form of value that does keep its <c>fold</c>.</summary>
    protected virtual T Unfold(T value) => value;

    protected abstract Layout Choose(T sum, Func<T, Layout> left, Func<T, Layout> right);

    protected abstract (T First, T Second) Split(T pair);

    private static ConstructorLayout Named(string name, params ImmutableArray<Layout> fields) =>
        new(name, fields);

    private static List<QplType> Components(QplType type) =>
        type is ProductType pair ? [pair.First, .. Components(pair.Second)] : [type];

    private ImmutableArray<Layout> Fields(T value, List<QplType> types) =>
        [
            .. types.Select(
                (type, i) =>
                {
                    var field = value;
                    if (i < types.Count - 1)
                        (field, value) = Split(value);
                    return Build(field, type);
                }
            ),
        ];

    private Layout Count(T value, long above) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Count, value, above)
            : Leaf(value, QplType.Nat) switch
            {
                NumberLayout known => new NumberLayout(above + known.Value),
                CounterLayout rest => rest with
                {
                    Offset = rest.Offset + above,
                    Min = rest.Min + above,
                    Max = rest.Max + above,
                },
                _ => Choose(value, _ => new NumberLayout(above), rest => Count(rest, above + 1)),
            };

    private Layout Items(T list, QplType type, ImmutableStack<Layout> before) =>
        DeepStack.IsLow ? DeepStack.Continue(() => Items(list, type, before))
        : Leaf(list, type) is SlotsLayout rest ? rest with { Front = [.. before.Reverse(), .. rest.Front] }
        : Choose(
            list,
            _ => new ListLayout([.. before.Reverse()]),
            cell => Items(Split(cell).Second, type, before.Push(Build(Split(cell).First, type.ListItem!)))
        );

    private Layout Constructor(T value, DataType type, int index)
    {
        var (name, fields) = type.Declaration.Constructors[index];
        Layout Fill(T content) =>
            Named(name, Fields(content, [.. fields.Select(field => field.Instantiate(type.Arguments))]));
        return index == type.Declaration.Constructors.Length - 1
            ? Fill(value)
            : Choose(value, Fill, rest => Constructor(rest, type, index + 1));
    }
}
