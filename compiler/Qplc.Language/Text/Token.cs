namespace Qplc.Language.Text;

/// <summary>
/// A word, number, symbol or comment, with its place. The text can differ from what stands at that
/// place: <c>→</c> reads as <c>-&gt;</c>, and desugaring invents tokens that borrow a nearby place.
/// </summary>
internal readonly record struct Token(string Text, SourceSpan Span)
{
    public bool IsComment => Text is ['/', '/' or '*', ..];

    /// <summary>What this token adds to the number of open braces.</summary>
    public int BraceDelta =>
        Text switch
        {
            "{" => 1,
            "}" => -1,
            _ => 0,
        };

    /// <summary>Another token at the same place.</summary>
    public Token WithText(string text) => new(text, Span);
}
