using Qplc.Language.Text;

namespace Qplc.Runtime.Decoding.Keys;

/// <summary>
/// A file of results that a user saved. The JSON parser keeps no positions, so a diagnostic finds
/// its place by searching the text.
/// </summary>
internal sealed class CountsFile(SourceText source)
{
    public string Text => source.Text;

    /// <summary>The limit on a file's size, which also holds for what is compressed in it.</summary>
    public long MaxBytes => (long)(source.Limits.Megabytes ?? ReadingLimits.FileMegabytes) << 20;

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

    public SourceSpan At(int offset) => new(source, Math.Min(offset, Text.Length), 0);
}
