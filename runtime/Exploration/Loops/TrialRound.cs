using Qplc.Runtime.Exploration.Branches;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>A frontier for trying out one round, with no effect on the real run.</summary>
internal sealed class TrialRound<TConfiguration>(IMachine<TConfiguration> machine, long lastStep)
    : Frontier<TConfiguration>(machine, lastStep, int.MaxValue)
    where TConfiguration : notnull
{
    /// <summary>The probability that ended, in any way.</summary>
    public double Ended { get; private set; }

    public override bool IsAlone => false;

    public override bool IsSolvingLoop => true;

    public override void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state) =>
        Ended += state.Probability;

    public override void End(Ending ending, double probability) => Ended += probability;
}
