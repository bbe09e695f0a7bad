using Qplc.Language.Text;
using Sprache;

namespace Qplc.Language.Syntax;

/// <summary>Statements and declarations.</summary>
internal sealed class ProgramGrammar
{
    private const int SyntaxError = 1;

    private readonly Lexer lexer;
    private readonly PhraseGrammar phrase;
    private readonly Parser<ImmutableArray<Item>> statements;
    private readonly Parser<ImmutableArray<Item>> block;
    private readonly Parser<ImmutableArray<Token>> names;
    private readonly Parser<Token?> index;
    private readonly Parser<Item> statement;

    private ProgramGrammar(Lexer lexer)
    {
        this.lexer = lexer;
        phrase = new(lexer);
        names = lexer.List(phrase.Name, ",");
        index = After("^", lexer.Integer).Select(token => (Token?)token).Or(Parse.Return<Token?>(null));
        statements = Separated(lexer.Nested(() => statement!));
        block = statements.Contained(lexer.Symbol("{"), lexer.Symbol("}"));
        statement = Statement();
    }

    public static ImmutableArray<Item> ParseProgram(SourceText source)
    {
        ProgramGrammar grammar = new(new Lexer(source, SyntaxError));
        return grammar.lexer.ParseAll(grammar.Separated(grammar.statement.Or(grammar.Declaration())));
    }

    public static Expr ParseExpression(SourceText source)
    {
        Lexer lexer = new(source, SyntaxError);
        return lexer.ParseAll(new PhraseGrammar(lexer).Expression);
    }

    private Parser<T> After<T>(string symbol, Parser<T> rest) => lexer.Symbol(symbol).Then(_ => rest);

    /// <summary>Items with <c>;</c> between them, which may be left out after <c>}</c> and may trail.</summary>
    private Parser<ImmutableArray<Item>> Separated(Parser<Item> item)
    {
        var semicolon = lexer.Symbol(";");
        return input =>
        {
            List<Item> items = [];
            while (item(input) is { WasSuccessful: true } parsed)
            {
                items.Add(parsed.Value);
                var separator = semicolon(parsed.Remainder);
                input = separator.WasSuccessful ? separator.Remainder : parsed.Remainder;
                if (input.Source[input.Position - 1] is not (';' or '}'))
                    break;
            }

            return Result.Success<ImmutableArray<Item>>([.. items], input);
        };
    }

    private Parser<Item> Statement()
    {
        var (gate, value, body) = (After("*=", phrase.Gate), After("=", phrase.Expression), After("do", block));
        var annotation = After(":", phrase.Type).Optional();
        Parser<Expr>? binder = null;
        var parts = lexer.List(lexer.Nested(() => binder!), ",");
        var close = lexer.Symbol(")");
        binder = phrase
            .Name.Select(Expr (name) => new NameExpr(name))
            .Or(
                from head in lexer.Symbol("(")
                from inner in parts
                from _ in close
                select inner.Length == 1 ? inner[0] : new TupleExpr(head, inner)
            );

        return (from qubits in names from use in gate select (Item)new GateStatement(qubits, use))
            .Or(
                from target in binder
                from type in annotation
                from bound in value
                select new BindStatement(target, type.GetOrDefault(), bound)
            )
            .Or(
                from head in After("new", phrase.Word("qbit", "unit")).Or(phrase.Word("discard"))
                from listed in names
                select new SimpleStatement(head, listed)
            )
            .Or(phrase.Word("skip", "abort").Select(head => new SimpleStatement(head, [])))
            .Or(
                from head in phrase.Word("while")
                from limit in index
                from guard in phrase.Name
                from rounds in body
                select new WhileStatement(head, limit, guard, rounds)
            )
            .Or(
                from head in phrase.Word("repeat")
                from count in phrase.Expression
                from rounds in body
                select new RepeatStatement(head, count, rounds)
            )
            .Or(If())
            .Or(Case())
            .Or(Procedure());
    }

    private Parser<Item> If()
    {
        Parser<Item>? rule = null;
        var then = After("then", block);
        var otherwise = After("else", block.Or(lexer.Nested(() => rule!).Select(ImmutableArray.Create))).Optional();
        return rule =
            from head in phrase.Word("if")
            from condition in phrase.Expression
            from first in then
            from second in otherwise
            select new IfStatement(head, condition, first, second.GetOrElse([]));
    }

    private Parser<Item> Case()
    {
        var body = lexer.Symbol("->", "→").Then(_ => statements);
        var list = lexer.List(from pattern in phrase.Expression from items in body select (pattern, items), "|");
        var bare = lexer.Symbol("|").Optional().Then(_ => list);
        var arms = After("of", bare.Contained(lexer.Symbol("{"), lexer.Symbol("}")).Or(bare));
        return from head in phrase.Word("case") from value in phrase.Expression from all in arms select new CaseStatement(head, value, all);
    }

    private Parser<Item> Procedure()
    {
        var (type, classical) = (After(":", phrase.Type), After(":", phrase.Word("classical")).Optional());
        var variables = lexer.List(from name in phrase.Name from declared in type select (name, declared), ",");
        var parameters = phrase.Arguments(from name in phrase.Name from bound in classical select (name, bound.IsDefined), "<", ">");
        var inputs = After("::", variables.Or(After("(", phrase.Word(")")).Return(ImmutableArray<(Token, TypeSyntax)>.Empty)));
        var outputs = lexer.Symbol("->", "→").Then(_ => variables);
        return from name in After("proc", phrase.Name)
               from limit in index
               from generic in parameters
               from taken in inputs
               from given in outputs
               from body in block
               select new ProcDeclaration(name, limit, generic, taken, given, body);
    }

    private Parser<Item> Declaration()
    {
        var parameters = phrase.Arguments(phrase.Name);
        var matrix = After("=", lexer.Bracketed("[", lexer.Bracketed("[", phrase.Number, "]"), "]"));
        return After("import", lexer.Quoted.Or(phrase.Word("std")))
            .Select(Item (path) => new ImportDeclaration(path))
            .Or(
                from name in After("type", phrase.Name)
                from given in parameters
                from type in After("=", phrase.Type)
                select new AliasDeclaration(name, given, type)
            )
            .Or(
                from name in After("data", phrase.Name)
                from given in parameters
                from constructors in After("=", lexer.List(phrase.NamedType, "|"))
                select new DataSyntax(name, given, constructors)
            )
            .Or(
                from name in After("gate", phrase.Name)
                from given in parameters
                from declared in matrix
                    .Select(Item (rows) => new MatrixDeclaration(name, given, rows))
                    .Or(from qubits in names from body in block select new GateDeclaration(name, given, qubits, body))
                select declared
            )
            .Or(
                from name in After("input", phrase.Name)
                from type in After(":", phrase.Type)
                from value in After("=", phrase.Expression).Optional()
                select new InputDeclaration(name, type, value.GetOrDefault())
            );
    }
}
