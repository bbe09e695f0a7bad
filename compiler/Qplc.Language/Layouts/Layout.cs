namespace Qplc.Language.Layouts;

/// <summary>
/// How to read one value from the wires and the <c>result</c> register. It follows the value's source syntax, so no type is
/// needed to print it. Bits and wires that the chosen alternatives do not name mean nothing.
/// </summary>
internal abstract record Layout
{
    /// <summary>This layout and all those inside it, in every alternative, from left to right.</summary>
    public IEnumerable<Layout> WithParts()
    {
        for (Stack<Layout> pending = new([this]); pending.TryPop(out var layout); )
        {
            yield return layout;
            var parts = layout switch
            {
                TupleLayout tuple => tuple.Parts,
                ConstructorLayout data => data.Fields,
                ListLayout list => list.Items,
                SlotsLayout list => [.. list.Front, list.Length, .. list.Slots],
                ChoiceLayout choice => [choice.WhenSet, choice.WhenClear],
                _ => [],
            };
            for (var i = parts.Length - 1; i >= 0; i--)
                pending.Push(parts[i]);
        }
    }
}

internal sealed record QubitLayout(int Wire) : Layout;

/// <summary><c>tt</c> when this bit of <c>result</c> is set, else <c>ff</c>.</summary>
internal sealed record BitLayout(int Bit) : Layout;

internal sealed record NumberLayout(long Value) : Layout;

/// <summary>
/// A run-time number: <paramref name="Offset"/>, which may be negative, plus what these bits of <c>result</c> hold. They are binary
/// digits, the least significant first, or in unary a run of ones and then zeros. A number outside Min to Max is no value.
/// </summary>
internal sealed record CounterLayout(ImmutableArray<int> Bits, bool IsUnary, long Offset, long Min, long Max)
    : Layout
{
    /// <summary>Null when the bits hold no value.</summary>
    public long? Read(Func<int, bool> bit)
    {
        Int128 number = Offset;
        for (var place = 0; place < Bits.Length; place++)
        {
            if (!bit(Bits[place]))
                continue;
            if (IsUnary ? number != (Int128)Offset + place : place >= 64)
                return null;
            number += IsUnary ? 1 : Int128.One << place;
        }

        return number >= Min && number <= Max ? (long)number : null;
    }
}

/// <summary>A list: the items of <paramref name="Front"/>, then the first <paramref name="Length"/> slots, or the last.</summary>
internal sealed record SlotsLayout(
    ImmutableArray<Layout> Front,
    CounterLayout Length,
    ImmutableArray<Layout> Slots,
    bool FillsFromEnd
) : Layout
{
    /// <summary>The items that the list holds, or null when the bits hold no length.</summary>
    public ImmutableArray<Layout>? Read(Func<int, bool> bit) =>
        Length.Read(bit) is { } length && length <= Slots.Length
            ? [.. Front, .. Slots.AsSpan(FillsFromEnd ? Slots.Length - (int)length : 0, (int)length)]
            : null;
}

/// <summary>No parts print as <c>()</c>.</summary>
internal sealed record TupleLayout(ImmutableArray<Layout> Parts) : Layout;

/// <summary>A <c>data</c> constructor, <c>tt</c> or <c>ff</c>; or <c>left</c>, <c>right</c> or <c>fold</c> with one field.</summary>
internal sealed record ConstructorLayout(string Name, ImmutableArray<Layout> Fields) : Layout;

internal sealed record ListLayout(ImmutableArray<Layout> Items) : Layout;

/// <summary>One of two layouts, chosen by a bit of <c>result</c>.</summary>
internal sealed record ChoiceLayout(int Bit, Layout WhenSet, Layout WhenClear) : Layout;
