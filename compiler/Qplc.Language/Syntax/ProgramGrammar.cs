using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Text.Lexer;

namespace Qplc.Language.Syntax;

/// <summary>Statements and declarations.</summary>
internal sealed class ProgramGrammar
{
    public const int SyntaxError = 1;

    private readonly Lexer lexer;
    private readonly PhraseGrammar phrase;
    private readonly Recovery recovery;
    private readonly Parser<ImmutableArray<Item>> block;
    private readonly Parser<ImmutableArray<Token>> names;
    private readonly Parser<Token?> index;
    private readonly Parser<Item> statement;

    private ProgramGrammar(SourceText source, Reporter reporter)
    {
        lexer = new(source, SyntaxError);
        (phrase, recovery) = (new(lexer), new(lexer, source, reporter));
        names = lexer.List(phrase.Name, ",");
        index = Choice(After("^", lexer.Integer).Select(token => (Token?)token), Parse.Return<Token?>(null));
        block = Statements("}").Contained(lexer.Symbol("{"), lexer.Symbol("}"));
        statement = lexer.Called("a statement", Statement());
    }

    /// <summary>Syntax errors go to the reporter, and each leaves a <see cref="BrokenItem"/>.</summary>
    public static ImmutableArray<Item> ParseProgram(SourceText source, Reporter reporter)
    {
        source.Limits.RequireSize(source.Name, source.Text.Length, ReadingLimits.ProgramMegabytes);
        ProgramGrammar grammar = new(source, reporter);
        var item = grammar.lexer.Called(
            "a statement or a declaration",
            Choice(grammar.statement, grammar.Declaration())
        );
        return grammar.lexer.ParseAll(grammar.recovery.Separated(item, closers: ""));
    }

    public static Expr ParseExpression(SourceText source)
    {
        Lexer lexer = new(source, SyntaxError);
        return lexer.ParseAll(new PhraseGrammar(lexer).Expression);
    }

    public static bool IsTopLevelOnly(ReadOnlySpan<char> keyword) =>
        keyword is "type" or "data" or "gate" or "input" or "import";

    private Parser<T> After<T>(string symbol, Parser<T> rest) => lexer.Symbol(symbol).Then(_ => rest);

    private Parser<T> AfterArrow<T>(Parser<T> rest) => lexer.Symbol("->", "→").Then(_ => rest);

    private Parser<ImmutableArray<Item>> Statements(string closers) =>
        recovery.Separated(lexer.Nested(() => statement), closers);

    private Parser<Item> Statement()
    {
        var (gate, value, body) = (
            After("*=", phrase.Gate),
            After("=", phrase.Expression),
            After("do", block)
        );
        var annotation = After(":", phrase.Type).Optional();
        return Choice<Item>(
            from qubits in names
            from use in gate
            select new GateStatement(qubits, use),
            from binder in Binder()
            from type in annotation
            from bound in value
            select new BindStatement(binder, type.GetOrDefault(), bound),
            from head in Choice(After("new", phrase.Word("qbit", "unit")), phrase.Word("discard"))
            from listed in names
            select new SimpleStatement(head, listed),
            phrase.Word("skip", "abort").Select(head => new SimpleStatement(head, [])),
            from head in phrase.Word("while")
            from limit in index
            from guard in phrase.Name
            from rounds in body
            select new WhileStatement(head, limit, guard, rounds),
            from head in phrase.Word("repeat")
            from count in phrase.Expression
            from rounds in body
            select new RepeatStatement(head, count, rounds),
            If(),
            Case(),
            Procedure()
        );
    }

    private Parser<Expr> Binder()
    {
        Parser<Expr>? binder = null;
        var (parts, close) = (lexer.List(lexer.Nested(() => binder!), ","), lexer.Symbol(")"));
        return binder = Choice(
            phrase.Name.Select(Expr (name) => new NameExpr(name)),
            from head in lexer.Symbol("(")
            from inner in parts
            from _ in close
            select inner is [var only] ? only : new TupleExpr(head, inner)
        );
    }

    private Parser<Item> If()
    {
        Parser<Item>? rule = null;
        var then = After("then", block);
        var otherwise = After("else", Choice(block, lexer.Nested(() => rule!).Select(ImmutableArray.Create)))
            .Optional();
        return rule =
            from head in phrase.Word("if")
            from condition in phrase.Expression
            from first in then
            from second in otherwise
            select new IfStatement(head, condition, first, second.GetOrElse([]));
    }

    private Parser<Item> Case()
    {
        var body = AfterArrow(Statements("|}"));
        var list = lexer.List(
            from pattern in lexer.Called("a pattern", phrase.Expression)
            from items in body
            select (pattern, items),
            "|"
        );
        var bare = lexer.Symbol("|").Optional().Then(_ => list);
        var arms = After("of", Choice(bare.Contained(lexer.Symbol("{"), lexer.Symbol("}")), bare));
        return from head in phrase.Word("case")
            from value in phrase.Expression
            from all in arms
            select new CaseStatement(head, value, all);
    }

    private Parser<Item> Procedure()
    {
        var (type, classical) = (After(":", phrase.Type), After(":", phrase.Word("classical")).Optional());
        var variables = lexer.List(
            from name in phrase.Name
            from declared in type
            select (name, declared),
            ","
        );
        var parameters = phrase.Arguments(
            from name in phrase.Name
            from bound in classical
            select (name, bound.IsDefined),
            "<",
            ">"
        );
        var inputs = After(
            "::",
            Choice(variables, After("(", phrase.Word(")")).Return(ImmutableArray<(Token, TypeSyntax)>.Empty))
        );
        var outputs = AfterArrow(variables);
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
        return Choice<Item>(
            After("import", Choice(lexer.Quoted, phrase.Word("std")))
                .Select(path => new ImportDeclaration(path)),
            from name in After("type", phrase.Name)
            from given in parameters
            from type in After("=", phrase.Type)
            select new AliasDeclaration(name, given, type),
            from name in After("data", phrase.Name)
            from given in parameters
            from constructors in After("=", lexer.List(phrase.NamedType, "|"))
            select new DataSyntax(name, given, constructors),
            from name in After("gate", phrase.Name)
            from given in parameters
            from declared in Choice<Item>(
                matrix.Select(rows => new MatrixDeclaration(name, given, rows)),
                from qubits in names
                from body in block
                select new GateDeclaration(name, given, qubits, body)
            )
            select declared,
            from name in After("input", phrase.Name)
            from type in After(":", phrase.Type)
            from value in After("=", phrase.Expression).Optional()
            select new InputDeclaration(name, type, value.GetOrDefault())
        );
    }
}
