using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>What is known of one of the user's variables.</summary>
internal sealed record Local(Token Bound, QplType Type, Token? Moved = null)
{
    public string Name => Bound.Text;

    /// <summary>After an error, a variable may be live or not and of any type, so that it causes no second one.</summary>
    public bool IsDoubtful => Type is ErrorType;

    public bool IsLive => Moved is null && !IsDoubtful;

    public Note Origin => new(Bound.Span, "it was bound here");
}

/// <summary>An inner block: its terms, and what it does to the variables unless every path in it meets <c>abort</c>.</summary>
internal sealed record Branch(Term Term, Dictionary<string, Change<Local>> Changes, bool HasAborted);

/// <summary>The user's variables at the current point of a body, live and moved, and the terms elaborated so far in its block.</summary>
internal sealed class Scope(Declarations declarations, Inference inference)
{
    private readonly Reporter reporter = declarations.Reporter;
    private readonly RevertibleMap<string, Local> locals = new();
    private List<Term> terms = [];

    /// <summary>In ordinal order of their names.</summary>
    public IEnumerable<Local> Live =>
        locals
            .Entries.Values.Where(local => local.IsLive)
            .OrderBy(local => local.Name, StringComparer.Ordinal);

    public required ImmutableDictionary<string, Signature> Procedures { get; set; }

    /// <summary>Whether every path to here met <c>abort</c>, which fits any context.</summary>
    public bool HasAborted { get; set; }

    public Term Term => new Sequence([.. terms]);

    public Local? this[string name] => locals[name];

    public void Emit(Term term, Token place) => terms.Add(term with { Span = place.Span });

    public string Describe(Local local) => $"{local.Name} : {inference.Show(local.Type)}";

    public void Doubt(Token name) => locals[name.Text] = new(name, ErrorType.Instance);

    public Variable Bind(Token name, QplType type)
    {
        if (locals[name.Text] is { IsLive: true } earlier)
        {
            var help = $"add 'discard {name.Text}' first";
            reporter.Report(
                Errors.Of(name, Errors.StillLive, $"'{name.Text}' is still live", help, earlier.Origin)
            );
        }

        inference.RequireSmall(type, name);
        Mention(name, locals[name.Text] = new(name, type));
        return new(name.Text);
    }

    public Local Read(Token name)
    {
        var local = locals[name.Text];
        if (local is { Moved: null })
            return Mention(name, local);

        reporter.Report(local is { Moved: { } move } ? UsedAfterMove(name, local, move) : Unknown(name));
        Doubt(name);
        return locals[name.Text]!;
    }

    /// <summary>Reads a variable that must have a given type.</summary>
    public void Read(Token name, QplType type)
    {
        if (Read(name) is var local && !inference.Unify(type, local.Type))
            inference.Expect(type, local.Type, name, $"'{name.Text}'", local.Origin);
    }

    public QplType Take(Token name)
    {
        var local = Read(name);
        if (!local.IsDoubtful)
            locals[name.Text] = local with { Moved = name };
        return local.Type;
    }

    /// <summary>Binds an inner block, and leaves the scope as it was before it.</summary>
    public Branch Try(Action bind)
    {
        var outer = (terms, Procedures, HasAborted);
        terms = [];
        try
        {
            var changes = locals.Try(bind);
            return new(Term, changes, HasAborted);
        }
        finally
        {
            (terms, Procedures, HasAborted) = outer;
        }
    }

    /// <summary>Goes on after arms, which must end alike.</summary>
    public void Join(IEnumerable<Branch> arms, Token place) =>
        Join([.. arms.Where(arm => !arm.HasAborted)], (live, other) =>
            Errors.Of(
                place,
                Errors.Unbalanced,
                $"'{live.Name}' is live at the end of one arm but not of another",
                $"add 'discard {live.Name}' to each arm where it is live, or bind it in the others",
                Cause(live, other)
            )
        );

    /// <summary>Goes on after a loop, whose body must end as it starts.</summary>
    public void JoinLoop(Branch round, Token place)
    {
        if (round.HasAborted)
            return;
        Join([round with { Changes = [] }, round], (live, other) =>
        {
            var (where, help) = ReferenceEquals(live, locals[live.Name])
                ? (
                    "at this loop's entry but not at the end of its body",
                    $"bind '{live.Name}' again in the body"
                )
                : (
                    "at the end of this loop's body but not at its entry",
                    $"add 'discard {live.Name}' to the body"
                );
            return Errors.Of(
                place,
                Errors.Unbalanced,
                $"'{live.Name}' is live {where}",
                help,
                Cause(live, other)
            );
        });
    }

    private Note Cause(Local live, Local? other) =>
        other?.Moved is { } move && locals[live.Name] is { IsLive: true }
            ? new(move.Span, "it was moved here")
            : live.Origin;

    private void Join(List<Branch> ends, Func<Local, Local?, Diagnostic> unbalanced)
    {
        HasAborted = ends.Count == 0;
        foreach (var name in ends.SelectMany(end => end.Changes.Keys).Distinct())
        {
            var states = ends.ConvertAll(end =>
                end.Changes.TryGetValue(name, out var change) ? change.After : locals[name]
            );
            var live = states.Find(state => state is { IsLive: true });
            var joined = states.Find(state => state is { IsDoubtful: true })
                ?? live
                ?? states.Find(state => state is not null);
            if (
                joined is { IsLive: true }
                && states.FindIndex(state => state is not { IsLive: true }) is >= 0 and var lacking
            )
            {
                reporter.Report(unbalanced(joined, states[lacking]));
                joined = joined with { Type = ErrorType.Instance };
            }

            foreach (var other in joined is { IsLive: true } ? states : [])
                inference.Expect(
                    joined!.Type,
                    other!.Type,
                    other.Bound,
                    $"'{name}'",
                    new(joined.Bound.Span, "it has that type here")
                );
            locals[name] = joined;
        }
    }

    private Diagnostic UsedAfterMove(Token name, Local local, Token move)
    {
        var help = inference.Resolve(local.Type).IsClassical()
            ? $"to keep it, write 'copy {name.Text}' there"
            : null;
        return Errors.Of(
            name,
            Errors.Moved,
            $"'{name.Text}' is used after it was moved",
            help,
            new(move.Span, "it was moved here")
        );
    }

    /// <summary>The variable that was meant is doubted too, since this use may have been the one to consume it.</summary>
    private Diagnostic? Unknown(Token name)
    {
        var constants = declarations
            .Types.Constructors.Where(entry => entry.Value.FieldCount == 0)
            .Select(entry => entry.Key);
        List<string> known = [.. Live.Select(local => local.Name), .. constants];
        var error = Errors.Unknown("variable", name, known);
        if (Spelling.Nearest(name.Text, known) is { } meant && locals[meant] is { } local)
            Doubt(local.Bound);
        if (Procedures.ContainsKey(name.Text))
            error = error with { Help = $"'{name.Text}' is a procedure: call it as '{name.Text}(...)'" };
        return reporter.Excuses(name) ? null : error;
    }

    private Local Mention(Token name, Local local)
    {
        declarations.Probe?.Mention(name, local.Bound.Span, () => Describe(local));
        return local;
    }
}
