using System.Text;
using Qplc.Language.Diagnostics;

namespace Qplc.Language.Text;

internal readonly record struct Token(string Text, SourceSpan Span);

/// <summary>Finds where tokens end. Each method takes an offset, and gives it back when no such token starts there.</summary>
internal sealed class Tokeniser(SourceText source, int errorCode)
{
    private readonly string text = source.Text;

    // A parser tries many alternatives at one place, so the last answer is usually the next.
    private (int From, int To) lastSkip = (-1, -1);

    public Token Between(int start, int end) => new(text[start..end], new(source, start, end - start));

    /// <summary>Passes white space and comments.</summary>
    public int Skip(int from)
    {
        if (from != lastSkip.From)
        {
            var at = Run(from, char.IsWhiteSpace);
            while (CommentEnd(at) is var end && end > at)
                at = Run(end, char.IsWhiteSpace);
            lastSkip = (from, at);
        }

        return lastSkip.To;
    }

    /// <summary>The tokens and the comments from an offset on, with no regard to any grammar.</summary>
    public IEnumerable<Token> Pieces(int from)
    {
        while ((from = Run(from, char.IsWhiteSpace)) < text.Length)
            yield return Between(from, from = Math.Max(CommentEnd(from), TokenEnd(from)));
    }

    public IEnumerable<Token> Tokens(int from) => Pieces(from).Where(piece => !IsComment(piece));

    public static bool IsComment(Token piece) => piece.Text is ['/', '/' or '*', ..];

    public int TokenEnd(int at) =>
        at == text.Length ? at
        : Is(at, "*=") || Is(at, "::") || Is(at, "->") || char.IsSurrogatePair(text, at)
            ? Math.Max(at + 2, WordEnd(at))
        : Math.Max(Math.Max(WordEnd(at), DecimalEnd(at)), Math.Max(QuotedEnd(at), at + 1));

    /// <summary><paramref name="letters"/> are taken as letters too.</summary>
    public int WordEnd(int at, string letters = "")
    {
        var end = at;
        while (end < text.Length && Rune.TryGetRuneAt(text, end, out var next))
        {
            var isLetter =
                next.Value == '_'
                || (Rune.IsLetter(next) && next.Value is not ('μ' or 'π'))
                || letters.Contains(text[end]);
            if (!isLetter && !(end > at && (Rune.IsDigit(next) || next.Value == '\'' || IsAccent(next))))
                break;
            end += next.Utf16SequenceLength;
        }

        return end;
    }

    public int IntegerEnd(int at) => Run(at, char.IsAsciiDigit);

    public int DecimalEnd(int at)
    {
        var end = IntegerEnd(at);
        if (Is(end, ".") && IntegerEnd(end + 1) is var fraction && fraction > at + 1)
            end = fraction;
        if (end == at || !(Is(end, "e") || Is(end, "E")))
            return end;
        var digits = Is(end + 1, "-") || Is(end + 1, "+") ? end + 2 : end + 1;
        return IntegerEnd(digits) is var exponent && exponent > digits ? exponent : end;
    }

    public int QuotedEnd(int at) =>
        Is(at, "\"") && Run(at + 1, c => c is not ('"' or '\n')) is var end && Is(end, "\"") ? end + 1 : at;

    public bool Is(int at, string word) =>
        at < text.Length && text[at] == word[0] && text.AsSpan(at).StartsWith(word);

    private static bool IsAccent(Rune rune) =>
        Rune.GetUnicodeCategory(rune) == System.Globalization.UnicodeCategory.NonSpacingMark;

    private int CommentEnd(int at) =>
        Is(at, "//") ? Run(at, c => c is not ('\n' or '\r'))
        : !Is(at, "/*") ? at
        : text.IndexOf("*/", at + 2, StringComparison.Ordinal) is >= 0 and var end ? end + 2
        : throw DiagnosticException.Error(
            errorCode,
            new(source, at, 2),
            "expected '*/' to close this comment"
        );

    private int Run(int at, Func<char, bool> accepts)
    {
        while (at < text.Length && accepts(text[at]))
            at++;
        return at;
    }
}
