using Qplc.Language.Text;

namespace Qplc.Language.Symbols;

/// <summary>What an editor shows for a word.</summary>
/// <param name="Span">The word.</param>
/// <param name="Description">Its declaration in source syntax, or null for a keyword.</param>
/// <param name="Definition">Where it was declared or bound, or the default if it is built in.</param>
/// <param name="Live">The variables that are live there, with their types. Null outside any body.</param>
internal sealed record HoverResult(
    SourceSpan Span,
    string? Description,
    SourceSpan Definition,
    ImmutableArray<string>? Live
);
