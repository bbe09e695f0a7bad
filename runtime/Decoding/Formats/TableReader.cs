using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>
/// Finds the shots in a table. A row has a key, or a cell for each bit, and may have a count:
/// <code>
/// outcome,count      result[0],result[1],count      1,1,0
/// 011,660            1,0,660                        1,0,0
/// </code>
/// </summary>
internal sealed partial class TableReader
{
    private readonly RawCounts counts;
    private readonly CountsFile file;
    private readonly TableRows table;

    private TableReader(RawCounts counts)
    {
        this.counts = counts;
        file = counts.File;
        table = new TableRows(file);
    }

    public static void Read(RawCounts counts) => new TableReader(counts).ReadRows();

    private void ReadRows()
    {
        var rows = table.Read();
        var first = rows.FirstOrDefault() ?? throw RuntimeDiagnostics.NoShots(file.WholeFile);
        var hasHeader = first.Any(cell => !Datum().IsMatch(cell));
        if (hasHeader)
            rows = rows.Skip(1);
        if (!rows.Any())
            throw RuntimeDiagnostics.UnknownFormat(file.WholeFile);

        var columns = hasHeader ? ChooseByName(first) : ChooseByContent(first.Length, rows);
        if (columns is { Key: [var key], Weight: { } weight } && !CountName().IsMatch(first[weight]))
            RefuseSwappedColumns(rows, key, weight);

        counts.MayBeSpreadsheet = columns.Key.Count == 1;
        foreach (var row in rows)
        {
            if (row.Length > first.Length || row.Length <= columns.Last)
                throw RuntimeDiagnostics.RaggedRow(FindRow(row), row.Length, first.Length);
            AddRow(row, columns);
        }
    }

    /// <summary>The row <c>5,110</c> also reads as the integer key 5, with 110 shots.</summary>
    private void RefuseSwappedColumns(IEnumerable<string[]> rows, int key, int weight)
    {
        var width = counts.Memory.ResultWidth;
        bool IsBitString(string? cell) => cell?.Length == width && !cell.ContainsAnyExcept('0', '1');
        bool HoldsBitStrings(int column) => rows.All(row => IsBitString(row.ElementAtOrDefault(column)));
        if (width > 1 && HoldsBitStrings(weight) && !HoldsBitStrings(key))
            throw RuntimeDiagnostics.KeyInPlaceOfCount(file.Find(rows.First()[weight]));
    }

    private void AddRow(string[] row, Columns columns)
    {
        var key = row[columns.Key[0]];
        if (columns.Key.Count > 1)
            key = $"[{string.Join(',', columns.Key.Select(column => row[column]))}]";

        if (columns.Key.Any(column => row[column].Length == 0))
            throw RuntimeDiagnostics.EmptyCell(FindRow(row));
        if (columns.Weight is { } weight)
            counts.AddWeighted(key, NormaliseNumber(row[weight]));
        else
            counts.AddShot(key);
    }

    private Columns ChooseByContent(int width, IEnumerable<string[]> rows)
    {
        // Two columns are a key and its count, unless they can be the two bits of a shot.
        static bool IsBit(string cell) => ListParser.ReadBit(cell) is not null;
        var isTwoBits = counts.Memory.ResultWidth == 2 && rows.All(row => row.All(IsBit));
        if (width == 2 && !isTwoBits)
            return new([0], Weight: 1);
        return new([.. Enumerable.Range(0, width)], Weight: null);
    }

    private Columns ChooseByName(string[] header)
    {
        var all = Enumerable.Range(0, header.Length).ToList();
        List<int> Named(Regex name) => all.FindAll(column => name.IsMatch(header[column]));
        var weights = Named(CountName()).Concat(Named(ProbabilityName())).ToList();
        var weight = weights.Cast<int?>().FirstOrDefault();
        var others = all.Except(weights).ToList();
        if (others.Exists(column => ResultBitName().IsMatch(header[column])))
        {
            others.RemoveAll(Named(IndexName()).Contains);
            var bits = others.ConvertAll(column => ClassicalMemory.ParseBit(header[column]));
            counts.Columns = ColumnMap.Of(file, counts.Memory, bits);
            return new(others, weight);
        }

        // pandas numbers the rows in a first column with no name, but a Series has its keys there.
        var data = others.Except(Named(IndexName())).ToList();
        var keys = data.Intersect(Named(KeyName())).ToList();
        var isNumberedShots = data.Count == 1 && keys.Count == 1;
        if (header.Length == 2 && weight is null && !isNumberedShots)
            return new([0], Weight: 1);
        if (others.Count == 1)
            return new(others, weight);
        if (keys.Count == 1 && (weight is not null || data.Count == 1))
            return new(keys, weight);
        if (data.Count > 0 && AreNumbered(data.ConvertAll(column => header[column])))
            return new(data, weight);
        throw RuntimeDiagnostics.UnknownColumns(file.WholeFile, header);
    }

    /// <summary>Whether names count up from 0, as in <c>0,1,2</c> or <c>q0,q1,q2</c>.</summary>
    private static bool AreNumbered(List<string> names) =>
        names.Index().All(name => Number().Match(name.Item).Value == $"{name.Index}");

    /// <summary>Undoes a spreadsheet's formats: <c>1,024</c>, <c>0,66</c> and <c>66%</c>.</summary>
    private string NormaliseNumber(string cell)
    {
        // No count has a leading zero, so this is a key in the wrong column.
        if (cell is ['0', >= '0' and <= '9', ..])
            throw RuntimeDiagnostics.KeyInPlaceOfCount(file.Find(cell));
        if (GroupedThousands().IsMatch(cell))
            return string.Concat(cell.Where(char.IsAsciiDigit));

        var number = cell.Replace(',', '.');
        var digits = number.TrimEnd('%', ' ');
        if (digits == number || !double.TryParse(digits, CultureInfo.InvariantCulture, out var percent))
            return number;
        return (percent / 100).ToString("0.0################", CultureInfo.InvariantCulture);
    }

    private SourceSpan FindRow(string[] row) => file.Find(string.Join(table.Separator, row));

    /// <summary>A cell that is a key, a bit or a number, and so is not a column's name.</summary>
    [GeneratedRegex(@"\A(?:[-0-9(\[.]|(?:One|Zero|Loss|L[01L]*|true|false)\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Datum();

    [GeneratedRegex(@"count|freq|shots|occurrences|\An\z", RegexOptions.IgnoreCase)]
    private static partial Regex CountName();

    [GeneratedRegex("prob|percent|weight", RegexOptions.IgnoreCase)]
    private static partial Regex ProbabilityName();

    [GeneratedRegex("outcome|result|bits|string|state|key|measurement|sample", RegexOptions.IgnoreCase)]
    private static partial Regex KeyName();

    [GeneratedRegex(@"\A(?:|shot|index|Unnamed: 0)\z", RegexOptions.IgnoreCase)]
    private static partial Regex IndexName();

    [GeneratedRegex(@"\Aresult[\[_][0-9]")]
    private static partial Regex ResultBitName();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    /// <summary>A lone <c>1.000</c> is left as it is, since it may be a probability.</summary>
    [GeneratedRegex(@"\A(?!1\.000\z)[1-9][0-9]{0,2}(?:[,. '][0-9]{3})+\z")]
    private static partial Regex GroupedThousands();

    /// <param name="Key">One column with whole keys, or one for each bit.</param>
    /// <param name="Weight">The column of counts. Without one, each row is a shot.</param>
    private sealed record Columns(List<int> Key, int? Weight)
    {
        public int Last { get; } = Math.Max(Key.Max(), Weight ?? 0);
    }
}
