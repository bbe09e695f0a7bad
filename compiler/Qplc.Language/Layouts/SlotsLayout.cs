namespace Qplc.Language.Layouts;

/// <summary>A list whose length depends on the run. It has a slot for each item that it may hold.</summary>
/// <param name="Front">Items that are always there, before those in the slots.</param>
/// <param name="Length">The number of slots in use.</param>
/// <param name="FillsFromEnd">Whether the slots in use are the last ones, and not the first.</param>
internal sealed record SlotsLayout(
    ImmutableArray<Layout> Front,
    CounterLayout Length,
    ImmutableArray<Layout> Slots,
    bool FillsFromEnd
) : Layout
{
    /// <summary>The items of the list, or null if the bits hold no valid length.</summary>
    public ImmutableArray<Layout>? Read(Func<int, bool> bit)
    {
        if (Length.Read(bit) is not { } length || length > Slots.Length)
            return null;

        var used = (int)length;
        var start = FillsFromEnd ? Slots.Length - used : 0;
        return [.. Front, .. Slots.AsSpan(start, used)];
    }
}
