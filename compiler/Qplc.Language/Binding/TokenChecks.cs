using System.Globalization;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>The checks on names and literals that several binders need.</summary>
internal static class TokenChecks
{
    private const long IntegerLimit = 1L << 62;

    /// <summary>Throws at the first name that is repeated.</summary>
    public static void RequireDistinct(ImmutableArray<Token> names)
    {
        if (names.Length < 2)
            return;

        Dictionary<string, SourceSpan> firstUses = [];
        foreach (var name in names)
        {
            if (!firstUses.TryAdd(name.Text, name.Span))
                throw LanguageErrors.RepeatedName(name, firstUses[name.Text]).ToException();
        }
    }

    /// <summary>
    /// The name for an error about the number of operands. Each <c>ctrl</c> changes that number, so
    /// with one the name includes its modifiers.
    /// </summary>
    public static Token NameWithControls(ImmutableArray<Token> modifiers, Token name)
    {
        if (!modifiers.Any(modifier => modifier.Text == "ctrl"))
            return name;

        var words = modifiers.Add(name).Select(word => word.Text);
        return name.WithText(string.Join(' ', words));
    }

    /// <summary>The value of a whole number. Throws if it is too large.</summary>
    public static long ParseInteger(Token digits)
    {
        var fits = long.TryParse(digits.Text, CultureInfo.InvariantCulture, out var value);
        if (!fits || value >= IntegerLimit)
            throw LanguageErrors.IntegerTooLarge(digits.Span).ToException();
        return value;
    }

    /// <summary>The n of <c>while^n</c> or <c>proc f^n</c>. Null if it is absent or has an error.</summary>
    public static long? ParseIndex(Token? written, ErrorReporter reporter)
    {
        long? index = null;
        if (written is { } digits)
            reporter.Try(() => index = ParseInteger(digits));
        return index;
    }
}
