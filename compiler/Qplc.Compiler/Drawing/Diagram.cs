namespace Qplc.Compiler.Drawing;

/// <summary>
/// One body of a compiled file, laid out in columns from left to right, with a row for each qubit.
/// It is what a text drawing shows.
/// </summary>
/// <param name="Title">Empty for the main body.</param>
internal sealed record Diagram(string Title, ImmutableArray<string> RowNames, List<Column> Columns)
{
    /// <summary>The most rows times columns in any kind of drawing.</summary>
    public const long MaxCells = 2_000_000;

    public int LongestRowName => RowNames.Select(name => name.Length).DefaultIfEmpty().Max();

    /// <summary>A diagram of each routine, and then one of the main body.</summary>
    public static List<Diagram> Of(CompiledFile compiled)
    {
        var file = compiled.Printed;
        var placed = compiled.Circuit;
        List<Diagram> diagrams = [];
        foreach (var routine in placed.Body.Routines())
        {
            var rows = NameRows("w", routine.Inputs.Length);
            var columns = ColumnLayout.Of(routine.Body, rows.Length, file.NameOf, file.BodyOf(routine));
            diagrams.Add(new Diagram($"def {file.NameOf(routine)}", rows, columns));
        }

        var mainColumns = ColumnLayout.Of(placed.Body, placed.Width, file.NameOf, file.Main);
        diagrams.Add(new Diagram("", NameRows("q", placed.Width), mainColumns));
        return diagrams;
    }

    /// <summary>One diagram, in which the calls past some depth are boxes.</summary>
    public static Diagram ToDepth(CompiledFile compiled, int depth)
    {
        var placed = compiled.Circuit;
        var body = new CallFolding(depth).Fold(placed.Body);
        var columns = ColumnLayout.Of(body, placed.Width, box => box.Hint, compiled.Printed.Main);
        return new("", NameRows("q", placed.Width), columns);
    }

    private static ImmutableArray<string> NameRows(string register, int count) =>
        [.. Enumerable.Range(0, count).Select(row => $"{register}[{row}]")];
}
