using Qplc.Verifier.Reading.Building;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// One routine while it is being lowered. Each kind of syntax has its own lowerer. They call one
/// another as the syntax nests, so they find one another here.
/// </summary>
internal sealed class RoutineContext
{
    public RoutineContext(FileContext file, RoutineKind kind)
    {
        File = file;
        Scope = kind == RoutineKind.Main ? file.GlobalScope : new Scope(file.GlobalScope);
        Builder = new RoutineBuilder(kind, file.Budget);
        Loops = new LoopBuilder(Builder, Scope, file.Budget);
        Broadcaster = new Broadcaster(Builder, Loops);

        Bodies = new BodyLowerer(this);
        Statements = new StatementLowerer(this);
        Declarations = new DeclarationLowerer(this);
        Inputs = new InputLowerer(this);
        Assignments = new AssignmentLowerer(this);
        Branches = new BranchLowerer(this);
        LoopStatements = new LoopLowerer(this);
        GateCalls = new GateCallLowerer(this);
        Dialects = new DialectLowerer(this);
        Pragmas = new PragmaLowerer(this);
        Measurements = new MeasurementLowerer(this);
        Calls = new CallLowerer(this);
        Expressions = new ExpressionLowerer(this);
        Effects = new SideEffects(this);
        Selectors = new SelectorLowerer(this);
        Places = new PlaceResolver(this);
        Types = new TypeResolver(this);
    }

    public FileContext File { get; }

    public Scope Scope { get; }

    public RoutineBuilder Builder { get; }

    public LoopBuilder Loops { get; }

    public Broadcaster Broadcaster { get; }

    public BodyLowerer Bodies { get; }

    public StatementLowerer Statements { get; }

    public DeclarationLowerer Declarations { get; }

    public InputLowerer Inputs { get; }

    public AssignmentLowerer Assignments { get; }

    public BranchLowerer Branches { get; }

    public LoopLowerer LoopStatements { get; }

    public GateCallLowerer GateCalls { get; }

    public DialectLowerer Dialects { get; }

    public PragmaLowerer Pragmas { get; }

    public MeasurementLowerer Measurements { get; }

    public CallLowerer Calls { get; }

    public ExpressionLowerer Expressions { get; }

    public SideEffects Effects { get; }

    public SelectorLowerer Selectors { get; }

    public PlaceResolver Places { get; }

    public TypeResolver Types { get; }
}
