using Qplc.Language.Diagnostics;

namespace Qplc.Runtime.Denotation.Domains;

/// <summary>The image of a state under a map, and the probability that was lost on the way.</summary>
internal sealed record Image(Mixture State, LostProbability Lost)
{
    /// <summary>Why some probability is unresolved, if a limit other than that on work is a cause.</summary>
    public Diagnostic? Limit { get; init; }
}
