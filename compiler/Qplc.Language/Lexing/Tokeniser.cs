using System.Globalization;
using System.Text;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Lexing;

/// <summary>
/// Finds the tokens of a text on demand. Each method whose name ends in <c>End</c> takes an offset
/// and returns where that kind of token ends, or the same offset if none starts there.
/// </summary>
/// <param name="errorCode">The code of the error for a comment that is never closed.</param>
internal sealed class Tokeniser(SourceText source, int errorCode = LanguageErrors.SyntaxCode)
{
    private readonly string text = source.Text;

    // A parser tries many alternatives at one offset, so the last skip is usually asked for again.
    private int lastSkipStart = -1;
    private int lastSkipEnd;

    public Token TokenBetween(int start, int end)
    {
        SourceSpan span = new(source, start, end - start);
        return new(text[start..end], span);
    }

    /// <summary>The token that starts at an offset. At the end of the text it is empty.</summary>
    public Token TokenAt(int at) => TokenBetween(at, TokenEnd(at));

    /// <summary>The tokens and the comments from an offset on, without regard to any grammar.</summary>
    public IEnumerable<Token> TokensAndComments(int from = 0)
    {
        var start = SkipWhiteSpace(from);
        while (start < text.Length)
        {
            var end = Math.Max(CommentEnd(start), TokenEnd(start));
            yield return TokenBetween(start, end);
            start = SkipWhiteSpace(end);
        }
    }

    public IEnumerable<Token> Tokens(int from = 0) =>
        TokensAndComments(from).Where(token => !token.IsComment);

    /// <summary>Skips white space and comments, and returns the offset of the next token.</summary>
    public int SkipTrivia(int from)
    {
        if (from == lastSkipStart)
            return lastSkipEnd;

        var at = SkipWhiteSpace(from);
        var afterComment = CommentEnd(at);
        while (afterComment > at)
        {
            at = SkipWhiteSpace(afterComment);
            afterComment = CommentEnd(at);
        }

        lastSkipStart = from;
        lastSkipEnd = at;
        return at;
    }

    public bool HasAt(int at, string word)
    {
        // Most calls fail at the first character, so that is tested without a slice.
        if (at >= text.Length || text[at] != word[0])
            return false;
        return text.AsSpan(at).StartsWith(word);
    }

    public bool HasWordAt(int at) => WordEnd(at) > at;

    /// <summary>A word is a letter, followed by any letters, digits, primes and accents.</summary>
    public int WordEnd(int at)
    {
        var end = at;
        while (end < text.Length && Rune.TryGetRuneAt(text, end, out var next))
        {
            var belongs = IsLetter(next) || (end > at && MayFollowLetter(next));
            if (!belongs)
                break;
            end += next.Utf16SequenceLength;
        }

        return end;
    }

    public int IntegerEnd(int at) => SkipWhile(at, char.IsAsciiDigit);

    /// <summary>A decimal is written as <c>1</c>, <c>1.</c>, <c>.5</c> or <c>1.5e-3</c>. But <c>1..5</c> is a range.</summary>
    public int DecimalEnd(int at)
    {
        var end = IntegerEnd(at);
        if (HasAt(end, ".") && !HasAt(end, ".."))
        {
            var fractionEnd = IntegerEnd(end + 1);
            var hasDigits = fractionEnd > at + 1;
            if (hasDigits)
                end = fractionEnd;
        }

        if (end == at)
            return at;
        return ExponentEnd(end);
    }

    /// <summary>Quoted text has no escapes, and stays on one line.</summary>
    public int QuotedEnd(int at)
    {
        if (!HasAt(at, "\""))
            return at;

        var close = SkipWhile(at + 1, c => c is not ('"' or '\n'));
        if (!HasAt(close, "\""))
            return at;
        return close + 1;
    }

    private static bool IsLetter(Rune rune) =>
        rune.Value switch
        {
            '_' => true,
            'μ' or 'π' => false, // These are symbols, so that μX is two tokens.
            _ => Rune.IsLetter(rune),
        };

    private static bool MayFollowLetter(Rune rune) =>
        Rune.IsDigit(rune)
        || rune.Value == '\''
        || Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark;

    /// <summary>The longest match. Any character that starts nothing else is a token by itself.</summary>
    private int TokenEnd(int at)
    {
        if (at == text.Length)
            return at;

        if (HasTwoCharacterSymbolAt(at) || char.IsSurrogatePair(text, at))
            return Math.Max(at + 2, WordEnd(at));

        var literalEnd = Math.Max(DecimalEnd(at), QuotedEnd(at));
        var end = Math.Max(WordEnd(at), literalEnd);
        return Math.Max(end, at + 1);
    }

    private bool HasTwoCharacterSymbolAt(int at)
    {
        if (at + 2 > text.Length)
            return false;

        var pair = text.AsSpan(at, 2);
        var isOperator = pair is "==" or "!=" or "<=" or ">=" or "&&" or "||";
        return isOperator || pair is "*=" or "::" or "->" or "..";
    }

    private int ExponentEnd(int at)
    {
        if (!HasAt(at, "e") && !HasAt(at, "E"))
            return at;

        var digits = at + 1;
        if (HasAt(digits, "-") || HasAt(digits, "+"))
            digits++;

        var end = IntegerEnd(digits);
        if (end == digits)
            return at;
        return end;
    }

    private int CommentEnd(int at)
    {
        if (HasAt(at, "//"))
            return SkipWhile(at, c => c is not ('\n' or '\r'));
        if (!HasAt(at, "/*"))
            return at;

        var close = text.IndexOf("*/", at + 2, StringComparison.Ordinal);
        if (close < 0)
            throw LanguageErrors.UnterminatedComment(errorCode, new(source, at, 2)).ToException();
        return close + 2;
    }

    private int SkipWhiteSpace(int at) => SkipWhile(at, char.IsWhiteSpace);

    private int SkipWhile(int at, Func<char, bool> accepts)
    {
        while (at < text.Length && accepts(text[at]))
            at++;
        return at;
    }
}
