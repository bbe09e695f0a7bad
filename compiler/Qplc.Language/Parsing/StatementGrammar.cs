using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;
using static Qplc.Language.Lexing.Combinators;

namespace Qplc.Language.Parsing;

/// <summary>The grammar of what a block can hold: statements, and procedure declarations.</summary>
internal sealed class StatementGrammar
{
    private readonly TokenParsers tokens;
    private readonly TokenRoles roles;
    private readonly ItemListParser itemLists;
    private readonly Parser<TypeSyntax> type;
    private readonly Parser<Expr> expression;
    private readonly Parser<Token> identifier;
    private readonly Parser<Token> arrow;
    private readonly Parser<ImmutableArray<Token>> nameList;
    private readonly Parser<ImmutableArray<Expr>> placeList;

    // The ^n of while^n and of proc f^n.
    private readonly Parser<Token?> optionalIndex;

    public StatementGrammar(
        TokenParsers tokens,
        TokenRoles roles,
        ItemListParser itemLists,
        TypeGrammar types,
        ExpressionGrammar expressions
    )
    {
        this.tokens = tokens;
        this.roles = roles;
        this.itemLists = itemLists;
        type = types.Type;
        expression = expressions.Expression;
        identifier = tokens.Name(Keywords.Reserved);
        arrow = tokens.Symbol("->", "→");
        nameList = tokens.Separated(identifier, ",");
        placeList = tokens.Separated(expressions.Place, ",");
        optionalIndex = tokens.After("^", tokens.Integer).OrNull();
        Block = tokens.Between("{", Statements(ItemListKind.Block), "}");

        var alternatives = Choice(
            GateApplication(expressions.Gate()),
            Assignment(expressions.AssignmentTarget),
            NewQubit(),
            NewUnit(),
            Discard(),
            Skip(),
            Abort(),
            While(),
            Repeat(),
            tokens.Recursive<Item>(If),
            Case(),
            new ProcedureGrammar(tokens, type).Procedure(optionalIndex, Block),
            DoWhile(),
            // These start with words that are not reserved, so they come after what else starts with a name.
            For(expressions.Iteration),
            Within(),
            Output(),
            Reset(),
            Barrier(),
            Delay(),
            expressions.Call.Select(call => new CallStatement(call))
        );
        Statement = tokens.Labelled("a statement", alternatives);
    }

    public Parser<Item> Statement { get; }

    public Parser<ImmutableArray<Item>> Block { get; }

    private Parser<ImmutableArray<Item>> Statements(ItemListKind kind)
    {
        // Statement is not assigned yet, so the lambda reads it when it runs.
        var statement = tokens.Nested<Item>(input => Statement(input));
        return itemLists.Items(statement, kind);
    }

    private Parser<T> AfterArrow<T>(Parser<T> rest) => arrow.Then(_ => rest);

    private Parser<Item> GateApplication(Parser<GateSyntax> gate)
    {
        var appliedGate = tokens.After("*=", gate);
        return from qubits in placeList from applied in appliedGate select new GateStatement(qubits, applied);
    }

    private Parser<Item> Assignment(Parser<Expr> assignmentTarget)
    {
        var optionalAnnotation = tokens.After(":", type).Optional();
        var assignedValue = tokens.After("=", expression);
        return from target in assignmentTarget
            from annotation in optionalAnnotation
            from value in assignedValue
            select new Assignment(target, annotation.GetOrDefault(), value);
    }

    private Parser<Item> NewQubit() =>
        from head in tokens.After("new", tokens.Symbol("qbit"))
        from names in nameList
        select new NewQubitStatement(head, names);

    private Parser<Item> NewUnit() =>
        from head in tokens.After("new", tokens.Symbol("unit"))
        from names in nameList
        select new NewUnitStatement(head, names);

    private Parser<Item> Discard() =>
        from head in tokens.Symbol("discard")
        from names in nameList
        select new DiscardStatement(head, names);

    private Parser<Item> Skip() => from head in tokens.Symbol("skip") select new SkipStatement(head);

    private Parser<Item> Abort() => from head in tokens.Symbol("abort") select new AbortStatement(head);

    private Parser<Item> While()
    {
        var doBlock = tokens.After("do", Block);
        return from head in tokens.Symbol("while")
            from index in optionalIndex
            from guard in expression
            from body in doBlock
            select new WhileStatement(head, index, guard, body);
    }

    private Parser<Item> Repeat()
    {
        var doBlock = tokens.After("do", Block);
        return from head in tokens.Symbol("repeat")
            from count in expression
            from body in doBlock
            select new RepeatStatement(head, count, body);
    }

    private Parser<Item> If(Parser<Item> nestedIf)
    {
        var thenBlock = tokens.After("then", Block);
        var elseIf = nestedIf.Select(ImmutableArray.Create);
        var elseBlock = tokens.After("else", Choice(Block, elseIf)).OrEmpty();
        return from head in tokens.Symbol("if")
            from condition in expression
            from whenTrue in thenBlock
            from whenFalse in elseBlock
            select new IfStatement(head, condition, whenTrue, whenFalse);
    }

    /// <summary>The braces around the arms are optional, and so is a bar before the first arm.</summary>
    private Parser<Item> Case()
    {
        var armList = tokens.Separated(Arm(), "|");
        var bareArms = tokens.Symbol("|").Optional().Then(_ => armList);
        var bracedArms = tokens.Between("{", bareArms, "}");
        var ofArms = tokens.After("of", Choice(bracedArms, bareArms));
        return from head in tokens.Symbol("case")
            from value in expression
            from arms in ofArms
            select new CaseStatement(head, value, arms);
    }

    private Parser<CaseArm> Arm()
    {
        var armBody = AfterArrow(Statements(ItemListKind.Arm));
        return from pattern in tokens.Labelled("a pattern", expression)
            from body in armBody
            select new CaseArm(pattern, body);
    }

    private Parser<Item> DoWhile()
    {
        var keyword = tokens.Symbol("while");
        return from head in tokens.Symbol("do")
            from body in Block
            from whileWord in keyword
            from guard in expression
            select roles.WithKeywords(new DoWhileStatement(head, body, guard), whileWord);
    }

    private Parser<Item> For(Parser<Iteration> header)
    {
        var doBlock = tokens.After("do", Block);
        return from iteration in header from body in doBlock select new ForStatement(iteration, body);
    }

    private Parser<Item> Within()
    {
        var keyword = tokens.Symbol("do");
        return from head in tokens.IfNext("within")
            from outer in Block
            from doWord in keyword
            from inner in Block
            select roles.WithKeywords(new WithinStatement(head, outer, inner), doWord);
    }

    private Parser<Item> Output() =>
        from head in tokens.IfNext("output")
        from names in nameList
        select new OutputStatement(head, names);

    private Parser<Item> Reset() =>
        from head in tokens.IfNext("reset")
        from places in placeList
        select new ResetStatement(head, places);

    private Parser<Item> Barrier() =>
        from head in tokens.IfNext("barrier")
        from places in placeList
        select new BarrierStatement(head, places);

    private Parser<Item> Delay()
    {
        var duration = tokens.After("(", expression);
        var timeUnit = tokens.OneOf("dt", "ns", "us", "ms", "s");
        var operandList = tokens.After(")", placeList);
        return from head in tokens.IfNext("delay")
            from number in duration
            from unit in timeUnit
            from places in operandList
            select new DelayStatement(head, number, unit, places);
    }
}
