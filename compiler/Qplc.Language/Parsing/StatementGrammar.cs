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
    private readonly ItemListParser itemLists;
    private readonly Parser<TypeSyntax> type;
    private readonly Parser<Expr> expression;
    private readonly Parser<Token> identifier;
    private readonly Parser<Token> arrow;
    private readonly Parser<ImmutableArray<Token>> nameList;

    // The ^n of while^n and of proc f^n.
    private readonly Parser<Token?> optionalIndex;

    public StatementGrammar(
        TokenParsers tokens,
        ItemListParser itemLists,
        TypeGrammar types,
        FormulaGrammar formulas,
        ExpressionGrammar expressions
    )
    {
        this.tokens = tokens;
        this.itemLists = itemLists;
        type = types.Type;
        expression = expressions.Expression;
        identifier = tokens.Name(Keywords.Reserved);
        arrow = tokens.Symbol("->", "→");
        nameList = tokens.Separated(identifier, ",");
        optionalIndex = tokens.After("^", tokens.Integer).OrNull();
        Block = tokens.Between("{", Statements(ItemListKind.Block), "}");

        var alternatives = Choice(
            GateApplication(formulas.Gate()),
            Assignment(expressions.AssignmentTarget()),
            NewQubit(),
            NewUnit(),
            Discard(),
            Skip(),
            Abort(),
            While(),
            Repeat(),
            tokens.Recursive<Item>(If),
            Case(),
            Procedure()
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
        return from qubits in nameList from applied in appliedGate select new GateStatement(qubits, applied);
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
            from guard in identifier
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

    private Parser<Item> Procedure()
    {
        var typeParameterList = tokens.OptionalList("<", TypeParameter(), ">");
        var parameterList = tokens.Separated(Parameter(), ",");
        var emptyBrackets = tokens.After("(", tokens.Symbol(")"));
        var noInputs = emptyBrackets.Return(ImmutableArray<ParameterSyntax>.Empty);
        var inputList = tokens.After("::", Choice(parameterList, noInputs));
        var outputList = AfterArrow(parameterList);
        return from name in tokens.After("proc", identifier)
            from index in optionalIndex
            from typeParameters in typeParameterList
            from inputs in inputList
            from outputs in outputList
            from body in Block
            select new ProcDeclaration(name, index, typeParameters, inputs, outputs, body);
    }

    private Parser<TypeParameterSyntax> TypeParameter()
    {
        var optionalConstraint = tokens.After(":", tokens.Symbol("classical")).Optional();
        return from name in identifier
            from constraint in optionalConstraint
            select new TypeParameterSyntax(name, IsClassical: constraint.IsDefined);
    }

    private Parser<ParameterSyntax> Parameter()
    {
        var annotation = tokens.After(":", type);
        return from name in identifier from declared in annotation select new ParameterSyntax(name, declared);
    }
}
