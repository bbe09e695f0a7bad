using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>What an editor shows for a word.</summary>
/// <param name="Span">The word.</param>
/// <param name="Description">Its declaration in source syntax, or null for a keyword.</param>
/// <param name="Definition">Where it was declared or bound. A built-in name has no such place.</param>
/// <param name="Live">The variables that are live there, each with its type, or null outside any body.</param>
internal sealed record HoverResult(
    SourceSpan Span,
    string? Description,
    SourceSpan Definition,
    ImmutableArray<string>? Live
);

/// <summary>Watches the binding of a program for the word at one offset. Types are printed at the end, when all are inferred.</summary>
internal sealed class HoverQuery(SourceText source, int offset)
{
    private Func<HoverResult>? found;

    /// <summary>The scope of the body that is being bound.</summary>
    public Scope? Scope { get; set; }

    public HoverResult? Result => found?.Invoke();

    /// <summary>The last mention of a word counts, so a keyword's gives way to a name's at the same place.</summary>
    public void Mention(Token word, SourceSpan definition, Func<string?> describe)
    {
        // Sugar makes tokens that borrow the place of another word.
        var span = word.Span;
        if (
            span.Source != source
            || offset < span.Start
            || offset > span.End
            || !source.Text.AsSpan(span.Start).StartsWith(word.Text)
        )
            return;

        var scope = Scope;
        var live = scope?.Live.ToList();
        found = () =>
            new(span, describe(), definition, live is null ? null : [.. live.Select(scope!.Describe)]);
    }
}
