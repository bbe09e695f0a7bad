using Qplc.Language.Text;

namespace Qplc.Language.Symbols;

/// <summary>
/// An editor's question about the word at one offset. The binders offer it every name that they
/// resolve, and it keeps the last one at that offset.
/// </summary>
internal sealed class HoverQuery(SourceText source, int offset)
{
    // Types are printed only after binding, when they have been inferred.
    private Func<HoverResult>? makeResult;

    /// <summary>The scope of the body that is being bound, or null between bodies.</summary>
    public Scope? Scope { get; set; }

    /// <summary>The answer once the program is bound, or null if no word is at the offset.</summary>
    public HoverResult? Result => makeResult?.Invoke();

    /// <summary>Offers a word that names nothing, at which only the live variables are shown.</summary>
    public void OfferKeyword(Token word) => Offer(word, definition: default, () => null);

    public void Offer(Token word, SourceSpan definition, Func<string?> describe)
    {
        if (!IsUnderCursor(word))
            return;

        var describeLive = CaptureLiveVariables();
        makeResult = () => new(word.Span, describe(), definition, describeLive());
    }

    private Func<ImmutableArray<string>?> CaptureLiveVariables()
    {
        if (Scope is not { } scope)
            return () => null;

        var live = scope.Live.ToList();
        return () => [.. live.Select(scope.Describe)];
    }

    private bool IsUnderCursor(Token word)
    {
        var span = word.Span;
        if (span.Source != source || offset < span.Start || offset > span.End)
            return false;

        // Desugaring invents tokens that borrow the place of another word.
        return source.Text.AsSpan(span.Start).StartsWith(word.Text);
    }
}
