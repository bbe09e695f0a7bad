using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Sprache;

namespace Qplc.Language.Text;

/// <summary>
/// The token parsers for one reading of one text. Sprache forgets why an abandoned alternative failed, so these remember what
/// was expected at the furthest point reached, which is where the mistake is.
/// </summary>
internal sealed class Lexer(SourceText source, int errorCode)
{
    private const int TooDeep = 2;
    private const int MaxOptionsShown = 8;
    private const int LongestTokenShown = 40;

    private readonly string text = source.Text;
    private readonly List<string> expected = [];
    private int depth;

    public Tokeniser Tokeniser { get; } = new(source, errorCode);

    /// <summary>The offset of the furthest token that any parser refused.</summary>
    public int Furthest { get; private set; }

    public Parser<Token> Integer => Scan("a whole number", Tokeniser.IntegerEnd);

    public Parser<Token> Decimal => Scan("a number", Tokeniser.DecimalEnd);

    public Parser<Token> Quoted => Scan("a quoted file name", Tokeniser.QuotedEnd);

    /// <summary>The first alternative that succeeds. Sprache's <c>Or</c> also merges their failures, which is slow.</summary>
    public static Parser<T> Choice<T>(params Parser<T>[] alternatives) =>
        input =>
        {
            var result = alternatives[0](input);
            for (var i = 1; !result.WasSuccessful && i < alternatives.Length; i++)
                result = alternatives[i](input);
            return result;
        };

    /// <summary>Any word that is not reserved.</summary>
    public Parser<Token> Name(IReadOnlySet<string> reserved, string letters = "") =>
        input =>
        {
            var start = Tokeniser.Skip(input.Position);
            var word = Tokeniser.Between(start, Tokeniser.WordEnd(start, letters));
            return word.Text.Length > 0 && !reserved.Contains(word.Text)
                ? Accept(word)
                : Refuse(start, "a name");
        };

    /// <summary>A keyword or a symbol, in any of its spellings. The token carries the first.</summary>
    public Parser<Token> Symbol(params string[] spellings)
    {
        var description = $"'{spellings[0]}'";
        return input =>
        {
            var at = Tokeniser.Skip(input.Position);
            foreach (var spelling in spellings)
            {
                if (
                    Tokeniser.Is(at, spelling)
                    && (!char.IsAsciiLetter(spelling[0]) || Tokeniser.WordEnd(at) == at + spelling.Length)
                )
                    return Accept(new(spellings[0], new(source, at, spelling.Length)));
            }

            return Refuse(at, description);
        };
    }

    /// <summary>A rule that messages call by one name, not by all the tokens that may start it.</summary>
    public Parser<T> Called<T>(string description, Parser<T> rule) =>
        input =>
        {
            var start = Tokeniser.Skip(input.Position);
            var earlier = Furthest == start ? expected.Count : 0;
            var result = rule(input);
            if (!result.WasSuccessful && Furthest == start)
            {
                expected.RemoveRange(earlier, expected.Count - earlier);
                expected.Add(description);
            }

            return result;
        };

    /// <summary>A reference to a rule that may contain itself, safe for the stack.</summary>
    public Parser<T> Nested<T>(Func<Parser<T>> rule) =>
        input =>
        {
            if (++depth > source.Limits.Nesting)
            {
                throw DiagnosticException.Limit(
                    TooDeep,
                    new(source, Tokeniser.Skip(input.Position), 1),
                    $"this is nested past the limit of {source.Limits.Nesting} levels",
                    "raise the limit with --max-nesting"
                );
            }

            var result = DeepStack.IsLow ? DeepStack.Continue(rule().Invoke, input) : rule()(input);
            depth--;
            return result;
        };

    /// <summary>One or more items with a symbol between them.</summary>
    public Parser<ImmutableArray<T>> List<T>(Parser<T> item, params string[] separator)
    {
        var between = Symbol(separator);
        return input =>
        {
            var last = item(input);
            if (!last.WasSuccessful)
                return Failure<ImmutableArray<T>>.Instance;

            var items = ImmutableArray.CreateBuilder<T>(1);
            items.Add(last.Value);
            while (
                between(last.Remainder) is { WasSuccessful: true } mark
                && item(mark.Remainder) is { WasSuccessful: true } next
            )
                items.Add((last = next).Value);
            return Result.Success(items.DrainToImmutable(), last.Remainder);
        };
    }

    /// <summary>Any number of items with commas between them, in brackets.</summary>
    public Parser<ImmutableArray<T>> Bracketed<T>(string open, Parser<T> item, string close) =>
        Choice(List(item, ","), Parse.Return(ImmutableArray<T>.Empty)).Contained(Symbol(open), Symbol(close));

    public T ParseAll<T>(Parser<T> parser)
    {
        var result = parser(At(0));
        if (result.WasSuccessful && Tokeniser.Skip(result.Remainder.Position) == text.Length)
            return result.Value;
        if (result.WasSuccessful)
            Refuse(Tokeniser.Skip(result.Remainder.Position), "the end of the text");
        throw new DiagnosticException(Mistake());
    }

    /// <summary>What was expected at the furthest point reached.</summary>
    public Diagnostic Mistake()
    {
        var found = Tokeniser.Between(Furthest, Tokeniser.TokenEnd(Furthest));
        var options = expected.Distinct().ToList();
        var (others, last) =
            options.Count > MaxOptionsShown
                ? (options[..MaxOptionsShown], "the like")
                : (options[..^1], options[^1]);
        var wanted = others.Count == 0 ? last : $"{string.Join(", ", others)} or {last}";
        return new(
            Severity.Error,
            errorCode,
            found.Span,
            $"expected {wanted}, but found {Describe(found.Text)}"
        );
    }

    /// <summary>Forgets the last mistake, to go on from an offset.</summary>
    public IInput Resume(int offset)
    {
        Furthest = 0;
        expected.Clear();
        return At(offset);
    }

    private static string Describe(string token) =>
        token switch
        {
            "" => "the end of the text",
            [var only]
                when char.IsControl(only)
                    || char.GetUnicodeCategory(only) == System.Globalization.UnicodeCategory.Format =>
                $"the invisible character U+{(int)only:X4}",
            { Length: > LongestTokenShown } => $"'{token[..LongestTokenShown]}...'",
            _ => $"'{token}'",
        };

    private Cursor At(int offset) => new(text, offset);

    private IResult<Token> Accept(Token token) => Result.Success(token, At(token.Span.End));

    private IResult<Token> Refuse(int start, string description)
    {
        if (start > Furthest)
            expected.Clear();
        if (start >= Furthest)
            expected.Add(description);
        Furthest = Math.Max(Furthest, start);
        return Failure<Token>.Instance;
    }

    private Parser<Token> Scan(string description, Func<int, int> findEnd) =>
        input =>
        {
            var start = Tokeniser.Skip(input.Position);
            return findEnd(start) is var end && end > start
                ? Accept(Tokeniser.Between(start, end))
                : Refuse(start, description);
        };

    /// <summary>A failure needs no place or reason of its own, since the lexer keeps them.</summary>
    private static class Failure<T>
    {
        public static readonly IResult<T> Instance = Result.Failure<T>(new Cursor("", 0), "", []);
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
