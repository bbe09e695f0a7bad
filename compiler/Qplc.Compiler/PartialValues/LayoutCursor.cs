namespace Qplc.Compiler.PartialValues;

/// <summary>Keeps track of the <see cref="Position"/> during a walk down a layout.</summary>
/// <param name="Depths">
/// For each inductive type that has been entered, how many levels of it.
/// </param>
internal readonly record struct LayoutCursor(string Route, ImmutableDictionary<InternedType, long> Depths)
{
    public static LayoutCursor Root => new("", []);

    public LayoutCursor First => Step('1');

    public LayoutCursor Second => Step('2');

    public LayoutCursor Left => Step('L');

    public LayoutCursor Right => Step('R');

    public Position PositionOf(InternedType type) => new(Route, type);

    public long DepthIn(InternedType tree) => Depths.GetValueOrDefault(tree);

    public LayoutCursor InsideTree(InternedType tree) =>
        this with
        {
            Depths = Depths.SetItem(tree, DepthIn(tree) + 1),
        };

    public LayoutCursor InsideList(InternedType list) => this with { Depths = Depths.SetItem(list, 0) };

    /// <summary>A route ends at the first inductive value.</summary>
    private LayoutCursor Step(char step)
    {
        if (!Depths.IsEmpty)
            return this;
        return this with { Route = Route + step };
    }
}
