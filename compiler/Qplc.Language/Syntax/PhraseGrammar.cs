using Qplc.Language.Text;
using Sprache;

namespace Qplc.Language.Syntax;

/// <summary>Types, numbers, gates and expressions. Each rule decides on its first token, so that parsing is linear.</summary>
internal sealed class PhraseGrammar
{
    private static readonly HashSet<string> Reserved =
    [
        .. "new unit qbit discard copy measure skip abort while repeat do if then else case of left right fold".Split(' '),
        .. "unfold proc type data gate input import mu ctrl inv tt ff nil zero".Split(' '),
    ];

    private readonly Lexer lexer;

    public PhraseGrammar(Lexer lexer)
    {
        this.lexer = lexer;
        Name = lexer.Name(Reserved);
        Parser<TypeSyntax>? type = null;
        Parser<NumberSyntax>? number = null;
        Parser<Expr>? expression = null;
        (Type, Number, Expression) = (lexer.Nested(() => type!), lexer.Nested(() => number!), lexer.Nested(() => expression!));
        NamedType = from name in Name from arguments in Arguments(Type) select new TypeSyntax(name, arguments);
        (type, number, expression) = (TypeRule(), NumberRule(), ExpressionRule());
        Gate =
            from modifiers in Word("ctrl", "inv").Many()
            from name in Name
            from arguments in Arguments(Number)
            select new GateSyntax([.. modifiers], name, arguments);
    }

    public Parser<Token> Name { get; }

    public Parser<TypeSyntax> NamedType { get; }

    public Parser<TypeSyntax> Type { get; }

    public Parser<NumberSyntax> Number { get; }

    public Parser<Expr> Expression { get; }

    public Parser<GateSyntax> Gate { get; }

    /// <summary>Items in brackets, or nothing.</summary>
    public Parser<ImmutableArray<T>> Arguments<T>(Parser<T> item, string open = "(", string close = ")") =>
        lexer.List(item, ",").Contained(lexer.Symbol(open), lexer.Symbol(close)).Or(Parse.Return(ImmutableArray<T>.Empty));

    public Parser<Token> Word(params string[] words) => words.Select(word => lexer.Symbol(word)).Aggregate(Parse.Or);

    private Parser<T> Parenthesised<T>(Parser<T> inner) => inner.Contained(lexer.Symbol("("), lexer.Symbol(")"));

    private Parser<TypeSyntax> TypeRule()
    {
        var dot = lexer.Symbol(".");
        var mu =
            from head in lexer.Symbol("mu", "μ")
            from name in Name
            from _ in dot
            from body in Type
            select new TypeSyntax(head, [new(name, []), body]);
        var atom = NamedType.Or(Word("qbit").Select(name => new TypeSyntax(name, []))).Or(mu).Or(Parenthesised(Type));
        return Chain(Chain(atom, "*", "⊗"), "+");

        Parser<TypeSyntax> Chain(Parser<TypeSyntax> part, params string[] symbol) =>
            lexer
                .List(part, symbol)
                .Select(parts => parts.Reverse().Aggregate((rest, first) => new(first.Name with { Text = symbol[0] }, [first, rest])));
    }

    private Parser<NumberSyntax> NumberRule()
    {
        var minus = lexer.Symbol("-", "−");
        var argument = Arguments(Number);
        var atom = lexer
            .Decimal.Or(lexer.Symbol("π").Select(pi => pi with { Text = "pi" }))
            .Select(head => new NumberSyntax(head, []))
            .Or(from name in Name from operands in argument select new NumberSyntax(name, operands))
            .Or(Parenthesised(Number));
        Parser<NumberSyntax>? signed = null;
        var inner = lexer.Nested(() => signed!);
        var exponent = (from head in lexer.Symbol("^") from power in inner select (head, power)).Optional();
        signed = (from head in minus from operand in inner select new NumberSyntax(head, [operand])).Or(
            from first in atom
            from rest in exponent
            select rest.IsEmpty ? first : new(rest.Get().head, [first, rest.Get().power])
        );
        return Chain(Chain(signed, Word("*", "/")), Word("+").Or(minus));

        static Parser<NumberSyntax> Chain(Parser<NumberSyntax> part, Parser<Token> symbol) =>
            from first in part
            from rest in (from head in symbol from next in part select (head, next)).Many()
            select rest.Aggregate(first, (left, step) => new(step.head, [left, step.next]));
    }

    private Parser<Expr> ExpressionRule()
    {
        Parser<Expr>? prefix = null;
        var operand = lexer.Nested(() => prefix!);
        var (types, arguments) = (Arguments(Type, "<", ">"), lexer.Bracketed("(", Expression, ")").Optional());
        var items = lexer.List(Expression, ",").Or(Parse.Return(ImmutableArray<Expr>.Empty));
        var (qubit, closeTuple, closeList) = (Word("qbit"), Word(")"), Word("]"));
        prefix = (
            from name in Name
            from given in arguments
            select given.IsEmpty ? new NameExpr(name) : (Expr)new CallExpr(name, given.Get())
        )
            .Or(lexer.Integer.Select(head => new IntegerExpr(head)))
            .Or(
                from head in Word("(")
                from parts in items
                from _ in closeTuple
                select parts.Length == 1 ? parts[0] : new TupleExpr(head, parts)
            )
            .Or(from head in Word("[") from parts in items from _ in closeList select new ListExpr(head, parts, null))
            .Or(Word("tt", "ff", "nil", "zero").Select(head => new NameExpr(head)))
            .Or(
                from head in Word("left", "right", "fold")
                from given in types
                from inner in operand
                select new PrefixExpr(head, given, inner)
            )
            .Or(from head in Word("unfold", "measure") from inner in operand select new PrefixExpr(head, [], inner))
            .Or(from head in Word("copy") from name in Name select new CopyExpr(head, name))
            .Or(from head in Word("new") from _ in qubit select new NewQubitExpr(head));
        return lexer.List(prefix, "::").Select(parts => parts.Length == 1 ? parts[0] : new ListExpr(parts[0].Head, parts[..^1], parts[^1]));
    }
}
