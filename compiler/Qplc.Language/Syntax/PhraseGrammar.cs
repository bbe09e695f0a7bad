using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Text.Lexer;

namespace Qplc.Language.Syntax;

/// <summary>Types, numbers, gates and expressions. Each rule decides on its first token, so that parsing is linear.</summary>
internal sealed class PhraseGrammar
{
    private readonly Lexer lexer;

    public PhraseGrammar(Lexer lexer)
    {
        this.lexer = lexer;
        Name = lexer.Name(Reserved);
        Parser<TypeSyntax>? type = null;
        Parser<NumberSyntax>? number = null;
        Parser<Expr>? expression = null;
        (Type, Number, Expression) = (
            lexer.Nested(() => type!),
            lexer.Nested(() => number!),
            lexer.Nested(() => expression!)
        );
        var (types, numbers) = (Arguments(Type), Arguments(Number));
        NamedType = from name in Name from arguments in types select new TypeSyntax(name, arguments);
        (type, number, expression) = (TypeRule(), NumberRule(), ExpressionRule());
        Gate = lexer.Called(
            "a gate",
            from modifiers in Word("ctrl", "inv").Many()
            from name in Name
            from arguments in numbers
            select new GateSyntax([.. modifiers], name, arguments)
        );
    }

    public static IReadOnlySet<string> Reserved { get; } =
        new HashSet<string>([
            .. "new unit qbit discard copy measure skip abort while repeat do if then else case of left right fold".Split(
                ' '
            ),
            .. "unfold proc type data gate input import mu ctrl inv tt ff nil zero".Split(' '),
        ]);

    public Parser<Token> Name { get; }

    public Parser<TypeSyntax> NamedType { get; }

    public Parser<TypeSyntax> Type { get; }

    public Parser<NumberSyntax> Number { get; }

    public Parser<Expr> Expression { get; }

    public Parser<GateSyntax> Gate { get; }

    /// <summary>Items in brackets, or nothing.</summary>
    public Parser<ImmutableArray<T>> Arguments<T>(Parser<T> item, string open = "(", string close = ")") =>
        Choice(
            lexer.List(item, ",").Contained(lexer.Symbol(open), lexer.Symbol(close)),
            Parse.Return(ImmutableArray<T>.Empty)
        );

    public Parser<Token> Word(params string[] words) =>
        Choice(Array.ConvertAll(words, word => lexer.Symbol(word)));

    private Parser<T> Parenthesised<T>(Parser<T> inner) =>
        inner.Contained(lexer.Symbol("("), lexer.Symbol(")"));

    private Parser<TypeSyntax> TypeRule()
    {
        var dot = lexer.Symbol(".");
        var mu =
            from head in lexer.Symbol("mu", "μ")
            from name in Name
            from _ in dot
            from body in Type
            select new TypeSyntax(head, [new(name, []), body]);
        var atom = Choice(
            NamedType,
            Word("qbit").Select(name => new TypeSyntax(name, [])),
            mu,
            Parenthesised(Type)
        );
        return Chain(Chain(lexer.Called("a type", atom), "*", "⊗"), "+");

        Parser<TypeSyntax> Chain(Parser<TypeSyntax> part, params string[] symbol) =>
            from parts in lexer.List(part, symbol)
            select parts
                .Reverse()
                .Aggregate((rest, first) => new(first.Name with { Text = symbol[0] }, [first, rest]));
    }

    private Parser<NumberSyntax> NumberRule()
    {
        var arguments = Arguments(Number);
        var atom = Choice(
            lexer.Decimal.Select(head => new NumberSyntax(head, [])),
            lexer.Symbol("π").Select(pi => new NumberSyntax(pi with { Text = "pi" }, [])),
            from name in Name
            from operands in arguments
            select new NumberSyntax(name, operands),
            Parenthesised(Number)
        );
        Parser<NumberSyntax>? signed = null;
        var inner = lexer.Nested(() => signed!);
        var exponent = (from head in Word("^") from power in inner select (head, power)).Optional();
        signed = lexer.Called(
            "a number",
            Choice(
                from first in atom
                from rest in exponent
                select rest.IsEmpty ? first : new(rest.Get().head, [first, rest.Get().power]),
                from head in Word("-")
                from operand in inner
                select new NumberSyntax(head, [operand])
            )
        );
        return Chain(Chain(signed, Word("*", "/")), Word("+", "-"));

        static Parser<NumberSyntax> Chain(Parser<NumberSyntax> part, Parser<Token> symbol)
        {
            var steps = (from head in symbol from next in part select (head, next)).Many();
            return from first in part
                from rest in steps
                select rest.Aggregate(first, (left, step) => new(step.head, [left, step.next]));
        }
    }

    private Parser<Expr> ExpressionRule()
    {
        Parser<Expr>? prefix = null;
        var operand = lexer.Nested(() => prefix!);
        var (types, arguments) = (
            Arguments(Type, "<", ">"),
            lexer.Bracketed("(", Expression, ")").Optional()
        );
        var items = Choice(lexer.List(Expression, ","), Parse.Return(ImmutableArray<Expr>.Empty));
        var (qubit, closeTuple, closeList) = (Word("qbit"), Word(")"), Word("]"));
        prefix = lexer.Called(
            "an expression",
            Choice<Expr>(
                from name in Name
                from given in arguments
                select given.IsEmpty ? new NameExpr(name) : (Expr)new CallExpr(name, given.Get()),
                Word("tt", "ff", "nil", "zero").Select(head => new NameExpr(head)),
                lexer.Integer.Select(head => new IntegerExpr(head)),
                from head in Word("(")
                from parts in items
                from _ in closeTuple
                select parts is [var only] ? only : new TupleExpr(head, parts),
                from head in Word("[")
                from parts in items
                from _ in closeList
                select new ListExpr(head, parts, null),
                from head in Word("measure", "unfold")
                from inner in operand
                select new PrefixExpr(head, [], inner),
                from head in Word("left", "right", "fold")
                from given in types
                from inner in operand
                select new PrefixExpr(head, given, inner),
                from head in Word("copy")
                from name in Name
                select new CopyExpr(head, name),
                from head in Word("new")
                from _ in qubit
                select new NewQubitExpr(head)
            )
        );
        return lexer
            .List(prefix, "::")
            .Select(parts =>
                parts is [var only] ? only : new ListExpr(parts[0].Head, parts[..^1], parts[^1])
            );
    }
}
