using System.Text;

namespace Qplc.Cli.Output;

internal static class Table
{
    /// <summary>Rows of cells, in columns as wide as their widest cell.</summary>
    public static string Of(IReadOnlyList<string[]> rows)
    {
        var widths = new int[rows[0].Length];
        for (var column = 0; column < widths.Length; column++)
            widths[column] = rows.Max(row => row[column].Length);

        StringBuilder text = new();
        foreach (var row in rows)
        {
            var cells = row.Zip(widths, (cell, width) => cell.PadRight(width));
            text.Append(string.Join("  ", cells).TrimEnd()).Append('\n');
        }

        return text.ToString();
    }
}
