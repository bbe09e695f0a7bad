namespace Qplc.Language.Layouts;

/// <summary>
/// How to read one value from the wires and the <c>result</c> register. It follows the value's source syntax, so no type is
/// needed to print it. Bits and wires that the chosen alternatives do not name mean nothing.
/// </summary>
internal abstract record Layout;

internal sealed record QubitLayout(int Wire) : Layout;

/// <summary><c>tt</c> when this bit of <c>result</c> is set, else <c>ff</c>.</summary>
internal sealed record BitLayout(int Bit) : Layout;

/// <summary>
/// A <c>Nat</c>: <paramref name="Offset"/> plus the number in these bits of <c>result</c>, least significant first.
/// Outside <paramref name="Min"/> to <paramref name="Max"/> it is no value. With no bits it is a constant.
/// </summary>
internal sealed record NumberLayout(ImmutableArray<int> Bits, long Offset, long Min, long Max) : Layout;

/// <summary>No parts print as <c>()</c>. A last part that turns out to be a tuple prints flat: <c>(a, b, c)</c>.</summary>
internal sealed record TupleLayout(ImmutableArray<Layout> Parts) : Layout;

/// <summary>A <c>data</c> constructor, <c>tt</c> or <c>ff</c>; or <c>left</c>, <c>right</c> or <c>fold</c> with one field.</summary>
internal sealed record ConstructorLayout(string Name, ImmutableArray<Layout> Fields) : Layout;

/// <summary>The end of its slots that a list fills first.</summary>
internal enum Anchor
{
    /// <summary>A list of n items is the first n slots.</summary>
    Head,

    /// <summary>A list of n items is the last n slots.</summary>
    Tail,
}

/// <summary>A list. With no <paramref name="Length"/> it fills all its slots.</summary>
internal sealed record ListLayout(ImmutableArray<Layout> Slots, NumberLayout? Length, Anchor Anchor) : Layout;

/// <summary>One of two layouts, chosen by a bit of <c>result</c>.</summary>
internal sealed record ChoiceLayout(int Bit, Layout WhenSet, Layout WhenClear) : Layout;
