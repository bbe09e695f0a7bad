namespace Qplc.Runtime.Exploration;

/// <summary>A request for shots, in place of the exact distribution.</summary>
/// <param name="KeepsStatesApart">
/// Gives each group of shots an outcome of its own, with the state that it had. Otherwise the shots
/// with equal values share one outcome, whose state is a mixture.
/// </param>
internal sealed record Sampling(int Shots, int Seed, bool KeepsStatesApart = false);
