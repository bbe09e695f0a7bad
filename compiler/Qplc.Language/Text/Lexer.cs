using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Sprache;

namespace Qplc.Language.Text;

internal readonly record struct Token(string Text, SourceSpan Span);

/// <summary>
/// The token parsers for one reading of one text. Sprache forgets why an abandoned alternative failed, so these remember what
/// was expected at the furthest point reached, which is where the mistake is.
/// </summary>
internal sealed class Lexer(SourceText source, int errorCode)
{
    private const int DeepestNesting = 10_000;
    private const int TooDeep = 2;

    private readonly string text = source.Text;
    private readonly List<string> expected = [];
    private int furthest;
    private int depth;

    public Parser<Token> Integer => Scan("a whole number", at => Run(at, char.IsAsciiDigit));

    public Parser<Token> Decimal => Scan("a number", DecimalEnd);

    public Parser<Token> Quoted =>
        Scan("a quoted file name", at =>
            Is(at, "\"") && Run(at + 1, c => c is not ('"' or '\n')) is var end && Is(end, "\"") ? end + 1 : at
        );

    /// <summary>Any word that is not reserved.</summary>
    public Parser<Token> Name(IReadOnlySet<string> reserved, string letters = "") =>
        Scan("a name", at => WordEnd(at, letters) is var end && !reserved.Contains(text[at..end]) ? end : at);

    /// <summary>A keyword or a symbol, in any of its spellings. The token carries the first.</summary>
    public Parser<Token> Symbol(params string[] spellings) =>
        Scan($"'{spellings[0]}'", at =>
            {
                foreach (var spelling in spellings)
                {
                    if (Is(at, spelling) && (!char.IsAsciiLetter(spelling[0]) || WordEnd(at, "") == at + spelling.Length))
                        return at + spelling.Length;
                }

                return at;
            })
            .Select(token => token with { Text = spellings[0] });

    /// <summary>A reference to a rule that may contain itself, safe for the stack.</summary>
    public Parser<T> Nested<T>(Func<Parser<T>> rule) =>
        input =>
        {
            if (++depth > DeepestNesting)
                throw DiagnosticException.Limit(
                    TooDeep,
                    new(source, Skip(input.Position), 1),
                    $"this is nested past the limit of {DeepestNesting} levels"
                );
            var result = DeepStack.IsLow ? DeepStack.Continue(() => rule()(input)) : rule()(input);
            depth--;
            return result;
        };

    /// <summary>One or more items with a symbol between them.</summary>
    public Parser<ImmutableArray<T>> List<T>(Parser<T> item, params string[] separator)
    {
        var more = Symbol(separator).Then(_ => item).Many();
        return item.Then(first => more.Select(rest => ImmutableArray.CreateRange(rest.Prepend(first))));
    }

    /// <summary>Any number of items with commas between them, in brackets.</summary>
    public Parser<ImmutableArray<T>> Bracketed<T>(string open, Parser<T> item, string close) =>
        List(item, ",").Or(Parse.Return(ImmutableArray<T>.Empty)).Contained(Symbol(open), Symbol(close));

    public T ParseAll<T>(Parser<T> parser)
    {
        var result = parser(new Cursor(text, 0));
        if (result.WasSuccessful && Skip(result.Remainder.Position) == text.Length)
            return result.Value;

        var end = Math.Max(WordEnd(furthest, ""), Math.Min(furthest + 1, text.Length));
        var found = furthest == text.Length ? "the end of the text" : $"'{text[furthest..end]}'";
        var options = expected.Distinct().ToList();
        var wanted = string.Join(", ", options.Take(8)) + (options.Count > 8 ? " or the like" : "");
        throw DiagnosticException.Error(errorCode, new(source, furthest, end - furthest), $"expected {wanted}, but found {found}");
    }

    private Parser<Token> Scan(string description, Func<int, int> findEnd) =>
        input =>
        {
            var start = Skip(input.Position);
            var end = findEnd(start);
            if (end > start)
                return Result.Success(new Token(text[start..end], new(source, start, end - start)), new Cursor(text, end));

            if (start > furthest)
                expected.Clear();
            if (start >= furthest)
                expected.Add(description);
            furthest = Math.Max(furthest, start);
            return Result.Failure<Token>(input, description, []);
        };

    private int Skip(int at)
    {
        while (true)
        {
            at = Run(at, char.IsWhiteSpace);
            if (Is(at, "//"))
                at = Run(at, c => c is not ('\n' or '\r'));
            else if (!Is(at, "/*"))
                return at;
            else if (text.IndexOf("*/", at + 2, StringComparison.Ordinal) is >= 0 and var end)
                at = end + 2;
            else
                throw DiagnosticException.Error(errorCode, new(source, at, 2), "expected '*/' to close this comment");
        }
    }

    private int WordEnd(int at, string letters)
    {
        bool IsLetter(char c) => c == '_' || (char.IsLetter(c) && c is not ('μ' or 'π')) || letters.Contains(c);
        return at < text.Length && IsLetter(text[at]) ? Run(at, c => IsLetter(c) || char.IsDigit(c) || c == '\'') : at;
    }

    private int DecimalEnd(int at)
    {
        var end = Run(at, char.IsAsciiDigit);
        if (Is(end, ".") && Run(end + 1, char.IsAsciiDigit) is var fraction && fraction > at + 1)
            end = fraction;
        if (end == at || !(Is(end, "e") || Is(end, "E")))
            return end;
        var digits = Is(end + 1, "-") || Is(end + 1, "+") ? end + 2 : end + 1;
        return Run(digits, char.IsAsciiDigit) is var exponent && exponent > digits ? exponent : end;
    }

    private bool Is(int at, string word) => at <= text.Length && text.AsSpan(at).StartsWith(word, StringComparison.Ordinal);

    private int Run(int at, Func<char, bool> accepts)
    {
        while (at < text.Length && accepts(text[at]))
            at++;
        return at;
    }

    /// <summary>An input that can jump over a whole token. Lines and columns come from <see cref="SourceText"/> instead.</summary>
    private sealed record Cursor(string Source, int Position) : IInput
    {
        public char Current => Source[Position];

        public bool AtEnd => Position == Source.Length;

        public int Line => 0;

        public int Column => 0;

        public IDictionary<object, object> Memos => throw new NotSupportedException();

        public IInput Advance() => new Cursor(Source, Position + 1);

        public bool Equals(IInput? other) => other?.Position == Position;
    }
}
