using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;

namespace Qplc.Language.Parsing;

/// <summary>
/// Parses operands with operators between them, by precedence climbing. It only peeks for an
/// operator, so that a syntax error after an expression does not list them all as expected.
/// </summary>
internal sealed class OperatorParser
{
    private readonly TokenParsers tokens;
    private readonly TokenRoles roles;
    private readonly Parser<Expr> operand;
    private readonly Parser<Expr> comparison;
    private readonly Parser<Expr> power;

    public OperatorParser(TokenParsers tokens, TokenRoles roles, Parser<Expr> operand)
    {
        this.tokens = tokens;
        this.roles = roles;
        this.operand = operand;
        comparison = tokens.Nested<Expr>(input => Parse(input, Level.Comparison));
        power = tokens.Nested<Expr>(input => Parse(input, Level.Power));
    }

    /// <summary>From the loosest to the tightest.</summary>
    private enum Level
    {
        NoOperator,
        Or,
        And,
        Comparison,
        Cons,
        Sum,
        Product,
        Power,
    }

    public IResult<Expr> Parse(IInput input) => Parse(input, Level.Or);

    private static Level LevelOf(Token symbol) =>
        symbol.Text switch
        {
            "||" => Level.Or,
            "&&" => Level.And,
            "==" or "!=" or "<" or "<=" or ">" or ">=" => Level.Comparison,
            "::" => Level.Cons,
            "+" or "-" => Level.Sum,
            "*" or "/" or "div" or "%" => Level.Product,
            "^" => Level.Power,
            _ => Level.NoOperator,
        };

    /// <summary>An operator with no operand after it is left unread.</summary>
    private IResult<Expr> Parse(IInput input, Level loosest)
    {
        var left = ParseUnary(input);
        while (left.WasSuccessful)
        {
            var symbol = tokens.Peek(left.Remainder);
            if (LevelOf(symbol) < loosest)
                break;

            var longer = ParseOperation(left, symbol);
            if (!longer.WasSuccessful)
                break;
            roles[symbol] = TokenRole.BinaryOperator;
            left = longer;
        }

        return left;
    }

    private IResult<Expr> ParseUnary(IInput input)
    {
        var symbol = tokens.Peek(input);
        if (symbol.Text is not ("!" or "-"))
            return operand(input);

        var parseOperand = symbol.Text == "!" ? comparison : power;
        var inner = parseOperand(tokens.CursorAfter(symbol));
        if (!inner.WasSuccessful)
            return inner;
        return Result.Success(new UnaryExpr(symbol, inner.Value), inner.Remainder);
    }

    private IResult<Expr> ParseOperation(IResult<Expr> left, Token symbol)
    {
        var level = LevelOf(symbol);
        if (level == Level.Cons)
            return ParseCons(left);

        // Only a power groups to the right.
        var after = tokens.CursorAfter(symbol);
        var right = level == Level.Power ? power(after) : Parse(after, level + 1);
        if (!right.WasSuccessful)
            return right;
        return Result.Success(new BinaryExpr(left.Value, symbol, right.Value), right.Remainder);
    }

    /// <summary>A chain of <c>::</c> is one flat node, however long it is.</summary>
    private IResult<Expr> ParseCons(IResult<Expr> first)
    {
        List<Expr> items = [];
        var last = first;
        while (tokens.Peek(last.Remainder) is { Text: "::" } symbol)
        {
            items.Add(last.Value);
            last = Parse(tokens.CursorAfter(symbol), Level.Sum);
            if (!last.WasSuccessful)
                return last;
        }

        ListExpr list = new(first.Value.Head, [.. items], last.Value);
        return Result.Success(list, last.Remainder);
    }
}
