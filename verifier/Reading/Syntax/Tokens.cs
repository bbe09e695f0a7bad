using Qplc.Language.Support;
using Sprache;

namespace Qplc.Verifier.Reading.Syntax;

/// <summary>
/// Sprache parsers of single lexemes, and the ways to choose between rules. The next lexeme decides each choice, so nothing backtracks:
/// a parser named Maybe fails, and any other reports the mistake where it stands.
/// </summary>
internal static class Tokens
{
    public static readonly Parser<Lexeme> Any = input => Result.Success(Next(input), input.Advance());

    public static readonly Parser<Lexeme> Name = Choose(next =>
        next.Kind == LexemeKind.Name && next.Text[0] != '$' ? Any : throw Unexpected(next, "a name")
    );

    public static T ParseAll<T>(Parser<T> parser, Scanner scanned) =>
        parser(new Cursor(new(scanned), 0)).Value;

    public static Exception Unexpected(Lexeme found, string expected) =>
        QasmErrors.Unreadable(
            found.Span,
            $"expected {expected}, but found {(found.Kind == LexemeKind.End ? "the end of the text" : $"'{found.Text}'")}"
        );

    public static Parser<Lexeme> Expect(string symbol) =>
        Choose(next => next.Text == symbol ? Any : throw Unexpected(next, $"'{symbol}'"));

    public static Parser<Lexeme> Maybe(Func<Lexeme, bool> accepts) =>
        input => accepts(Next(input)) ? Any(input) : Result.Failure<Lexeme>(input, "", []);

    public static Parser<T> MaybeAfter<T>(string symbol, Parser<T> rest) =>
        Maybe(next => next.Text == symbol).Then(_ => rest);

    /// <summary>Null unless the symbol comes next.</summary>
    public static Parser<T?> IfAfter<T>(string symbol, Parser<T> rest)
        where T : class =>
        input => Next(input).Text == symbol ? rest(input.Advance()) : Result.Success<T?>(null, input);

    public static Parser<T> After<T>(string symbol, Parser<T> rest) => Expect(symbol).Then(_ => rest);

    public static Parser<T> Before<T>(this Parser<T> parser, string symbol)
    {
        var end = Expect(symbol);
        return input =>
        {
            var result = parser(input);
            return Result.Success(result.Value, end(result.Remainder).Remainder);
        };
    }

    public static Parser<T> Choose<T>(Func<Lexeme, Parser<T>> pick) => input => pick(Next(input))(input);

    /// <summary>The lexeme a distance ahead, which is left unread.</summary>
    public static Lexeme Next(IInput input, int distance = 0) =>
        ((Cursor)input).Reading.Lexemes[input.Position + distance];

    /// <summary>Promises that nothing before this input will be read again.</summary>
    public static IInput Commit(IInput input)
    {
        ((Cursor)input).Reading.Lexemes.ReleaseBefore(input.Position);
        return input;
    }

    /// <summary>Items up to a closing symbol, which is left unread.</summary>
    public static Parser<T[]> Until<T>(string close, Parser<T> item) =>
        Choose(next => next.Text == close ? input => Result.Failure<T>(input, "", []) : item)
            .Many()
            .Select(items => items.ToArray());

    /// <summary>Items with commas between them, and perhaps after the last, and then a closing symbol.</summary>
    public static Parser<T[]> ListTo<T>(string close, Parser<T> item) => List(close, item).Before(close);

    /// <summary>As <see cref="ListTo"/>, but the closing symbol is left unread.</summary>
    public static Parser<T[]> List<T>(string close, Parser<T> item) =>
        input =>
        {
            List<T> items = [];
            while (Next(input).Text != close)
            {
                var result = item(input);
                items.Add(result.Value);
                input = result.Remainder;
                if (Next(input).Text == ",")
                    input = input.Advance();
                else if (Next(input).Text != close)
                    throw Unexpected(Next(input), $"',' or '{close}'");
            }

            return Result.Success(items.ToArray(), input);
        };

    /// <summary>A reference to a rule that may contain itself, safe for the stack.</summary>
    public static Parser<T> Nested<T>(Func<Parser<T>> rule) =>
        input =>
        {
            var reading = ((Cursor)input).Reading;
            if (++reading.Depth > reading.DeepestNesting)
                throw QasmErrors.TooLarge(
                    Next(input).Span,
                    $"this is nested past the limit of {reading.DeepestNesting} levels",
                    "--max-nesting"
                );
            var result = DeepStack.IsLow ? DeepStack.Continue(rule().Invoke, input) : rule()(input);
            reading.Depth--;
            return result;
        };

    private sealed class Progress(Scanner scanned)
    {
        public Scanner Lexemes { get; } = scanned;

        public int DeepestNesting { get; } = scanned.Source.Limits.Nesting;

        public int Depth { get; set; }
    }

    /// <summary>An input whose positions count lexemes, not characters.</summary>
    private sealed record Cursor(Progress Reading, int Position) : IInput
    {
        public string Source => throw new NotSupportedException();

        public char Current => throw new NotSupportedException();

        public IDictionary<object, object> Memos => throw new NotSupportedException();

        public bool AtEnd => Next(this).Kind == LexemeKind.End;

        public int Line => 0;

        public int Column => 0;

        public IInput Advance() => new Cursor(Reading, Position + 1);

        public bool Equals(IInput? other) => other?.Position == Position;
    }
}
