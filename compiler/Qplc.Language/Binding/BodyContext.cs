using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>An inner block, such as an arm or a loop's body, that has been bound in isolation.</summary>
/// <param name="Changes">What it does to the variables. This is void if it has aborted.</param>
internal sealed record Branch(Term Term, Dictionary<string, Change<Local>> Changes, bool HasAborted);

/// <summary>The state that the binders of one body share: a procedure's, or the main program's.</summary>
internal sealed class BodyContext
{
    private readonly List<Action> finalChecks = [];

    /// <param name="procedure">Null for the main program.</param>
    /// <param name="procedures">The procedures that are visible at the start of the body.</param>
    public BodyContext(
        Globals globals,
        Signature? procedure,
        ImmutableDictionary<string, Signature> procedures
    )
    {
        Globals = globals;
        Procedure = procedure;
        Inference = new(globals.Reporter);
        Obstacles = new(Inference);
        Scope = new(globals, Inference, procedures);
        globals.Index?.Scope = Scope;
    }

    public Globals Globals { get; }

    public ErrorReporter Reporter => Globals.Reporter;

    public Signature? Procedure { get; }

    public TypeInference Inference { get; }

    public ObstacleLog Obstacles { get; }

    public Scope Scope { get; }

    public TermBuilder Terms { get; } = new();

    public DataFlow Flows { get; } = new();

    public QplType BindType(TypeSyntax syntax) =>
        new TypeBinder(Globals, Procedure?.TypeParameters ?? []).Bind(syntax);

    /// <summary>Whether an expression is a bare name that is not a constructor.</summary>
    public bool IsVariable(Expr expression) =>
        expression is NameExpr && !Globals.Constructors.IsConstant(expression.Head.Text);

    /// <summary>Whether a call of this name is of a procedure or a constructor.</summary>
    public bool IsCallable(Token name) =>
        Scope.Procedures.ContainsKey(name.Text) || Globals.Constructors.Find(name.Text) is not null;

    /// <summary>Whether a type is known by now to be <c>Real</c>.</summary>
    public bool IsReal(QplType? type) => KnownAs<RealType>(type) is not null;

    /// <summary>A type, if it is known by now to be of some kind.</summary>
    public T? KnownAs<T>(QplType? type)
        where T : QplType
    {
        if (type is null)
            return null;
        return Inference.Follow(type) as T;
    }

    /// <summary>The type of a list's items, if a type is known by now to be a list.</summary>
    public QplType? KnownItemType(QplType? type)
    {
        if (KnownAs<MuType>(type) is not { } inductive)
            return null;
        return Inference.Resolve(inductive).ListItem;
    }

    public Variable BindVariable(Token name, QplType type)
    {
        if (Globals.Constructors.IsConstant(name.Text))
        {
            Reporter.Report(LanguageErrors.VariableNamedAsConstructor(name));
            Scope.Poison(name);
        }
        else
        {
            Scope.Bind(name, type);
        }

        Obstacles.Note(ObstacleKind.Move, name, type);
        return Scope.VariableOf(name);
    }

    /// <summary>Converts a <c>Nat</c> where a <c>Real</c> is wanted. Any other value stays as it is.</summary>
    public TypedVariable Convert(TypedVariable value, QplType? wanted, Token place, Variable? target = null)
    {
        if (!IsReal(wanted) || Inference.Resolve(value.Type) != QplType.Nat)
            return value;

        var real = target ?? Terms.NewTemporary();
        Terms.EmitSugar(new RealValue(real, new VariableFormula(value.Variable)), place);
        return new(real, QplType.Real);
    }

    /// <summary>Reports an error unless an expression's value has a given type.</summary>
    public void Expect(QplType expected, TypedVariable value, Expr syntax)
    {
        if (Inference.Unify(expected, value.Type) is { } mismatch)
            Reporter.Report(LanguageErrors.ValueMismatch(syntax.Head.Span, mismatch));
    }

    /// <summary>The type of a list's items. For any other type it reports an error.</summary>
    public QplType ItemTypeOf(QplType list, Token place)
    {
        if (Inference.Follow(list) is ErrorType)
            return ErrorType.Instance;

        var item = Inference.NewVariable(place);
        if (Inference.TryUnify(QplType.ListOf(item), list))
            return Inference.Follow(item);

        Reporter.Report(LanguageErrors.NotAList(place.Span, Inference.Print(list)));
        return ErrorType.Instance;
    }

    /// <summary>Checks that a value is a tuple like one that is written, and names its parts.</summary>
    /// <param name="unpacking">The terms that take it apart.</param>
    public List<TypedVariable> Unpack(TupleExpr tuple, TypedVariable value, out Term unpacking)
    {
        var parts = tuple
            .Parts.Select(part => new TypedVariable(Terms.NewTemporary(), Inference.NewVariable(part.Head)))
            .ToList();
        var tupleType = QplType.Tuple(parts.Select(part => part.Type));
        if (Inference.Unify(value.Type, tupleType) is { } mismatch)
            Reporter.Report(LanguageErrors.PatternMismatch(tuple.Head.Span, mismatch));

        unpacking = Lowering.Terms.Unpack(parts.ConvertAll(part => part.Variable), value.Variable);
        return parts;
    }

    /// <summary>
    /// Whether to use a variable that a statement needs but does not name. If not, the statement has
    /// a better error to give than that the variable was moved.
    /// </summary>
    public bool IsWorthReading(Local local) =>
        local.MovedAt is null || (!Globals.IsStrict && Inference.MayBeClassical(local.Type));

    /// <summary>Checks that a statement's body has left a variable live, at the type that it had.</summary>
    public bool RequireValue(Token name, QplType type, Token keyword)
    {
        var local = Scope[name.Text]!;
        if (!local.HasValue || !IsWorthReading(local))
        {
            Reporter.Report(LanguageErrors.NotLeftLive(keyword, name, local.MovedAt));
            Scope.Poison(name);
            return false;
        }

        if (Inference.Unify(type, Scope.Read(name).Type) is { } mismatch)
            Reporter.Report(LanguageErrors.JoinMismatch(local.Binding, mismatch, name.Span));
        return true;
    }

    /// <summary>Poisons the variables in an expression or a pattern that has an error.</summary>
    public void PoisonVariablesIn(Expr syntax)
    {
        foreach (var variable in syntax.DescendantsAndSelf().Where(IsVariable))
            Scope.Poison(variable.Head);
    }

    /// <summary>Binds an inner block, and leaves the scope and the terms as they were before it.</summary>
    public Branch BindBranch(Action bindBlock)
    {
        Dictionary<string, Change<Local>> changes = [];
        var (term, hasAborted) = Terms.BuildInnerBlock(() => changes = Scope.RunAndRevert(bindBlock));
        return new(term, changes, hasAborted);
    }

    /// <summary>Binds a block that always runs once, and returns its terms without emitting them.</summary>
    public Term BindInline(Action bindBlock)
    {
        var outerProcedures = Scope.Procedures;
        var (term, hasAborted) = Terms.BuildInnerBlock(bindBlock);
        Scope.Procedures = outerProcedures;
        Terms.HasAborted = hasAborted;
        return term;
    }

    /// <summary>Puts a check off until the types have been inferred.</summary>
    public void CheckAtEnd(Action check) => finalChecks.Add(check);

    /// <summary>Ends type inference.</summary>
    public BoundBody Finish(Term term)
    {
        Inference.Finish();
        finalChecks.ForEach(check => check());

        var needsOwnership = Terms.HasSugar || Scope.HasImplicitOwnership;
        return new(term, needsOwnership, Inference.Resolve, Terms.NewTemporary);
    }
}
