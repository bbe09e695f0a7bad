namespace Qplc.Language.Text;

/// <summary>A file's text, with the name that diagnostics show for it.</summary>
internal sealed class SourceText(string name, string text)
{
    private int[]? lineStarts;

    public string Name { get; } = name;

    public string Text { get; } = text;

    private int[] LineStarts => lineStarts ??= FindLineStarts(Text);

    /// <summary>The line, counted from 1, that holds an offset.</summary>
    public int LineAt(int offset)
    {
        var found = Array.BinarySearch(LineStarts, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The column, counted from 1, of an offset.</summary>
    public int ColumnAt(int offset) => offset - LineStarts[LineAt(offset) - 1] + 1;

    /// <summary>A line, counted from 1, without its ending.</summary>
    public string Line(int line) =>
        Text[LineStarts[line - 1]..(line < LineStarts.Length ? LineStarts[line] : Text.Length)].TrimEnd('\r', '\n');

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
                starts.Add(i + 1);
        }

        return [.. starts];
    }
}
