namespace Qplc.Language.Layouts;

/// <summary>
/// How to read one value from the wires and the <c>result</c> register. It follows the value's source syntax, so no type is
/// needed to print it. Bits and wires that the chosen alternatives do not name mean nothing.
/// </summary>
internal abstract record Layout;

internal sealed record QubitLayout(int Wire) : Layout;

/// <summary><c>tt</c> when this bit of <c>result</c> is set, else <c>ff</c>.</summary>
internal sealed record BitLayout(int Bit) : Layout;

internal sealed record NumberLayout(long Value) : Layout;

/// <summary>
/// A run-time number: <paramref name="Offset"/>, which may be negative, plus what these bits of <c>result</c> hold. They are binary
/// digits, the least significant first, or in unary a run of ones and then zeros. A number outside Min to Max is no value.
/// </summary>
internal sealed record CounterLayout(ImmutableArray<int> Bits, bool IsUnary, long Offset, long Min, long Max) : Layout;

/// <summary>A list: the items of <paramref name="Front"/>, then the first <paramref name="Length"/> slots, or the last.</summary>
internal sealed record SlotsLayout(ImmutableArray<Layout> Front, CounterLayout Length, ImmutableArray<Layout> Slots, bool FillsFromEnd)
    : Layout;

/// <summary>No parts print as <c>()</c>.</summary>
internal sealed record TupleLayout(ImmutableArray<Layout> Parts) : Layout;

/// <summary>A <c>data</c> constructor, <c>tt</c> or <c>ff</c>; or <c>left</c>, <c>right</c> or <c>fold</c> with one field.</summary>
internal sealed record ConstructorLayout(string Name, ImmutableArray<Layout> Fields) : Layout;

internal sealed record ListLayout(ImmutableArray<Layout> Items) : Layout;

/// <summary>One of two layouts, chosen by a bit of <c>result</c>.</summary>
internal sealed record ChoiceLayout(int Bit, Layout WhenSet, Layout WhenClear) : Layout;
