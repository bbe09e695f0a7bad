using System.Text;

namespace Qplc.Language.Text;

/// <summary>
/// A file's text, with the name that diagnostics show for it. Lines and columns count from 1.
/// </summary>
internal sealed class SourceText(string name, string text)
{
    private int[]? lineStarts;

    public string Name { get; } = name;

    /// <summary>The text as it was written.</summary>
    public string Original { get; } = text;

    /// <summary>
    /// The text that parsers read. Typeset spaces, minus signs and quotes, as pasted from a paper,
    /// are replaced by ASCII, and a lone CR by LF. Offsets are the same as in the original.
    /// </summary>
    public string Text { get; } = Normalise(text);

    public ReadingLimits Limits { get; init; } = ReadingLimits.Default;

    /// <summary>Reads an imported file in place of the disk, as an editor does for unsaved ones.</summary>
    public Func<string, SourceText>? ReadImport { get; init; }

    /// <summary>An import's path stands in quotes, so this rules most programs out without parsing.</summary>
    public bool MayImportFiles => Text.Contains('"');

    /// <summary>The call for which this view of the text was made, if any.</summary>
    public InlinedCall? InlinedAt { get; private set; }

    public int LineCount => LineStarts.Length;

    private int[] LineStarts => lineStarts ??= FindLineStarts(Text);

    public SourceText AsSeenIn(InlinedCall call)
    {
        var view = (SourceText)MemberwiseClone();
        view.lineStarts = LineStarts;
        view.InlinedAt = call;
        return view;
    }

    public int LineAt(int offset)
    {
        // A miss gives the complement of the next line's index, which is this line's number.
        var index = Array.BinarySearch(LineStarts, offset);
        if (index < 0)
            return ~index;
        return index + 1;
    }

    public int ColumnAt(int offset) => offset - StartOf(LineAt(offset)) + 1;

    /// <summary>The offset of a line's first character.</summary>
    public int StartOf(int line) => LineStarts[line - 1];

    /// <summary>The text of a line, without its line ending.</summary>
    public string Line(int line)
    {
        var end = line < LineCount ? StartOf(line + 1) : Text.Length;
        return Text[StartOf(line)..end].TrimEnd('\r', '\n');
    }

    private static string Normalise(string text)
    {
        if (Ascii.IsValid(text) && !text.Contains('\r'))
            return text;
        return string.Create(text.Length, text, WriteNormalised);
    }

    private static void WriteNormalised(Span<char> normalised, string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\r' && !text.AsSpan(i).StartsWith("\r\n"))
                normalised[i] = '\n';
            else
                normalised[i] = PlainFormOf(text[i]);
        }
    }

    private static char PlainFormOf(char character) =>
        character switch
        {
            '\u00A0' or '\u202F' or '\u205F' or '\u3000' => ' ',
            >= '\u2000' and <= '\u200A' => ' ',
            '\u200B' or '\u2060' or '\uFEFF' => ' ', // These have no width.
            '−' or '\u2010' or '\u2011' or '\u2013' => '-',
            '∗' => '*',
            '’' or '′' => '\'',
            '“' or '”' => '"',
            _ => character,
        };

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        var lineEnd = text.IndexOf('\n');
        while (lineEnd >= 0)
        {
            starts.Add(lineEnd + 1);
            lineEnd = text.IndexOf('\n', lineEnd + 1);
        }

        return [.. starts];
    }
}
