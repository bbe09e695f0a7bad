using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Sprache;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>
/// The Sprache parsers from which the grammar is built. Lookahead decides each choice, so nothing
/// backtracks. Only <see cref="Try"/> fails in Sprache's sense, so that <c>Many</c> can stop. Every
/// other parser throws a diagnostic at the lexeme that is wrong.
/// </summary>
internal static class Combinators
{
    public static readonly Parser<Lexeme> Any = input => Result.Success(Peek(input), input.Advance());

    /// <summary>A name that a file may declare, which rules out a physical qubit.</summary>
    public static readonly Parser<Lexeme> Identifier = Expect(
        next => next.Kind == LexemeKind.Name && next.Text[0] != '$',
        QasmErrors.ExpectedName
    );

    /// <summary>The lexeme some distance ahead, which is left unread.</summary>
    public static Lexeme Peek(IInput input, int distance = 0) => StreamOf(input)[input.Position + distance];

    /// <summary>Promises that nothing before this input will be read again.</summary>
    public static void Commit(IInput input) => StreamOf(input).ReleaseBefore(input.Position);

    /// <summary>Runs the parser that the next lexeme selects.</summary>
    public static Parser<T> Choose<T>(Func<Lexeme, Parser<T>> select)
    {
        return input => select(Peek(input))(input);
    }

    /// <summary>Runs one parser if the next lexeme has a given text, and else another.</summary>
    public static Parser<T> IfNext<T>(string text, Parser<T> then, Parser<T> otherwise) =>
        Choose(next => next.Text == text ? then : otherwise);

    /// <summary>Reports an error at the next lexeme.</summary>
    public static Parser<T> Reject<T>(Func<Lexeme, DiagnosticException> error) =>
        input => throw error(Peek(input));

    public static Parser<Lexeme> Expect(string symbol) =>
        Expect(next => next.Text == symbol, (span, found) => QasmErrors.ExpectedSymbol(span, found, symbol));

    /// <param name="error">Makes the diagnostic from the wrong lexeme's place and text.</param>
    public static Parser<Lexeme> Expect(
        Func<Lexeme, bool> accepts,
        Func<SourceSpan, string, DiagnosticException> error
    ) =>
        input =>
        {
            var next = Peek(input);
            if (!accepts(next))
                throw error(next.Span, next.Text);
            return Result.Success(next, input.Advance());
        };

    public static Parser<Lexeme> Try(Func<Lexeme, bool> accepts) =>
        input => accepts(Peek(input)) ? Any(input) : Fail<Lexeme>(input);

    /// <summary>A symbol and what follows it. Gives null if the symbol is not next.</summary>
    public static Parser<T?> OptionalAfter<T>(string symbol, Parser<T> rest)
        where T : class? =>
        input =>
        {
            if (Peek(input).Text != symbol)
                return Result.Success<T?>(null, input);
            return rest(input.Advance());
        };

    public static Parser<T> After<T>(string symbol, Parser<T> rest)
    {
        return Expect(symbol).Then(_ => rest);
    }

    public static Parser<T> FollowedBy<T>(this Parser<T> parser, string symbol)
    {
        var end = Expect(symbol);
        return input =>
        {
            var result = parser(input);
            return Result.Success(result.Value, end(result.Remainder).Remainder);
        };
    }

    /// <summary>Items up to a closing symbol, which is left unread.</summary>
    public static Parser<T[]> ManyUntil<T>(string close, Parser<T> item) =>
        IfNext(close, Fail<T>, item).Many().Select(items => items.ToArray());

    /// <summary>A list with commas, perhaps a trailing one too, and its closing symbol.</summary>
    public static Parser<T[]> ListClosedBy<T>(string close, Parser<T> item) =>
        ListUntil(close, item).FollowedBy(close);

    /// <summary>Like <see cref="ListClosedBy"/>, but the closing symbol is left unread.</summary>
    public static Parser<T[]> ListUntil<T>(string close, Parser<T> item) =>
        input =>
        {
            List<T> items = [];
            while (Peek(input).Text != close)
            {
                var result = item(input);
                items.Add(result.Value);
                input = result.Remainder;

                var next = Peek(input);
                if (next.Text == ",")
                    input = input.Advance();
                else if (next.Text != close)
                    throw QasmErrors.ExpectedCommaOr(next.Span, next.Text, close);
            }

            return Result.Success(items.ToArray(), input);
        };

    /// <summary>
    /// Wraps a rule that may contain itself. It enforces the limit on nesting, and keeps a deep
    /// text from overflowing the stack.
    /// </summary>
    public static Parser<T> Recursive<T>(Parser<T> rule) =>
        input =>
        {
            var lexemes = StreamOf(input);
            var limit = lexemes.Source.Limits.Nesting;
            if (lexemes.Nesting >= limit)
                throw QasmErrors.NestedTooDeeply(Peek(input).Span, limit);

            lexemes.Nesting++;
            var result = DeepStack.IsLow ? DeepStack.Continue(rule.Invoke, input) : rule(input);
            lexemes.Nesting--;
            return result;
        };

    /// <summary>Wraps a rule for a gate's angles. Only there, and in version 2, is <c>^</c> a power.</summary>
    public static Parser<T> AsAngles<T>(Parser<T> rule) =>
        input =>
        {
            var lexemes = StreamOf(input);
            lexemes.CaretIsPower = lexemes.IsVersion2;
            var result = rule(input);
            lexemes.CaretIsPower = false;
            return result;
        };

    public static bool IsAtPower(IInput input) =>
        Peek(input).Text switch
        {
            "**" => true,
            "^" => StreamOf(input).CaretIsPower,
            _ => false,
        };

    private static IResult<T> Fail<T>(IInput input) => Result.Failure<T>(input, "", []);

    private static LexemeStream StreamOf(IInput input) => ((LexemeInput)input).Lexemes;
}
