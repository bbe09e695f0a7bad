namespace Qplc.Language.Layouts;

/// <summary>
/// A value whose parts are in cells that link to each other, as in a heap. It suits a tree whose
/// shape depends on the run, which would need a slot for every place that a node could have.
/// </summary>
/// <param name="Root">The value. It and the cells may hold links.</param>
internal sealed record TableLayout(Layout Root, ImmutableArray<Layout> Cells) : Layout;

/// <summary>The value of one cell of the nearest enclosing <see cref="TableLayout"/>.</summary>
/// <param name="Index">The position of the cell, from 0.</param>
internal sealed record LinkLayout(CounterLayout Index) : Layout;

/// <summary>A list with one more item at its front than another.</summary>
internal sealed record ConsLayout(Layout Head, Layout Tail) : Layout;
