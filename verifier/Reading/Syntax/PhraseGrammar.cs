using System.Collections.Frozen;
using Sprache;
using static Qplc.Verifier.Reading.Syntax.Tokens;

namespace Qplc.Verifier.Reading.Syntax;

/// <summary>Expressions and types.</summary>
internal static class PhraseGrammar
{
    public static readonly FrozenSet<string> TypeKeywords =
    [
        .. "qubit bool bit int uint float angle complex duration stretch array".Split(' '),
    ];

    public static readonly Parser<Phrase> Expression = Nested(() => Operators!);

    public static readonly Parser<Phrase> Parenthesised = After("(", Expression).Before(")");

    /// <summary>A size or a duration in square brackets, if there is one.</summary>
    public static readonly Parser<Phrase?> Designator = IfAfter("[", Expression.Before("]"));

    public static readonly Parser<Phrase[]> Arguments = After("(", ListTo(")", Expression));

    public static readonly Parser<TypeSyntax> Type = TypeRule();

    /// <summary>An expression or a range.</summary>
    public static readonly Parser<Phrase> Selector = SelectorRule();

    private static readonly Parser<Phrase[]> Selectors = ListTo("]", Selector);

    /// <summary>A name with any indices.</summary>
    public static readonly Parser<Phrase> Operand = Indexed(
        Choose(next => next.Kind == LexemeKind.Name ? Any : throw Unexpected(next, "a name"))
            .Select(Phrase (name) => new NamePhrase(name))
    );

    /// <summary>How tightly each operator binds. Only <c>**</c> binds tighter than the unary ones.</summary>
    private static readonly Dictionary<string, int> Precedence =
        "++;||;&&;|;^;&;== !=;< <= > >= in;<< >>;+ -;* / %"
            .Split(';')
            .SelectMany((level, rank) => level.Split(' ').Select(symbol => KeyValuePair.Create(symbol, rank)))
            .ToDictionary();

    private static readonly Parser<Phrase> Unary = UnaryRule();
    private static readonly Parser<Phrase> Operators = input => Climb(input, 0);

    /// <summary>Precedence climbing, which reads a lone operand without a descent through every level.</summary>
    private static IResult<Phrase> Climb(IInput input, int least)
    {
        var left = Unary(input);
        while (
            Next(left.Remainder) is { Kind: LexemeKind.Symbol } sign
            && Precedence.GetValueOrDefault(sign.Text, -1) is var rank
            && rank >= least
        )
        {
            var right = Climb(left.Remainder.Advance(), rank + 1);
            left = Result.Success<Phrase>(new BinaryPhrase(left.Value, sign, right.Value), right.Remainder);
        }

        return left;
    }

    private static Parser<Phrase> UnaryRule()
    {
        var operand = Nested(() => Unary);
        var signed = Any.Then(sign => operand.Select(Phrase (inner) => new UnaryPhrase(sign, inner)));
        var primary = Indexed(PrimaryRule());
        Parser<Phrase> power = input =>
        {
            var left = primary(input);
            return Next(left.Remainder) is { Text: "**" } sign
                ? operand.Select(Phrase (right) => new BinaryPhrase(left.Value, sign, right))(
                    left.Remainder.Advance()
                )
                : left;
        };
        return Choose(next => next.Text is "-" or "+" or "!" or "~" ? signed : power);
    }

    private static Parser<Phrase> PrimaryRule()
    {
        var name = Any.Select(Phrase (word) => new NamePhrase(word));
        var call = Any.Then(word => Arguments.Select(Phrase (arguments) => new CallPhrase(word, arguments)));
        var literal = Any.Select(Phrase (value) => new LiteralPhrase(value));
        var quantity = Any.Then(number => Any.Select(Phrase (unit) => new LiteralPhrase(number, unit.Text)));
        var cast = Type.Then(type => Parenthesised.Select(Phrase (operand) => new CastPhrase(type, operand)));
        var items = ListTo("}", Expression);
        var set = Any.Then(open => items.Select(Phrase (all) => new SetPhrase(open.Span, all)));
        var measure = Any.Then(word =>
            Operand.Select(Phrase (qubits) => new MeasurePhrase(word.Span, qubits))
        );
        var timed = After("(", Nested(() => StatementGrammar.Block)).Before(")");
        var duration = Any.Then(word => timed.Select(Phrase (_) => new DurationPhrase(word.Span)));
        Parser<Phrase> Pick(Lexeme next, Lexeme second) =>
            next switch
            {
                { Kind: LexemeKind.Name } or { Text: "pow" } when second.Text == "(" => call,
                { Kind: LexemeKind.Name } => name,
                { Kind: LexemeKind.Number } when second.Kind == LexemeKind.Unit => quantity,
                { Kind: LexemeKind.Number or LexemeKind.Quoted } or { Text: "true" or "false" } => literal,
                { Text: "(" } => Parenthesised,
                { Text: "{" } => set,
                { Text: "measure" } => measure,
                { Text: "durationof" } => duration,
                _ => TypeKeywords.Contains(next.Text) ? cast : throw Unexpected(next, "an expression"),
            };
        return input => Pick(Next(input), Next(input, 1))(input);
    }

    private static Parser<Phrase> Indexed(Parser<Phrase> whole) =>
        input =>
        {
            var result = whole(input);
            while (Next(result.Remainder).Text == "[")
            {
                if (Next(result.Remainder, 1) is { Text: "]" } close)
                    throw Unexpected(close, "an index");
                var selectors = Selectors(result.Remainder.Advance());
                result = Result.Success<Phrase>(
                    new IndexPhrase(result.Value, selectors.Value),
                    selectors.Remainder
                );
            }

            return result;
        };

    private static Parser<Phrase> SelectorRule()
    {
        var nothing = Parse.Return<Phrase?>(null);
        var part = Choose(next => next.Text is ":" or "]" or "," ? nothing : Expression);
        var last = MaybeAfter(":", part).Optional();
        Parser<Phrase> Range(Phrase? start) =>
            from colon in Any
            from second in part
            from third in last
            select (Phrase)(
                third.IsDefined
                    ? new RangePhrase(colon.Span, start, second, third.Get())
                    : new RangePhrase(colon.Span, start, null, second)
            );
        return input =>
        {
            if (Next(input).Text == ":")
                return Range(null)(input);
            var first = Expression(input);
            return Next(first.Remainder).Text == ":" ? Range(first.Value)(first.Remainder) : first;
        };
    }

    private static Parser<TypeSyntax> TypeRule()
    {
        var sized = Any.Then(keyword => Designator.Select(size => new TypeSyntax(keyword, size)));
        var component = IfAfter(
            "[",
            After("float", Designator).Before("]").Select(size => (Phrase?[])[size])
        );
        var complex = Any.Then(keyword => component.Select(size => new TypeSyntax(keyword, size?[0])));
        var scalar = Choose(next =>
            next.Text == "complex" ? complex
            : next is { Kind: LexemeKind.Symbol, Text: not "array" } && TypeKeywords.Contains(next.Text)
                ? sized
            : throw Unexpected(next, "a type")
        );
        var (rank, dimensions) = (
            MaybeAfter("#dim", After("=", Expression).Before("]")),
            ListTo("]", Expression)
        );
        var array = After("array", After("[", scalar).Before(","))
            .Then(item =>
                rank.Select(count => item with { Rank = count })
                    .Or(dimensions.Select(all => item with { Dimensions = all }))
            );
        return Choose(next => next.Text == "array" ? array : scalar);
    }
}
