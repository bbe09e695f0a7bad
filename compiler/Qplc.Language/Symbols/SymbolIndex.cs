using Qplc.Language.Text;

namespace Qplc.Language.Symbols;

/// <summary>
/// What an editor needs to know of a program's names. The binders add every name that they resolve,
/// also in a text that has errors.
/// </summary>
/// <param name="watched">The words at which the editor wants to know the surroundings.</param>
internal sealed class SymbolIndex(IReadOnlySet<SourceSpan> watched)
{
    private readonly Dictionary<SourceSpan, Mention> mentions = [];
    private readonly Dictionary<SourceSpan, Surroundings> surroundings = [];
    private readonly Dictionary<(Scope Body, string Name), SourceSpan> firstMentions = [];

    /// <summary>The scope of the body that is being bound. In the end it is the main program's.</summary>
    public Scope? Scope { get; set; }

    /// <summary>Those of every file of the program but the standard library.</summary>
    public IReadOnlyDictionary<SourceSpan, Mention> Mentions => mentions;

    /// <summary>Null unless the word is watched, and the binder has reached it in a body.</summary>
    public Surroundings? SurroundingsOf(SourceSpan word) => surroundings.GetValueOrDefault(word);

    /// <summary>Is told of a word that names nothing, such as the first of a statement.</summary>
    public void Pass(Token word)
    {
        if (Scope is { } scope && watched.Contains(word.Span))
            surroundings[word.Span] = new([.. UsableVariables(scope)], scope.Procedures);
    }

    public void Add(Token name, SymbolKind kind, SourceSpan declaration, Func<string> describe) =>
        Add(name, new Symbol(kind, name.Text, declaration), declaration, describe);

    public void Add(Token name, Signature procedure) =>
        Add(name, SymbolKind.Procedure, procedure.Head.Span, procedure.Describe);

    /// <param name="loopVariable">Its name after a <c>for</c>, if it belongs to one.</param>
    public void Add(Token name, Local local, Scope body, SourceSpan? loopVariable)
    {
        if (!IsWritten(name))
            return;
        if (loopVariable is null)
            firstMentions.TryAdd((body, name.Text), name.Span);

        Symbol symbol = new(SymbolKind.Variable, name.Text, loopVariable ?? firstMentions[(body, name.Text)]);
        Add(name, symbol, local.Binding.Span, () => body.Describe(local));
    }

    /// <summary>Desugaring invents tokens that borrow the place of another word.</summary>
    private static bool IsWritten(Token word)
    {
        var (source, start, length) = word.Span;
        return source is not null && source.Text.AsSpan(start, length).SequenceEqual(word.Text);
    }

    /// <summary>A lent variable is read and then bound again at one word. The read says more.</summary>
    private void Add(Token name, Symbol symbol, SourceSpan definition, Func<string> describe)
    {
        if (!IsWritten(name))
            return;
        if (mentions.TryAdd(name.Span, new(name.Span, symbol, definition, describe)))
            Pass(name);
    }

    private IEnumerable<UsableVariable> UsableVariables(Scope scope)
    {
        foreach (var local in scope.All)
        {
            // A broken statement poisons all its words, whether or not they are variables.
            var isVariable = !local.IsPoisoned || firstMentions.ContainsKey((scope, local.Name));
            if (isVariable && scope.CanUse(local))
                yield return new(local.Name, local.IsLive, () => scope.Describe(local));
        }
    }
}
