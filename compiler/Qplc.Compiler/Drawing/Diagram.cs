namespace Qplc.Compiler.Drawing;

/// <summary>
/// One body of a compiled file, laid out in columns from left to right, with a row for each qubit.
/// The text and the SVG drawings both render it.
/// </summary>
/// <param name="Title">Empty for the main body.</param>
internal sealed record Diagram(string Title, ImmutableArray<string> RowNames, List<Column> Columns)
{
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
            var columns = ColumnLayout.Of(routine.Body, rows.Length, file, file.BodyOf(routine));
            diagrams.Add(new Diagram($"def {file.NameOf(routine)}", rows, columns));
        }

        var mainColumns = ColumnLayout.Of(placed.Body, placed.Width, file, file.Main);
        diagrams.Add(new Diagram("", NameRows("q", placed.Width), mainColumns));
        return diagrams;
    }

    private static ImmutableArray<string> NameRows(string register, int count) =>
        [.. Enumerable.Range(0, count).Select(row => $"{register}[{row}]")];
}
