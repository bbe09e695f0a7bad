using Qplc.Language.Layouts;

namespace Qplc.Compiler.Printing;

/// <summary>
/// Turns names from the source into safe identifiers: ASCII, unique in the file, and not a word
/// that OpenQASM or the printer uses.
/// </summary>
internal sealed class IdentifierSupply
{
    private readonly HashSet<string> taken = [.. QasmNames.Reserved];
    private readonly Dictionary<string, int> lastSuffixes = [];

    public void Reserve(string identifier) => taken.Add(identifier);

    /// <param name="fallback">Goes in front, if the hint does not start with a letter.</param>
    public string New(string hint, string fallback)
    {
        var stem = string.Concat(hint.Where(QasmNames.IsIdentifierCharacter)).TrimStart('_');
        if (stem.Length == 0 || !char.IsAsciiLetter(stem[0]))
            stem = fallback + stem;

        var name = stem;
        while (!taken.Add(name))
        {
            var suffix = lastSuffixes.GetValueOrDefault(stem) + 1;
            lastSuffixes[stem] = suffix;
            name = $"{stem}_{suffix}";
        }

        return name;
    }
}
