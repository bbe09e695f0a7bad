using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Parsing;

/// <summary>
/// The grammar of expressions, which is also that of patterns, angles and matrix entries.
/// <see cref="OperatorParser"/> joins the operands.
/// <code>
/// operand   = atom { "[" expression "]" }
///           | ("measure" | "unfold" | "#") operand | "&amp;" place
///           | ("left" | "right" | "fold") [ "&lt;" type { "," type } "&gt;" ] operand
///           | "new" "qbit" [ "[" expression "]" ]
/// atom      = name | call | "tt" | "ff" | "nil" | "zero" | "π" | number | "copy" name
///           | "(" list ")" | "[" list "]" | "[" expression iteration "]"
/// list      = [ expression { "," expression } ]
/// place     = name { "[" expression "]" }
/// iteration = "for" binder "in" expression [ ".." expression ]
/// </code>
/// </summary>
internal sealed class ExpressionGrammar
{
    private readonly TokenParsers tokens;
    private readonly TokenRoles roles;
    private readonly Parser<Token> identifier;
    private readonly Parser<ImmutableArray<TypeSyntax>> typeArgumentList;
    private readonly Parser<ImmutableArray<Expr>> expressionList;
    private readonly Parser<Expr> subscript;
    private readonly CallGrammar calls;
    private readonly OperatorParser operators;

    public ExpressionGrammar(TokenParsers tokens, TokenRoles roles, TypeGrammar types)
    {
        this.tokens = tokens;
        this.roles = roles;
        identifier = tokens.Name(Keywords.Reserved);
        typeArgumentList = tokens.OptionalList("<", types.Type, ">");

        // The operators are not assigned yet, so the lambda reads them when it runs.
        Expression = tokens.Nested<Expr>(input => operators!.Parse(input));
        expressionList = tokens.Separated(Expression, ",").OrEmpty();
        subscript = Expression.Contained(tokens.IfNext("["), tokens.Symbol("]"));
        calls = new(tokens, roles, Expression);

        var variable = identifier.Select(name => new NameExpr(name));
        Place = Indexed(variable);
        AssignmentTarget = TupleOf(Place);
        Iteration = IterationOver(TupleOf(variable));
        operators = new(tokens, roles, tokens.Recursive<Expr>(Operand));
    }

    public Parser<Expr> Expression { get; }

    /// <summary>A variable, or an item of one.</summary>
    public Parser<Expr> Place { get; }

    /// <summary>What may stand before <c>=</c>: a place, or a tuple of such targets.</summary>
    public Parser<Expr> AssignmentTarget { get; }

    public Parser<Iteration> Iteration { get; }

    public Parser<CallExpr> Call => calls.Call;

    public Parser<GateSyntax> Gate()
    {
        var argumentList = tokens.OptionalList("(", Number(), ")");
        var gate =
            from modifiers in tokens.OneOf("ctrl", "inv").Many()
            from name in identifier
            from arguments in argumentList
            select new GateSyntax([.. modifiers], name, arguments);
        return tokens.Labelled("a gate", gate);
    }

    /// <summary>An expression where only a number makes sense.</summary>
    public Parser<Expr> Number() => tokens.Labelled("a number", Expression);

    private static Expr TupleOrSingle(Token head, ImmutableArray<Expr> parts)
    {
        if (parts is [var only])
            return only;
        return new TupleExpr(head, parts);
    }

    private static Expr IntegerOrDecimal(Token literal)
    {
        if (literal.Text.All(char.IsAsciiDigit))
            return new IntegerExpr(literal);
        return new DecimalExpr(literal);
    }

    private Parser<Expr> TupleOf(Parser<Expr> leaf) =>
        tokens.Recursive<Expr>(self => Choice(leaf, Tuple(tokens.Separated(self, ","))));

    private Parser<Expr> Indexed(Parser<Expr> atom)
    {
        var subscripts = subscript.Many();
        return from list in atom
            from indices in subscripts
            select indices.Aggregate(list, (inner, index) => new IndexExpr(inner, index));
    }

    private Parser<Iteration> IterationOver(Parser<Expr> binder)
    {
        var keyword = tokens.Symbol("in");
        var optionalEnd = tokens.After("..", Expression).Optional();
        return from head in tokens.IfNext("for")
            from variables in binder
            from inWord in keyword
            from source in Expression
            from end in optionalEnd
            let iteration = new Iteration(head, variables, source, end.GetOrDefault())
            select roles.WithKeywords(iteration, head, inWord);
    }

    private Parser<Expr> Operand(Parser<Expr> operand)
    {
        var number = tokens.Decimal.Select(IntegerOrDecimal);
        var literal = Choice(Constant(), number, Pi());
        var atom = Choice(calls.NameOrCall, literal, Tuple(expressionList), List(), Copy());
        var alternatives = Choice(
            Indexed(atom),
            Prefix("measure", operand, (head, qubit) => new MeasureExpr(head, qubit)),
            Prefix("unfold", operand, (head, folded) => new UnfoldExpr(head, folded)),
            Prefix("#", operand, (head, list) => new LengthExpr(head, list)),
            Prefix("&", Place, (head, place) => new LendExpr(head, place)),
            Inject(operand),
            Fold(operand),
            NewQubit()
        );
        return tokens.Labelled("an expression", alternatives);
    }

    private Parser<Expr> Constant() =>
        from head in tokens.OneOf("tt", "ff", "nil", "zero")
        select new NameExpr(head);

    private Parser<Expr> Pi()
    {
        var symbol = tokens.Symbol("π");
        return from head in symbol select new NameExpr(head.WithText("pi"));
    }

    private Parser<Expr> Tuple(Parser<ImmutableArray<Expr>> list)
    {
        var close = tokens.Symbol(")");
        return from head in tokens.Symbol("(")
            from parts in list
            from _ in close
            select TupleOrSingle(head, parts);
    }

    private Parser<Expr> List()
    {
        var close = tokens.Symbol("]");
        return from head in tokens.Symbol("[")
            from items in expressionList
            from list in ListOrComprehension(head, items)
            from _ in close
            select list;
    }

    private Parser<Expr> ListOrComprehension(Token head, ImmutableArray<Expr> items)
    {
        var list = Parse.Return<Expr>(new ListExpr(head, items, Tail: null));
        if (items is not [var item])
            return list;
        return Choice(Iteration.Select(iteration => new ComprehensionExpr(head, item, iteration)), list);
    }

    private Parser<Expr> Prefix(string symbol, Parser<Expr> operand, Func<Token, Expr, Expr> build) =>
        from head in tokens.Symbol(symbol)
        from inner in operand
        select build(head, inner);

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
        var optionalCount = subscript.Optional();
        return from head in tokens.Symbol("new")
            from _ in qubit
            from count in optionalCount
            select new NewQubitExpr(head, count.GetOrDefault());
    }
}
