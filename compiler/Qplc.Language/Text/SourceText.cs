namespace Qplc.Language.Text;

/// <summary>A file's text, with the name that diagnostics show for it.</summary>
internal sealed class SourceText(string name, string text)
{
    private int[]? lineStarts;

    public string Name { get; } = name;

    /// <summary>The text as it was written.</summary>
    public string Original { get; } = text;

    /// <summary>The text for parsers, at the same offsets: a typeset space, minus sign or quote is plain, and a lone CR is LF.</summary>
    public string Text { get; } =
        System.Text.Ascii.IsValid(text) && !text.Contains('\r')
            ? text
            : string.Create(text.Length, text, Plain);

    public ReadingLimits Limits { get; init; } = ReadingLimits.Default;

    public int LineCount => LineStarts.Length;

    private int[] LineStarts => lineStarts ??= FindLineStarts(Text);

    /// <summary>The line, counted from 1, that holds an offset.</summary>
    public int LineAt(int offset)
    {
        var found = Array.BinarySearch(LineStarts, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The column, counted from 1, of an offset.</summary>
    public int ColumnAt(int offset) => offset - StartOf(LineAt(offset)) + 1;

    /// <summary>The offset of a line, counted from 1.</summary>
    public int StartOf(int line) => LineStarts[line - 1];

    /// <summary>A line, counted from 1, without its ending.</summary>
    public string Line(int line) =>
        Text[StartOf(line)..(line < LineCount ? StartOf(line + 1) : Text.Length)].TrimEnd('\r', '\n');

    private static void Plain(Span<char> plain, string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            plain[i] = text[i] switch
            {
                '\r' when i + 1 == text.Length || text[i + 1] != '\n' => '\n',
                '\u00A0'
                or (>= '\u2000' and <= '\u200B')
                or '\u202F'
                or '\u205F'
                or '\u2060'
                or '\u3000'
                or '\uFEFF' => ' ',
                '−' or '\u2010' or '\u2011' or '\u2013' => '-',
                '∗' => '*',
                '’' or '′' => '\'',
                '“' or '”' => '"',
                var other => other,
            };
        }
    }

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        while (text.IndexOf('\n', starts[^1]) is >= 0 and var end)
            starts.Add(end + 1);
        return [.. starts];
    }
}
