using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>The ways for a run to end without a result.</summary>
internal enum Ending
{
    Abort,
    Overflow,
    Invalid,
    Diverge,
    Unresolved,
}

/// <summary>Keeps account of where branches go. Each way of exploring has its own.</summary>
internal abstract class Ledger<TConfiguration>(int counters)
{
    private readonly double[] endings = new double[(int)Ending.Unresolved + 1];
    private readonly double[] tallies = new double[counters];

    public abstract bool IsAlone { get; }

    /// <summary>It can take no more branches.</summary>
    public virtual bool IsFull => false;

    public abstract void Pause(TConfiguration configuration, QuantumState state);

    public abstract void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state);

    public virtual void End(Ending ending, QuantumState state) => End(ending, state.Probability);

    public virtual void End(Ending ending, double probability) => endings[(int)ending] += probability;

    public virtual void Tally(int counter, QuantumState state, double amount) =>
        Tally(counter, amount * state.Probability);

    protected void Tally(int counter, double amount) => tallies[counter] += amount;

    protected Report Close(IEnumerable<Outcome> outcomes) =>
        new(
            Report.Ranked(outcomes),
            endings[(int)Ending.Abort],
            endings[(int)Ending.Diverge],
            endings[(int)Ending.Unresolved]
        )
        {
            Overflow = endings[(int)Ending.Overflow],
            Invalid = endings[(int)Ending.Invalid],
            Tallies = [.. tallies],
        };
}
