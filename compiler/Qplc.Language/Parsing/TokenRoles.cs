using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Parsing;

/// <summary>The roles that the parser notes for the formatter, which sees only tokens.</summary>
internal sealed class TokenRoles
{
    private readonly Dictionary<int, TokenRole> byOffset = [];

    public TokenRole this[Token token]
    {
        get => byOffset.GetValueOrDefault(token.Span.Start);
        set => byOffset[token.Span.Start] = value;
    }

    /// <summary>Marks the keywords of a rule that has succeeded, and passes its result on.</summary>
    public T WithKeywords<T>(T result, params ReadOnlySpan<Token> keywords)
    {
        foreach (var keyword in keywords)
            this[keyword] = TokenRole.Keyword;
        return result;
    }
}
