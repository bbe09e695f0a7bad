using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Parsing;

/// <summary>
/// The grammar of types. Both operators associate to the right.
/// <code>
/// type    = product { "+" product }
/// product = atom { "*" atom }
/// atom    = name [ "(" type { "," type } ")" ] | "qbit" | "mu" name "." type | "(" type ")"
/// </code>
/// </summary>
internal sealed class TypeGrammar
{
    private readonly TokenParsers tokens;
    private readonly Parser<Token> identifier;

    public TypeGrammar(TokenParsers tokens)
    {
        this.tokens = tokens;
        identifier = tokens.Name(Keywords.Reserved);
        Type = tokens.Nested(tokens.Recursive<TypeSyntax>(Sum));
    }

    public Parser<TypeSyntax> Type { get; }

    /// <summary>A name with any arguments, which is also how a constructor is declared.</summary>
    public Parser<NamedTypeSyntax> NamedType() => NamedType(Type);

    private static TypeSyntax NestToTheRight(
        ImmutableArray<TypeSyntax> operands,
        Func<TypeSyntax, TypeSyntax, TypeSyntax> combine
    )
    {
        var result = operands[^1];
        for (var i = operands.Length - 2; i >= 0; i--)
            result = combine(operands[i], result);
        return result;
    }

    private Parser<TypeSyntax> Sum(Parser<TypeSyntax> type) =>
        from operands in tokens.Separated(Product(type), "+")
        select NestToTheRight(operands, (left, right) => new SumTypeSyntax(left, right));

    private Parser<TypeSyntax> Product(Parser<TypeSyntax> type) =>
        from operands in tokens.Separated(Atom(type), "*", "⊗")
        select NestToTheRight(operands, (first, second) => new ProductTypeSyntax(first, second));

    private Parser<TypeSyntax> Atom(Parser<TypeSyntax> type)
    {
        var qubit = tokens.Symbol("qbit").Select(head => new NamedTypeSyntax(head, []));
        var parenthesised = tokens.Between("(", type, ")");
        var atom = Choice(NamedType(type), qubit, Mu(type), parenthesised);
        return tokens.Labelled("a type", atom);
    }

    private Parser<NamedTypeSyntax> NamedType(Parser<TypeSyntax> type)
    {
        var argumentList = tokens.OptionalList("(", type, ")");
        return from name in identifier
            from arguments in argumentList
            select new NamedTypeSyntax(name, arguments);
    }

    private Parser<TypeSyntax> Mu(Parser<TypeSyntax> type)
    {
        var dotAndBody = tokens.After(".", type);
        return from head in tokens.Symbol("mu", "μ")
            from variable in identifier
            from body in dotAndBody
            select new MuTypeSyntax(head, variable, body);
    }
}
