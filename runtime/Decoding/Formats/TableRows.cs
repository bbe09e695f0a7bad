using System.Text.RegularExpressions;
using nietras.SeparatedValues;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>The cells of a CSV or TSV file, as spreadsheets and pandas save them.</summary>
internal sealed partial class TableRows
{
    private readonly CountsFile file;
    private readonly string text;

    public TableRows(CountsFile file)
    {
        this.file = file;
        var preamble = Preamble().Match(file.Text);
        text = file.Text[preamble.Length..];
        Separator = ChooseSeparator(preamble.Groups["separator"].Value, text);
    }

    public char Separator { get; }

    /// <summary>Each row that is not blank, without the empty cells at its end.</summary>
    public IEnumerable<string[]> Read()
    {
        var options = new SepReaderOptions(new Sep(Separator))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.All,
            DisableColCountCheck = true,
        };
        using var reader = options.FromText(text);
        while (MoveNext(reader))
        {
            var cells = CellsOf(reader.Current);
            if (cells.Length > 0)
                yield return cells;
        }
    }

    /// <summary>Where a comma is the decimal mark, spreadsheets separate with semicolons.</summary>
    private static char ChooseSeparator(string stated, string text)
    {
        var candidates = stated + FirstLine().Match(text).Value;
        return "\t;,".FirstOrDefault(candidates.Contains, ',');
    }

    private static string[] CellsOf(SepReader.Row row)
    {
        var count = row.ColCount;
        while (count > 0 && row[count - 1].Span.IsEmpty)
            count--;

        var cells = new string[count];
        for (var column = 0; column < count; column++)
            cells[column] = WithoutTextMark(row[column].Span).ToString();
        return cells;
    }

    /// <summary>People keep leading zeros by writing <c>="011"</c> or <c>'011</c>.</summary>
    private static ReadOnlySpan<char> WithoutTextMark(ReadOnlySpan<char> cell) =>
        cell.TrimStart('=').Trim("'\"");

    private bool MoveNext(SepReader reader)
    {
        try
        {
            return reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            // The library refuses a row of over 16 million characters, as an open quote makes.
            throw RuntimeDiagnostics.UnknownFormat(file.WholeFile);
        }
    }

    /// <summary>Blank lines, comments, and Excel's line <c>sep=;</c>.</summary>
    [GeneratedRegex(@"\A(?:[ \r]*\n|# [^\n]*\n|sep=(?<separator>[,;\t])\r?\n)*")]
    private static partial Regex Preamble();

    [GeneratedRegex(@"\A[^\n]*")]
    private static partial Regex FirstLine();
}
