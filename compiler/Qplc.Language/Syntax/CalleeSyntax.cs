using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>Names what is called, such as <c>f</c> or <c>ctrl inv amplify&lt;oracle&gt;</c>.</summary>
/// <param name="Arguments">The procedures in the angle brackets.</param>
internal sealed record CalleeSyntax(
    ImmutableArray<Token> Modifiers,
    Token Name,
    ImmutableArray<CalleeSyntax> Arguments
)
{
    public bool IsBareName => Modifiers.IsEmpty && Arguments.IsEmpty;
}
