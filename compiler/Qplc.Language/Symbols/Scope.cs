using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Symbols;

/// <summary>
/// The variables and procedures that are visible at the current point of a body. It enforces the
/// affine rules: a variable is not used after it is moved, and not bound again while it is live.
/// </summary>
internal sealed class Scope(
    Globals globals,
    TypeInference inference,
    ImmutableDictionary<string, Signature> procedures
)
{
    private readonly ErrorReporter reporter = globals.Reporter;
    private readonly RevertibleMap<string, Local> locals = new();

    public ImmutableDictionary<string, Signature> Procedures { get; private set; } = procedures;

    /// <summary>The live variables, in ordinal order of their names.</summary>
    public IEnumerable<Local> Live
    {
        get
        {
            var live = locals.Entries.Values.Where(local => local.IsLive);
            return live.OrderBy(local => local.Name, StringComparer.Ordinal);
        }
    }

    /// <summary>Null for a name that has never been bound. This checks and reports nothing.</summary>
    public Local? this[string name]
    {
        get => locals[name];
        set => locals[name] = value;
    }

    /// <summary>The procedure is visible up to the end of the current block.</summary>
    public void AddProcedure(Signature signature) =>
        Procedures = Procedures.SetItem(signature.Syntax.Head.Text, signature);

    public void Bind(Token name, QplType type)
    {
        if (locals[name.Text] is { IsLive: true } earlier)
            reporter.Report(LanguageErrors.BoundWhileLive(name, earlier.Binding.Span));
        inference.CheckSize(type, name.Span);

        Local local = new(name, type);
        locals[name.Text] = local;
        NotifyHover(name, local);
    }

    /// <summary>Uses a variable without consuming it. After an error the result is poisoned.</summary>
    public Local Read(Token name)
    {
        var local = locals[name.Text];
        if (local is null)
        {
            ReportUnknown(name);
            return Poison(name);
        }

        if (local.MovedAt is { } move)
        {
            var isClassical = inference.Resolve(local.Type).IsClassical();
            reporter.Report(LanguageErrors.UsedAfterMove(name, move, isClassical));
            return Poison(name);
        }

        NotifyHover(name, local);
        return local;
    }

    /// <summary>Uses a variable that must have a given type, without consuming it.</summary>
    public void Read(Token name, QplType expected)
    {
        var local = Read(name);
        if (inference.Unify(expected, local.Type) is { } mismatch)
            reporter.Report(LanguageErrors.VariableMismatch(name, mismatch, local.Binding.Span));
    }

    /// <summary>Consumes a variable, and returns its type.</summary>
    public QplType Move(Token name)
    {
        var local = Read(name);
        if (!local.IsPoisoned)
            locals[name.Text] = local with { MovedAt = name.Span };
        return local.Type;
    }

    /// <summary>Stops all errors about a variable: see <see cref="Local.IsPoisoned"/>.</summary>
    public Local Poison(Token name)
    {
        Local poisoned = new(name, ErrorType.Instance);
        locals[name.Text] = poisoned;
        return poisoned;
    }

    /// <summary>Binds an inner block, restores the scope, and returns what the block changed.</summary>
    public Dictionary<string, Change<Local>> RunAndRevert(Action bindBlock)
    {
        var outerProcedures = Procedures;
        try
        {
            return locals.RunAndRevert(bindBlock);
        }
        finally
        {
            Procedures = outerProcedures;
        }
    }

    /// <summary>The text that an editor shows, such as <c>q : qbit</c>.</summary>
    public string Describe(Local local) => $"{local.Name} : {inference.Print(local.Type)}";

    private void ReportUnknown(Token name)
    {
        var constants = globals.Constructors.Names.Where(globals.Constructors.IsConstant);
        List<string> known = [.. Live.Select(local => local.Name), .. constants];

        // If this is a misspelling, it may have been the use that was to consume the variable.
        if (Spelling.Nearest(name.Text, known) is { } nearest && locals[nearest] is { } intended)
            Poison(intended.Binding);

        if (Procedures.ContainsKey(name.Text))
            reporter.ReportUnknownName(name, LanguageErrors.ProcedureUsedAsVariable(name));
        else
            reporter.ReportUnknownName(name, LanguageErrors.UnknownVariable(name, known));
    }

    private void NotifyHover(Token name, Local local) =>
        globals.Hover?.Offer(name, local.Binding.Span, () => Describe(local));
}
