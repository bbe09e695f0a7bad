namespace Qplc.Cli.Compiling;

internal static class Table
{
    /// <summary>Rows of cells, in columns as wide as their widest cell.</summary>
    public static string Of(string[][] rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        return string.Concat(
            rows.Select(row =>
                string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd() + "\n"
            )
        );
    }
}
