using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Parsing;

/// <summary>
/// The grammar of angles and matrix entries, and of the gates that take them.
/// <code>
/// gate    = { "ctrl" | "inv" } name [ "(" formula { "," formula } ")" ]
/// formula = product { ("+" | "-") product }
/// product = signed { ("*" | "/") signed }
/// signed  = atom [ "^" signed ] | "-" signed
/// atom    = decimal | "π" | name [ "(" formula { "," formula } ")" ] | "(" formula ")"
/// </code>
/// </summary>
internal sealed class FormulaGrammar
{
    private readonly TokenParsers tokens;
    private readonly Parser<Token> identifier;

    public FormulaGrammar(TokenParsers tokens)
    {
        this.tokens = tokens;
        identifier = tokens.Name(Keywords.Reserved);
        Formula = tokens.Nested(tokens.Recursive<FormulaSyntax>(Sum));
    }

    public Parser<FormulaSyntax> Formula { get; }

    public Parser<GateSyntax> Gate()
    {
        var argumentList = tokens.OptionalList("(", Formula, ")");
        var gate =
            from modifiers in tokens.OneOf("ctrl", "inv").Many()
            from name in identifier
            from arguments in argumentList
            select new GateSyntax([.. modifiers], name, arguments);
        return tokens.Labelled("a gate", gate);
    }

    private static Parser<FormulaSyntax> LeftAssociative(Parser<FormulaSyntax> operand, Parser<Token> symbol)
    {
        var operations = RightOperand(symbol, operand).Many();
        return from first in operand from rest in operations select rest.Aggregate(first, Apply);
    }

    private static Parser<Operation> RightOperand(Parser<Token> symbol, Parser<FormulaSyntax> operand) =>
        from head in symbol
        from right in operand
        select new Operation(head, right);

    private static FormulaSyntax Apply(FormulaSyntax left, Operation? operation)
    {
        if (operation is null)
            return left;
        return new BinarySyntax(operation.Symbol, left, operation.Right);
    }

    private static FormulaSyntax NameOrFunction(Token name, ImmutableArray<FormulaSyntax> arguments)
    {
        if (arguments.IsEmpty)
            return new NamedNumberSyntax(name);
        return new FunctionSyntax(name, arguments);
    }

    private Parser<FormulaSyntax> Sum(Parser<FormulaSyntax> formula)
    {
        var atom = Atom(formula);
        var signed = tokens.Recursive<FormulaSyntax>(self => Signed(atom, self));
        var product = LeftAssociative(signed, tokens.OneOf("*", "/"));
        return LeftAssociative(product, tokens.OneOf("+", "-"));
    }

    private Parser<FormulaSyntax> Signed(Parser<FormulaSyntax> atom, Parser<FormulaSyntax> signed)
    {
        var optionalExponent = RightOperand(tokens.Symbol("^"), signed).Optional();
        var power =
            from number in atom
            from exponent in optionalExponent
            select Apply(number, exponent.GetOrDefault());
        var negation =
            from head in tokens.Symbol("-")
            from operand in signed
            select new NegationSyntax(head, operand);
        return tokens.Labelled("a number", Choice(power, negation));
    }

    private Parser<FormulaSyntax> Atom(Parser<FormulaSyntax> formula)
    {
        var argumentList = tokens.OptionalList("(", formula, ")");
        var literal = tokens.Decimal.Select(head => new LiteralSyntax(head));
        var pi = from head in tokens.Symbol("π") select new NamedNumberSyntax(head.WithText("pi"));
        var named =
            from name in identifier
            from arguments in argumentList
            select NameOrFunction(name, arguments);
        return Choice(literal, pi, named, tokens.Between("(", formula, ")"));
    }

    /// <summary>A binary operator with its right operand, waiting for the left one.</summary>
    private sealed record Operation(Token Symbol, FormulaSyntax Right);
}
