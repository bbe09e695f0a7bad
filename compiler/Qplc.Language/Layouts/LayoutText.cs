using System.Text;
using Qplc.Language.Support;

namespace Qplc.Language.Layouts;

/// <summary>Prints a layout: as it stands in a header, or, given the bits of <c>result</c>, as the value that it then holds.</summary>
internal sealed class LayoutText(Func<int, string> qubit, Func<int, bool>? bit = null)
{
    private const int ShortestRun = 3;

    /// <summary>When given, neighbours are written as runs, such as <c>q[0..7]</c>, with these numbers for the wires.</summary>
    public Func<int, int>? WireInRun { get; init; }

    /// <summary>Whether anything printed so far had bits that no value has.</summary>
    public bool MetInvalidBits { get; private set; }

    public string Print(Layout layout)
    {
        StringBuilder text = new();
        Write(layout, text);
        return text.ToString();
    }

    private Layout Resolve(Layout layout)
    {
        while (bit is not null && layout is ChoiceLayout choice)
            layout = bit(choice.Bit) ? choice.WhenSet : choice.WhenClear;
        return layout;
    }

    private StringBuilder Write(Layout layout, StringBuilder text) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Write, layout, text)
            : Resolve(layout) switch
            {
                QubitLayout wire => text.Append(qubit(wire.Wire)),
                BitLayout flag => text.Append(
                    bit is null ? $"result[{flag.Bit}]"
                    : bit(flag.Bit) ? "tt"
                    : "ff"
                ),
                NumberLayout number => text.Append(number.Value),
                TupleLayout tuple => WriteAll(tuple.Parts, text.Append('(')).Append(')'),
                ListLayout list => WriteAll(list.Items, text.Append('[')).Append(']'),
                ConstructorLayout { Name: "left" or "right" or "fold" } prefix => Write(
                    prefix.Fields[0],
                    text.Append(prefix.Name).Append(' ')
                ),
                ConstructorLayout { Fields.IsEmpty: true } constant => text.Append(constant.Name),
                ConstructorLayout data => WriteAll(data.Fields, text.Append(data.Name).Append('('))
                    .Append(')'),
                CounterLayout counter when bit is not null => counter.Read(bit) is { } number
                    ? text.Append(number)
                    : Invalid(text),
                CounterLayout counter => WriteCounter(counter, text),
                SlotsLayout list when bit is not null => list.Read(bit) is { } items
                    ? Write(new ListLayout(items), text)
                    : Invalid(text),
                SlotsLayout list => WriteSlots(list, text),
                ChoiceLayout choice => Write(
                    choice.WhenClear,
                    Write(choice.WhenSet, text.Append("if result[").Append(choice.Bit).Append("] then "))
                        .Append(" else ")
                ),
                _ => throw new System.Diagnostics.UnreachableException(),
            };

    private StringBuilder Invalid(StringBuilder text)
    {
        MetInvalidBits = true;
        return text.Append('?');
    }

    private StringBuilder WriteCounter(CounterLayout counter, StringBuilder text)
    {
        text.Append(counter.IsUnary ? "{unary " : "{binary ");
        Write(new ListLayout([.. counter.Bits.Select(index => new BitLayout(index))]), text);
        if (counter.Offset != 0)
            text.Append(counter.Offset < 0 ? " - " : " + ").Append(Math.Abs(counter.Offset));
        return text.Append(" in ").Append(counter.Min).Append("..").Append(counter.Max).Append('}');
    }

    private StringBuilder WriteSlots(SlotsLayout list, StringBuilder text)
    {
        text.Append('{');
        if (!list.Front.IsEmpty)
            Write(new ListLayout(list.Front), text).Append(" then ");
        WriteCounter(list.Length, text.Append(list.FillsFromEnd ? "last " : "first "));
        return Write(new ListLayout(list.Slots), text.Append(" of ")).Append('}');
    }

    private StringBuilder WriteAll(ImmutableArray<Layout> parts, StringBuilder text)
    {
        for (var i = 0; i < parts.Length; i++)
        {
            Write(parts[i], i == 0 ? text : text.Append(", "));
            if (WireInRun is not null && RunLength(parts.AsSpan()[i..]) is var length and >= ShortestRun)
            {
                i += length - 1;
                text.Length--;
                text.Append("..").Append(IndexOf(parts[i])).Append(']');
            }
        }

        return text;
    }

    private int? IndexOf(Layout layout) =>
        layout is QubitLayout wire ? WireInRun!(wire.Wire) : (layout as BitLayout)?.Bit;

    /// <summary>How many of the first parts are wires, or bits, that count up or down by one.</summary>
    private int RunLength(ReadOnlySpan<Layout> parts)
    {
        if (
            parts.Length < ShortestRun
            || IndexOf(parts[1]) - IndexOf(parts[0]) is not ((1 or -1) and var step)
        )
            return 1;
        var length = 1;
        while (
            length < parts.Length
            && parts[length].GetType() == parts[0].GetType()
            && IndexOf(parts[length]) == IndexOf(parts[length - 1]) + step
        )
            length++;
        return length;
    }
}
