using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Sprache;

namespace Qplc.Language.Lexing;

/// <summary>
/// The Sprache parsers for tokens, from which grammars are built. Each skips the white space and
/// comments before its token. An instance serves one parse of one text, since it tracks the depth
/// of nesting and the furthest failure.
/// </summary>
/// <param name="errorCode">The code of syntax errors in this kind of text.</param>
internal sealed class TokenParsers(SourceText source, int errorCode = LanguageErrors.SyntaxCode)
{
    private const string NameDescription = "a name";

    private readonly FurthestFailure furthest = new();
    private int depth;

    public SourceText Source => source;

    public Tokeniser Tokeniser { get; } = new(source, errorCode);

    /// <summary>The offset of the furthest token that any parser refused.</summary>
    public int FailureOffset => furthest.Offset;

    /// <summary>Whether the first thing expected at the furthest failure is a name.</summary>
    public bool ExpectsName => furthest.Expected is [NameDescription, ..];

    public Parser<Token> Integer => Literal("a whole number", Tokeniser.IntegerEnd);

    public Parser<Token> Decimal => Literal("a number", Tokeniser.DecimalEnd);

    public Parser<Token> Quoted => Literal("a quoted file name", Tokeniser.QuotedEnd);

    /// <summary>Any word that is not reserved.</summary>
    public Parser<Token> Name(IReadOnlySet<string> reserved) =>
        input =>
        {
            var start = Tokeniser.SkipTrivia(input.Position);
            var word = Tokeniser.TokenBetween(start, Tokeniser.WordEnd(start));
            if (word.Text.Length == 0 || reserved.Contains(word.Text))
                return Refuse(start, NameDescription);
            return Accept(word);
        };

    /// <summary>A keyword or a symbol, in any of its spellings. The token carries the first.</summary>
    public Parser<Token> Symbol(params string[] spellings)
    {
        var description = $"'{spellings[0]}'";
        return input =>
        {
            var start = Tokeniser.SkipTrivia(input.Position);
            foreach (var spelling in spellings)
            {
                if (HasSymbolAt(start, spelling))
                    return Accept(new(spellings[0], new(source, start, spelling.Length)));
            }

            return Refuse(start, description);
        };
    }

    /// <summary>Any one of several different keywords or symbols.</summary>
    public Parser<Token> OneOf(params string[] symbols)
    {
        var alternatives = Array.ConvertAll(symbols, symbol => Symbol(symbol));
        return Combinators.Choice(alternatives);
    }

    /// <summary>Like <see cref="OneOf"/>, for symbols that a syntax error need not list as expected.</summary>
    public Parser<Token> IfNext(params string[] symbols) =>
        input =>
        {
            var start = Tokeniser.SkipTrivia(input.Position);
            foreach (var symbol in symbols)
            {
                if (HasSymbolAt(start, symbol))
                    return Accept(new(symbol, new(source, start, symbol.Length)));
            }

            return Combinators.Failure<Token>();
        };

    /// <summary>The next token, which is not consumed.</summary>
    public Token Peek(IInput input) => Tokeniser.TokenAt(Tokeniser.SkipTrivia(input.Position));

    public IInput CursorAfter(Token token) => CursorAt(token.Span.End);

    public Parser<T> After<T>(string symbol, Parser<T> rest)
    {
        var lead = Symbol(symbol);
        return input =>
        {
            var parsed = lead(input);
            if (!parsed.WasSuccessful)
                return Combinators.Failure<T>();
            return rest(parsed.Remainder);
        };
    }

    public Parser<T> Between<T>(string open, Parser<T> inner, string close) =>
        inner.Contained(Symbol(open), Symbol(close));

    /// <summary>One or more items with a symbol, in any of its spellings, between them.</summary>
    public Parser<ImmutableArray<T>> Separated<T>(Parser<T> item, params string[] spellings)
    {
        var separator = Symbol(spellings);
        return input => ParseSeparated(item, separator, input);
    }

    /// <summary>Any number of items with commas between them, in brackets.</summary>
    public Parser<ImmutableArray<T>> BracketedList<T>(string open, Parser<T> item, string close) =>
        Between(open, Separated(item, ",").OrEmpty(), close);

    /// <summary>One or more items with commas between them, in brackets; or nothing at all.</summary>
    public Parser<ImmutableArray<T>> OptionalList<T>(string open, Parser<T> item, string close) =>
        Between(open, Separated(item, ","), close).OrEmpty();

    /// <summary>
    /// Gives a rule a name for messages, so that they say "expected a type" and do not list every
    /// token that can start one.
    /// </summary>
    public Parser<T> Labelled<T>(string description, Parser<T> rule) =>
        input =>
        {
            var start = Tokeniser.SkipTrivia(input.Position);
            var earlierExpectations = furthest.CountAt(start);
            var result = rule(input);
            if (!result.WasSuccessful && furthest.Offset == start)
                furthest.Summarise(earlierExpectations, description);
            return result;
        };

    /// <summary>
    /// Counts a rule as one level of nesting, and keeps the stack from overflowing in it. Every
    /// cycle in a grammar must pass through such a parser.
    /// </summary>
    public Parser<T> Nested<T>(Parser<T> rule) =>
        input =>
        {
            depth++;
            if (depth > source.Limits.Nesting)
                throw NestingTooDeep(input);

            var result = DeepStack.IsLow ? DeepStack.Continue(rule.Invoke, input) : rule(input);
            depth--;
            return result;
        };

    /// <summary>A rule that contains itself. Its definition gets a nested reference to it.</summary>
    public Parser<T> Recursive<T>(Func<Parser<T>, Parser<T>> define)
    {
        Parser<T>? rule = null;
        var self = Nested<T>(input => rule!(input));
        rule = define(self);
        return rule;
    }

    /// <summary>Parses the whole text, or throws the syntax error.</summary>
    public T ParseAll<T>(Parser<T> parser)
    {
        var result = parser(CursorAt(0));
        if (result.WasSuccessful)
        {
            var next = Tokeniser.SkipTrivia(result.Remainder.Position);
            if (next == source.Text.Length)
                return result.Value;
            furthest.Record(next, "the end of the text");
        }

        throw SyntaxError().ToException();
    }

    /// <summary>The error that says what was expected at the furthest failure.</summary>
    public Diagnostic SyntaxError()
    {
        var found = Tokeniser.TokenAt(furthest.Offset);
        return LanguageErrors.UnexpectedToken(errorCode, found, furthest.Expected);
    }

    /// <summary>Forgets the furthest failure, so that parsing can continue from an offset.</summary>
    public IInput ResumeAt(int offset)
    {
        furthest.Reset();
        return CursorAt(offset);
    }

    private static IResult<ImmutableArray<T>> ParseSeparated<T>(
        Parser<T> item,
        Parser<Token> separator,
        IInput input
    )
    {
        var next = item(input);
        if (!next.WasSuccessful)
            return Combinators.Failure<ImmutableArray<T>>();

        // A separator with no item after it is left unread.
        var items = ImmutableArray.CreateBuilder<T>(1);
        while (next.WasSuccessful)
        {
            items.Add(next.Value);
            input = next.Remainder;
            var separated = separator(input);
            if (!separated.WasSuccessful)
                break;
            next = item(separated.Remainder);
        }

        return Result.Success(items.DrainToImmutable(), input);
    }

    private Parser<Token> Literal(string description, Func<int, int> findEnd) =>
        input =>
        {
            var start = Tokeniser.SkipTrivia(input.Position);
            var end = findEnd(start);
            if (end == start)
                return Refuse(start, description);
            return Accept(Tokeniser.TokenBetween(start, end));
        };

    /// <summary>A keyword must be a whole word: <c>iffy</c> does not start with <c>if</c>.</summary>
    private bool HasSymbolAt(int at, string spelling)
    {
        if (!Tokeniser.HasAt(at, spelling))
            return false;
        var isKeyword = char.IsAsciiLetter(spelling[0]);
        return !isKeyword || Tokeniser.WordEnd(at) == at + spelling.Length;
    }

    private DiagnosticException NestingTooDeep(IInput input)
    {
        SourceSpan span = new(source, Tokeniser.SkipTrivia(input.Position), 1);
        return LanguageErrors.NestingTooDeep(span, source.Limits.Nesting).ToException();
    }

    private Cursor CursorAt(int offset) => new(source.Text, offset);

    private IResult<Token> Accept(Token token) => Result.Success(token, CursorAt(token.Span.End));

    private IResult<Token> Refuse(int start, string description)
    {
        furthest.Record(start, description);
        return Combinators.Failure<Token>();
    }
}
