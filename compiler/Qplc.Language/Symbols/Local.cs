using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Symbols;

/// <summary>
/// The state of one of the user's variables at some point: live, moved, gone or poisoned. A moved
/// variable of a classical type can be used again, which makes the move a copy.
/// </summary>
/// <param name="Binding">The name where it was last bound.</param>
/// <param name="MovedAt">What consumed it or made it unusable, if anything has.</param>
internal sealed record Local(Token Binding, QplType Type, SourceSpan? MovedAt = null)
{
    public string Name => Binding.Text;

    /// <summary>Its name in the core.</summary>
    public Variable Variable { get; init; }

    /// <summary>The number of bindings before its own. Where paths have met, it is the lowest.</summary>
    public int Serial { get; init; }

    /// <summary>Makes the error for any use, if the variable is gone.</summary>
    public Func<Token, Diagnostic>? Refusal { get; init; }

    /// <summary>Its states on other paths, whose types must agree only if it is used again.</summary>
    public ImmutableList<Local> Alternatives { get; init; } = [];

    /// <summary>Holds its length, while it is a list that is lent to a loop.</summary>
    public Variable? LengthWhileLent { get; init; }

    /// <summary>
    /// After an error it is not known whether a variable is live, or what its type is. Anything may
    /// be done with such a variable, so that it causes no second error.
    /// </summary>
    public bool IsPoisoned => Type is ErrorType;

    public bool IsLive => MovedAt is null && !IsPoisoned;

    /// <summary>Whether it is live, or would be if its last move were a copy.</summary>
    public bool HasValue => Refusal is null;

    public TypedVariable Typed => new(Variable, Type);

    public Local Gone(SourceSpan span, Func<Token, Diagnostic> refusal) =>
        this with
        {
            MovedAt = span,
            Refusal = refusal,
        };
}
