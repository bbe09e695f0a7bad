using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Symbols;

/// <summary>The state of one of the user's variables at some point: live, moved or poisoned.</summary>
/// <param name="Binding">The name where it was last bound.</param>
/// <param name="MovedAt">The use that consumed it, if one has.</param>
internal sealed record Local(Token Binding, QplType Type, SourceSpan? MovedAt = null)
{
    public string Name => Binding.Text;

    /// <summary>
    /// After an error it is not known whether a variable is live, or what its type is. Anything may
    /// be done with such a variable, so that it causes no second error.
    /// </summary>
    public bool IsPoisoned => Type is ErrorType;

    public bool IsLive => MovedAt is null && !IsPoisoned;
}
