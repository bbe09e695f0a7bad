using Qplc.Language.Core;

namespace Qplc.Language.Typing;

/// <summary>
/// The type of something whose error has been reported. It unifies with every type, so that one
/// mistake gives one error.
/// </summary>
internal sealed record ErrorType : LeafType
{
    public static readonly QplType Instance = new ErrorType();
}
