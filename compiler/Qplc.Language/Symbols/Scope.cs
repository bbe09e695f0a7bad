using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Symbols;

/// <summary>
/// The variables and procedures that are visible at the current point of a body. It enforces the
/// affine rules: a variable is not used after it is moved, and not bound again while it is live.
/// A classical variable is excused from both, unless the program is checked strictly.
/// </summary>
internal sealed class Scope(
    Globals globals,
    TypeInference inference,
    ImmutableDictionary<string, Signature> procedures
)
{
    private readonly ErrorReporter reporter = globals.Reporter;
    private readonly RevertibleMap<string, Local> locals = new();

    // The core's names for the loop variables that hide others.
    private ImmutableDictionary<string, Variable> aliases = [];

    // Where each of the enclosing loops' variables is introduced.
    private ImmutableDictionary<string, SourceSpan?> loopVariables = [];
    private Region? region;
    private int bindingCount;

    public ImmutableDictionary<string, Signature> Procedures { get; set; } = procedures;

    /// <summary>Whether the body relies on a copy or a discard that it does not write.</summary>
    public bool HasImplicitOwnership { get; private set; }

    /// <summary>Each variable that has been bound, whether or not it is still live.</summary>
    public IEnumerable<Local> All => locals.Entries.Values;

    /// <summary>The live variables, in ordinal order of their names.</summary>
    public IEnumerable<Local> Live =>
        All.Where(local => local.IsLive).OrderBy(local => local.Name, StringComparer.Ordinal);

    /// <summary>Null for a name that has never been bound. This checks and reports nothing.</summary>
    public Local? this[string name]
    {
        get => locals[name];
        set => locals[name] = value;
    }

    public Variable VariableOf(Token name) => aliases.GetValueOrDefault(name.Text, new Variable(name.Text));

    /// <summary>The procedure is visible up to the end of the current block.</summary>
    public void AddProcedure(Signature signature) =>
        Procedures = Procedures.SetItem(signature.Head.Text, signature);

    public void Bind(Token name, QplType type)
    {
        var earlier = locals[name.Text];
        if (earlier is { LengthWhileLent: not null, Refusal: { } refuse })
            reporter.Report(refuse(name));
        else if (earlier is { IsLive: true })
            AllowImplicit(earlier.Type, isClassical =>
                LanguageErrors.BoundWhileLive(name, earlier.Binding.Span, isClassical)
            );
        Replace(name, type);
    }

    /// <summary>Binds a variable whose earlier value has been used up in place.</summary>
    public void Replace(Token name, QplType type)
    {
        inference.CheckSize(type, name.Span);
        Local local = new(name, type) { Variable = VariableOf(name), Serial = bindingCount };
        bindingCount++;
        locals[name.Text] = local;
        IndexMention(name, local);
    }

    /// <summary>Uses a variable without consuming it. After an error the result is poisoned.</summary>
    public Local Read(Token name)
    {
        var local = locals[name.Text];
        if (local is null)
        {
            globals.Index?.Pass(name);
            ReportUnknown(name);
            return Poison(name);
        }

        if (local.MovedAt is not null)
        {
            if (!TryRevive(name, local))
                return Poison(name);
            local = local with { MovedAt = null, Alternatives = [] };
            locals[name.Text] = local;
        }

        region?.NoteRead(local);
        IndexMention(name, local);
        return local;
    }

    /// <summary>Uses a variable that must have a given type, without consuming it.</summary>
    public Variable Read(Token name, QplType expected)
    {
        var local = Read(name);
        if (inference.Unify(expected, local.Type) is { } mismatch)
            reporter.Report(LanguageErrors.VariableMismatch(name, mismatch, local.Binding.Span));
        return local.Variable;
    }

    /// <summary>Consumes a variable.</summary>
    public TypedVariable Move(Token name)
    {
        var local = Read(name);
        if (!local.IsPoisoned)
            locals[name.Text] = local with { MovedAt = name.Span };
        return local.Typed;
    }

    /// <summary>Consumes a variable for good, even if it is classical.</summary>
    public TypedVariable Discard(Token name)
    {
        var local = Read(name);
        if (!local.IsPoisoned)
            locals[name.Text] = local.Gone(name.Span, Refuse);
        return local.Typed;

        Diagnostic Refuse(Token use) => LanguageErrors.UsedAfterDiscard(use, name.Span);
    }

    /// <summary>Lets a value be copied or dropped unasked, or else reports an error and returns false.</summary>
    /// <param name="error">Is told whether the type is classical, so that only strictness forbids it.</param>
    public bool AllowImplicit(QplType type, Func<bool, Diagnostic> error)
    {
        var isClassical = inference.MayBeClassical(type);
        if (globals.IsStrict || !isClassical)
        {
            reporter.Report(error(isClassical));
            return false;
        }

        inference.RequireClassical(type, _ => error(false));
        HasImplicitOwnership = true;
        return true;
    }

    /// <summary>Is told of two states of a variable whose different types have caused an error.</summary>
    public void NoteMismatch(Local first, Local second)
    {
        Local[] states = [first, second];
        if (!states.Any(state => inference.Follow(state.Type) is RealType))
            return;

        foreach (var whole in states.Where(state => inference.Resolve(state.Type) == QplType.Nat))
            reporter.Promotions.Note(whole.Binding);
    }

    /// <summary>Stops all errors about a variable: see <see cref="Local.IsPoisoned"/>.</summary>
    public Local Poison(Token name)
    {
        Local poisoned = new(name, ErrorType.Instance) { Variable = VariableOf(name) };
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

    /// <summary>Binds a block, and returns the variables from before it that it uses.</summary>
    public Region TrackReads(Action bindBlock)
    {
        var outer = region;
        Region inner = new(bindingCount);
        region = inner;
        try
        {
            bindBlock();
            return inner;
        }
        finally
        {
            region = outer;
            foreach (var local in inner.Reads)
                outer?.NoteRead(local);
        }
    }

    /// <summary>Binds a block in which some names are new variables. Any outer ones come back after it.</summary>
    public void Hide(List<Token> names, Func<Variable> newTemporary, Action bindBlock)
    {
        var outerAliases = aliases;
        var outerLoopVariables = loopVariables;
        foreach (var name in names)
            loopVariables = loopVariables.SetItem(name.Text, name.Span);

        var hidden = names.ConvertAll(name => locals[name.Text]);
        foreach (var name in names.Where(name => locals[name.Text] is not null))
        {
            aliases = aliases.SetItem(name.Text, newTemporary());
            locals[name.Text] = null;
        }

        try
        {
            bindBlock();
        }
        finally
        {
            aliases = outerAliases;
            loopVariables = outerLoopVariables;
            foreach (var (name, local) in names.Zip(hidden))
                locals[name.Text] = local;
        }
    }

    /// <summary>The text that an editor shows, such as <c>q : qbit</c>.</summary>
    public string Describe(Local local) => $"{local.Name} : {inference.Print(local.Type)}";

    /// <summary>Whether a read of a variable would be allowed, as far as its type is known.</summary>
    public bool CanUse(Local local) =>
        local.MovedAt is null || (local.HasValue && inference.MayBeClassical(local.Type));

    public void IndexMention(Token name, Local local) =>
        globals.Index?.Add(name, local, this, loopVariables.GetValueOrDefault(name.Text));

    private bool TryRevive(Token name, Local local)
    {
        if (local.Refusal is { } refuse)
        {
            reporter.Report(refuse(name));
            return false;
        }

        var move = local.MovedAt!.Value;
        if (!AllowImplicit(local.Type, isClassical => LanguageErrors.UsedAfterMove(name, move, isClassical)))
            return false;

        foreach (var other in local.Alternatives)
        {
            if (inference.Unify(local.Type, other.Type) is { } mismatch)
            {
                NoteMismatch(local, other);
                reporter.Report(LanguageErrors.DroppedAsMismatched(name, mismatch, other.Binding.Span));
                return false;
            }
        }

        return true;
    }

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
}
