using Qplc.Language.Text;

namespace Qplc.Runtime.Decoding;

/// <summary>
/// A file of results that a user saved. The JSON parser keeps no positions, so a diagnostic finds
/// its place by searching the text.
/// </summary>
internal sealed class CountsFile(SourceText source)
{
    public string Text => source.Text;

    /// <summary>The place of a diagnostic about the file as a whole.</summary>
    public SourceSpan WholeFile => Find("");

    /// <summary>Where a key first stands, by preference in quotes. Failing that, the start.</summary>
    public SourceSpan Find(string key)
    {
        var quotedKey = $"\"{key}\"";
        var quotedStart = Text.IndexOf(quotedKey, StringComparison.Ordinal);
        if (quotedStart >= 0)
            return new SourceSpan(source, quotedStart, quotedKey.Length);

        var bareStart = Text.IndexOf(key, StringComparison.Ordinal);
        if (bareStart >= 0)
            return new SourceSpan(source, bareStart, key.Length);
        return new SourceSpan(source, 0, 0);
    }

    /// <summary>The place at a line and a column, both counted from 0.</summary>
    public SourceSpan At(long line, long column)
    {
        var lineStart = 0;
        for (var skipped = 0; skipped < line; skipped++)
            lineStart = Text.IndexOf('\n', lineStart) + 1;

        var position = (int)Math.Min(lineStart + column, Text.Length);
        return new SourceSpan(source, position, 0);
    }
}
