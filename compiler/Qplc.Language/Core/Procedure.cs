using Qplc.Language.Text;

namespace Qplc.Language.Core;

/// <summary><c>proc f :: x : A -> y : B { M }</c>, or <c>proc f^n</c> if it has an index.</summary>
/// <param name="Name">
/// Unique in the program. It is the name in the source, with a suffix such as <c>#2</c> where that
/// is taken, or <c>#std</c> in the standard library.
/// </param>
/// <param name="TypeParameters">Those of the enclosing procedures, and then its own.</param>
/// <param name="Input">Several inputs are one tuple, which the body takes apart.</param>
/// <param name="Output">The only variable that is live at the end of the body.</param>
/// <param name="Body">Only the input is live before it.</param>
/// <param name="Index">How many calls may be active at once. Tail calls count too.</param>
/// <param name="Span">The name in the declaration.</param>
internal sealed record Procedure(
    string Name,
    ImmutableArray<ParameterType> TypeParameters,
    TypedVariable Input,
    TypedVariable Output,
    Term Body,
    long? Index,
    SourceSpan Span
)
{
    /// <summary>How it differs from the declared procedure, such as <c>"ctrl inv "</c>.</summary>
    public string Modifiers { get; init; } = "";

    /// <summary>The name as the user wrote it.</summary>
    public string SourceName => Name.Split('#')[0];
}
