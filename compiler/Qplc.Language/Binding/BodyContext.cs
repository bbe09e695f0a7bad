using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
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
    /// <param name="procedures">The procedures that are visible at the start of the body.</param>
    public BodyContext(
        Globals globals,
        ImmutableArray<ParameterType> typeParameters,
        ImmutableDictionary<string, Signature> procedures
    )
    {
        Globals = globals;
        TypeParameters = typeParameters;
        Inference = new(globals.Reporter);
        Scope = new(globals, Inference, procedures);
        globals.Hover?.Scope = Scope;
    }

    public Globals Globals { get; }

    public ErrorReporter Reporter => Globals.Reporter;

    public ImmutableArray<ParameterType> TypeParameters { get; }

    public TypeInference Inference { get; }

    public Scope Scope { get; }

    public TermBuilder Terms { get; } = new();

    public QplType BindType(TypeSyntax syntax) => new TypeBinder(Globals, TypeParameters).Bind(syntax);

    /// <summary>Whether an expression is a bare name that is not a constructor.</summary>
    public bool IsVariable(Expr expression) =>
        expression is NameExpr && !Globals.Constructors.IsConstant(expression.Head.Text);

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

        return new(name.Text);
    }

    /// <summary>Poisons the variables in an expression or a pattern that has an error.</summary>
    public void PoisonVariablesIn(Expr syntax)
    {
        Stack<Expr> pending = new([syntax]);
        while (pending.TryPop(out var expression))
        {
            if (IsVariable(expression))
                Scope.Poison(expression.Head);
            foreach (var operand in expression.Operands)
                pending.Push(operand);
        }
    }

    /// <summary>Binds an inner block, and leaves the scope and the terms as they were before it.</summary>
    public Branch BindBranch(Action bindBlock)
    {
        Dictionary<string, Change<Local>> changes = [];
        var (term, hasAborted) = Terms.BuildInnerBlock(() => changes = Scope.RunAndRevert(bindBlock));
        return new(term, changes, hasAborted);
    }

    /// <summary>Ends type inference, and returns the body with the inferred types filled in.</summary>
    public Term Finish()
    {
        Inference.Finish();
        var body = Terms.ToTerm();
        if (!Inference.HasVariables)
            return body;
        return TermRewriter.Rewrite(body, Inference.Resolve, call => call);
    }
}
