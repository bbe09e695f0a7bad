using Qplc.Language.Core;

namespace Qplc.Compiler.CoreTerms;

/// <summary>
/// An arm of a <c>case</c> that no run takes. Only the compiler's rewrites make it.
/// </summary>
internal sealed record Impossible : Term
{
    /// <summary>Whether an arm is this, or the front end's way to say the same.</summary>
    public static bool Is(Term arm) =>
        arm
            is Impossible
                or Abort { IsUnreachable: true }
                or Sequence { Terms: [Abort { IsUnreachable: true }] };
}
