using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>One round from one branch, tried out with no effect on the run.</summary>
internal sealed class Trial<TConfiguration>(IMachine<TConfiguration> machine, long lastStep)
    : Frontier<TConfiguration>(machine, lastStep, int.MaxValue)
    where TConfiguration : notnull
{
    /// <summary>The probability that ended, in any way.</summary>
    public double Ended { get; private set; }

    public override bool IsAlone => false;

    public override void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state) =>
        Ended += state.Probability;

    public override void End(Ending ending, double probability) => Ended += probability;
}
