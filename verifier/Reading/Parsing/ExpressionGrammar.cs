using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.Combinators;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>
/// Parses expressions. A rule that is a field can use only the fields above it, so the recursive
/// rules are methods.
/// </summary>
internal static class ExpressionGrammar
{
    public static readonly Parser<ExpressionSyntax> Expression = Recursive(input =>
        ParseBinary(input, minPrecedence: 0)
    );

    public static readonly Parser<ExpressionSyntax> Parenthesised = After("(", Expression).FollowedBy(")");

    /// <summary>A size or a duration in square brackets, if there is one.</summary>
    public static readonly Parser<ExpressionSyntax?> Designator = OptionalAfter(
        "[",
        Expression.FollowedBy("]")
    );

    /// <summary>An expression or a range.</summary>
    public static readonly Parser<ExpressionSyntax> Selector = ParseSelector;

    private static readonly Parser<ExpressionSyntax[]> Selectors = ListClosedBy("]", Selector);

    private static readonly Parser<ExpressionSyntax> Name =
        from name in Expect(next => next.Kind == LexemeKind.Name, QasmErrors.ExpectedName)
        select new NameSyntax(name);

    /// <summary>A name with any indices, as a gate or a measurement takes.</summary>
    public static readonly Parser<ExpressionSyntax> Operand = input => ParseIndices(Name(input));

    private static readonly Parser<ExpressionSyntax> NestedUnary = Recursive(ParseUnary);

    private static readonly Parser<ExpressionSyntax[]> Arguments = After("(", ListClosedBy(")", Expression));

    private static readonly Parser<ExpressionSyntax[]> SetItems = ListClosedBy("}", Expression);

    private static readonly Parser<ExpressionSyntax> Literal = Any.Select(value => new LiteralSyntax(value));

    private static readonly Parser<ExpressionSyntax> NumberWithUnit =
        from number in Any
        from unit in Any
        select new LiteralSyntax(number, unit.Text);

    private static readonly Parser<ExpressionSyntax> Call =
        from name in Any
        from arguments in Arguments
        select new CallSyntax(name, arguments);

    private static readonly Parser<ExpressionSyntax> Set =
        from open in Any
        from items in SetItems
        select new SetSyntax(open.Span, items);

    /// <summary><c>measure</c> and its qubits.</summary>
    public static readonly Parser<ExpressionSyntax> Measurement =
        from keyword in Any
        from qubits in Operand
        select new MeasureSyntax(keyword.Span, qubits);

    // Types and blocks contain expressions. Their rules are looked up only while parsing, so that
    // no two classes need each other in order to initialise.
    private static readonly Parser<TypeSyntax> CastType = input => TypeGrammar.Type(input);

    private static readonly Parser<BlockStatement> TimedBlock = Recursive(input => BlockGrammar.Block(input));

    private static readonly Parser<ExpressionSyntax> Cast =
        from type in CastType
        from operand in Parenthesised
        select new CastSyntax(type, operand);

    private static readonly Parser<ExpressionSyntax> DurationOf =
        from keyword in Any
        from block in After("(", TimedBlock).FollowedBy(")")
        select new DurationOfSyntax(keyword.Span);

    /// <summary>
    /// How tightly a binary operator binds, or -1 for any other symbol. <c>**</c> is not here,
    /// since it alone binds more tightly than the unary operators.
    /// </summary>
    private static int PrecedenceOf(string symbol) =>
        symbol switch
        {
            "++" => 0,
            "||" => 1,
            "&&" => 2,
            "|" => 3,
            "^" => 4,
            "&" => 5,
            "==" or "!=" => 6,
            "<" or "<=" or ">" or ">=" or "in" => 7,
            "<<" or ">>" => 8,
            "+" or "-" => 9,
            "*" or "/" or "%" => 10,
            _ => -1,
        };

    /// <summary>Precedence climbing, which spares a lone operand a call for each level.</summary>
    private static IResult<ExpressionSyntax> ParseBinary(IInput input, int minPrecedence)
    {
        var left = ParseUnary(input);
        while (true)
        {
            var symbol = Peek(left.Remainder);
            var precedence = PrecedenceOf(symbol.Text);
            if (symbol.Kind != LexemeKind.Symbol || precedence < minPrecedence)
                return left;

            var right = ParseBinary(left.Remainder.Advance(), precedence + 1);
            left = Success(new BinarySyntax(left.Value, symbol, right.Value), right.Remainder);
        }
    }

    private static IResult<ExpressionSyntax> ParseUnary(IInput input)
    {
        var symbol = Peek(input);
        if (symbol.Text is not ("-" or "+" or "!" or "~"))
            return ParsePower(input);

        var operand = NestedUnary(input.Advance());
        return Success(new UnarySyntax(symbol, operand.Value), operand.Remainder);
    }

    private static IResult<ExpressionSyntax> ParsePower(IInput input)
    {
        var primary = SelectPrimary(Peek(input), Peek(input, 1));
        var left = ParseIndices(primary(input));
        if (!IsAtPower(left.Remainder))
            return left;

        var symbol = Peek(left.Remainder) with { Text = "**" };

        var exponent = NestedUnary(left.Remainder.Advance());
        return Success(new BinarySyntax(left.Value, symbol, exponent.Value), exponent.Remainder);
    }

    private static Parser<ExpressionSyntax> SelectPrimary(Lexeme first, Lexeme second) =>
        first switch
        {
            // 'pow' is a keyword, as a gate's modifier, but it also names a function.
            { Kind: LexemeKind.Name } or { Text: "pow" } when second.Text == "(" => Call,
            { Kind: LexemeKind.Name } when IsNumberedMeasurement(first, second) => Measurement,
            { Kind: LexemeKind.Name } => Name,
            { Kind: LexemeKind.Number } when second.Kind == LexemeKind.Unit => NumberWithUnit,
            { Kind: LexemeKind.Number or LexemeKind.Quoted } => Literal,
            { Text: "true" or "false" } => Literal,
            { Text: "(" } => Parenthesised,
            { Text: "{" } => Set,
            { Text: "measure" } => Measurement,
            { Text: "durationof" } => DurationOf,
            _ when Vocabulary.TypeKeywords.Contains(first.Text) => Cast,
            _ => throw QasmErrors.ExpectedExpression(first.Span, first.Text),
        };

    /// <summary>Only the operand after it tells <c>measure_2</c> from a variable.</summary>
    private static bool IsNumberedMeasurement(Lexeme first, Lexeme second) =>
        second.Kind == LexemeKind.Name && DialectNames.IsMeasurement(first.Text);

    /// <summary>Parses any number of <c>[...]</c> after an expression.</summary>
    private static IResult<ExpressionSyntax> ParseIndices(IResult<ExpressionSyntax> target)
    {
        while (Peek(target.Remainder).Text == "[")
        {
            var first = Peek(target.Remainder, 1);
            if (first.Text == "]")
                throw QasmErrors.ExpectedIndex(first.Span, first.Text);

            var selectors = Selectors(target.Remainder.Advance());
            target = Success(new IndexSyntax(target.Value, selectors.Value), selectors.Remainder);
        }

        return target;
    }

    private static IResult<ExpressionSyntax> ParseSelector(IInput input)
    {
        if (Peek(input).Text == ":")
            return ParseRestOfRange(start: null, input);

        var first = Expression(input);
        if (Peek(first.Remainder).Text == ":")
            return ParseRestOfRange(first.Value, first.Remainder);
        return first;
    }

    /// <summary>Parses <c>:stop</c> or <c>:step:stop</c>.</summary>
    private static IResult<ExpressionSyntax> ParseRestOfRange(ExpressionSyntax? start, IInput input)
    {
        var span = Peek(input).Span;
        var second = ParseRangePart(input.Advance());
        if (Peek(second.Remainder).Text != ":")
            return Success(new RangeSyntax(span, start, Step: null, second.Value), second.Remainder);

        var third = ParseRangePart(second.Remainder.Advance());
        return Success(new RangeSyntax(span, start, second.Value, third.Value), third.Remainder);
    }

    private static IResult<ExpressionSyntax?> ParseRangePart(IInput input)
    {
        if (Peek(input).Text is ":" or "]" or ",")
            return Result.Success<ExpressionSyntax?>(null, input);
        return Expression(input);
    }

    private static IResult<ExpressionSyntax> Success(ExpressionSyntax value, IInput remainder) =>
        Result.Success(value, remainder);
}
