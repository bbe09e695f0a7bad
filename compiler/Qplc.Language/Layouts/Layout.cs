using System.Diagnostics;
using System.Globalization;

namespace Qplc.Language.Layouts;

/// <summary>
/// Says how to read one QPL value from the qubits and the <c>result</c> register that a compiled
/// circuit leaves. A layout follows the value's source syntax, so printing it needs no type. Where
/// it has alternatives, the bits and wires of those not chosen mean nothing.
/// </summary>
internal abstract record Layout
{
    /// <summary>This layout and all those inside it, in every alternative, from left to right.</summary>
    public IEnumerable<Layout> DescendantsAndSelf()
    {
        Stack<Layout> pending = new([this]);
        while (pending.TryPop(out var layout))
        {
            yield return layout;
            var children = layout.Children();
            for (var i = children.Length - 1; i >= 0; i--)
                pending.Push(children[i]);
        }
    }

    private ImmutableArray<Layout> Children() =>
        this switch
        {
            QubitLayout or BitLayout or NumberLayout or RealConstantLayout or CounterLayout => [],
            RealLayout real => real.Steps,
            TupleLayout tuple => tuple.Parts,
            ConstructorLayout constructor => constructor.Fields,
            ListLayout list => list.Items,
            SlotsLayout list => [.. list.Front, list.Length, .. list.Slots],
            ChoiceLayout choice => [choice.WhenSet, choice.WhenClear],
            SelectionLayout selection => [selection.Index, .. selection.Options],
            TableLayout table => [table.Root, .. table.Cells],
            LinkLayout link => [link.Index],
            ConsLayout cons => [cons.Head, cons.Tail],
            _ => throw new UnreachableException(),
        };
}

internal sealed record QubitLayout(int Wire) : Layout;

/// <summary><c>tt</c> if this bit of <c>result</c> is set, and otherwise <c>ff</c>.</summary>
internal sealed record BitLayout(int Bit) : Layout;

/// <summary>A <c>Nat</c> that is the same in every run.</summary>
internal sealed record NumberLayout(long Value) : Layout;

/// <summary>A <c>Real</c> that is the same in every run.</summary>
internal sealed record RealConstantLayout(double Value) : Layout
{
    /// <summary>
    /// The fewest digits that read back as the same number. There is always a point or an exponent,
    /// which tells it from a <c>Nat</c>.
    /// </summary>
    public static string Format(double value)
    {
        // Adding zero turns −0 into 0.
        var text = (value + 0.0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
        if (text.AsSpan().ContainsAny('.', 'e'))
            return text;
        return $"{text}.0";
    }
}

/// <summary>A tuple. With no parts it is <c>()</c>.</summary>
internal sealed record TupleLayout(ImmutableArray<Layout> Parts) : Layout;

/// <summary>
/// A <c>data</c> constructor, <c>tt</c> or <c>ff</c>; or <c>left</c>, <c>right</c> or <c>fold</c>
/// with one field.
/// </summary>
internal sealed record ConstructorLayout(string Name, ImmutableArray<Layout> Fields) : Layout
{
    /// <summary>Whether a name is written before its one field without brackets.</summary>
    public static bool IsPrefix(string name) => name is "left" or "right" or "fold";
}

/// <summary>A list whose length is the same in every run.</summary>
internal sealed record ListLayout(ImmutableArray<Layout> Items) : Layout;

/// <summary>One of two layouts, chosen by a bit of <c>result</c>.</summary>
internal sealed record ChoiceLayout(int Bit, Layout WhenSet, Layout WhenClear) : Layout;
