using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Parsing;

/// <summary>
/// The grammar of expressions, which is also that of patterns.
/// <code>
/// expression = operand { "::" operand }
/// operand    = name [ "(" list ")" ] | "tt" | "ff" | "nil" | "zero" | integer
///            | "(" list ")" | "[" list "]"
///            | ("measure" | "unfold") operand
///            | ("left" | "right" | "fold") [ "&lt;" type { "," type } "&gt;" ] operand
///            | "copy" name | "new" "qbit"
/// list       = [ expression { "," expression } ]
/// </code>
/// </summary>
internal sealed class ExpressionGrammar
{
    private readonly TokenParsers tokens;
    private readonly Parser<Token> identifier;
    private readonly Parser<ImmutableArray<TypeSyntax>> typeArgumentList;

    public ExpressionGrammar(TokenParsers tokens, TypeGrammar types)
    {
        this.tokens = tokens;
        identifier = tokens.Name(Keywords.Reserved);
        typeArgumentList = tokens.OptionalList("<", types.Type, ">");
        Expression = tokens.Nested(tokens.Recursive<Expr>(Cons));
    }

    public Parser<Expr> Expression { get; }

    /// <summary>What may stand before <c>=</c>: a name, or a tuple of such targets.</summary>
    public Parser<Expr> AssignmentTarget() =>
        tokens.Recursive<Expr>(target =>
        {
            var variable = identifier.Select(name => new NameExpr(name));
            return Choice(variable, Tuple(tokens.Separated(target, ",")));
        });

    private static Expr ConsOrSingle(ImmutableArray<Expr> operands)
    {
        if (operands is [var only])
            return only;
        return new ListExpr(operands[0].Head, operands[..^1], Tail: operands[^1]);
    }

    private static Expr TupleOrSingle(Token head, ImmutableArray<Expr> parts)
    {
        if (parts is [var only])
            return only;
        return new TupleExpr(head, parts);
    }

    private static Expr CallOrName(Token name, ImmutableArray<Expr>? arguments)
    {
        if (arguments is null)
            return new NameExpr(name);
        return new CallExpr(name, arguments.Value);
    }

    private Parser<Expr> Cons(Parser<Expr> expression)
    {
        var operand = tokens.Recursive<Expr>(self => Operand(expression, self));
        return tokens.Separated(operand, "::").Select(ConsOrSingle);
    }

    private Parser<Expr> Operand(Parser<Expr> expression, Parser<Expr> operand)
    {
        var list = tokens.Separated(expression, ",").OrEmpty();
        var alternatives = Choice(
            NameOrCall(list),
            Constant(),
            Integer(),
            Tuple(list),
            List(list),
            Measure(operand),
            Unfold(operand),
            Inject(operand),
            Fold(operand),
            Copy(),
            NewQubit()
        );
        return tokens.Labelled("an expression", alternatives);
    }

    private Parser<Expr> NameOrCall(Parser<ImmutableArray<Expr>> list)
    {
        var argumentList = tokens.Between("(", list, ")").OrNull();
        return from name in identifier from arguments in argumentList select CallOrName(name, arguments);
    }

    private Parser<Expr> Constant() =>
        from head in tokens.OneOf("tt", "ff", "nil", "zero")
        select new NameExpr(head);

    private Parser<Expr> Integer() => from head in tokens.Integer select new IntegerExpr(head);

    private Parser<Expr> Tuple(Parser<ImmutableArray<Expr>> list)
    {
        var close = tokens.Symbol(")");
        return from head in tokens.Symbol("(")
            from parts in list
            from _ in close
            select TupleOrSingle(head, parts);
    }

    private Parser<Expr> List(Parser<ImmutableArray<Expr>> list)
    {
        var close = tokens.Symbol("]");
        return from head in tokens.Symbol("[")
            from items in list
            from _ in close
            select new ListExpr(head, items, Tail: null);
    }

    private Parser<Expr> Measure(Parser<Expr> operand) =>
        from head in tokens.Symbol("measure")
        from qubit in operand
        select new MeasureExpr(head, qubit);

    private Parser<Expr> Unfold(Parser<Expr> operand) =>
        from head in tokens.Symbol("unfold")
        from folded in operand
        select new UnfoldExpr(head, folded);

    private Parser<Expr> Inject(Parser<Expr> operand) =>
        from head in tokens.OneOf("left", "right")
        from typeArguments in typeArgumentList
        from content in operand
        select new InjectExpr(head, typeArguments, content);

    private Parser<Expr> Fold(Parser<Expr> operand) =>
        from head in tokens.Symbol("fold")
        from typeArguments in typeArgumentList
        from content in operand
        select new FoldExpr(head, typeArguments, content);

    private Parser<Expr> Copy() =>
        from head in tokens.Symbol("copy")
        from name in identifier
        select new CopyExpr(head, name);

    private Parser<Expr> NewQubit()
    {
        var qubit = tokens.Symbol("qbit");
        return from head in tokens.Symbol("new") from _ in qubit select new NewQubitExpr(head);
    }
}
