namespace Qplc.Runtime.Denotation;

/// <summary>The image of a state under a map, and the probability that was lost on the way.</summary>
internal sealed record Image(Mixture State, Shortfall Shortfall);
