using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Branches;

/// <summary>
/// Receives the successors of a branch, and adds up the probability of each way to end. Exact
/// exploration and sampling each have their own kind.
/// </summary>
internal abstract class BranchSink<TConfiguration>(int counters)
{
    private const int StatesPerMemoryCheck = 256;

    private readonly double[] endings = new double[(int)Ending.Unresolved + 1];
    private readonly double[] tallies = new double[counters];
    private long statesKept;

    /// <summary>The branch that is moving could not merge with any other.</summary>
    public abstract bool IsAlone { get; }

    /// <summary>A limit has been reached, so further branches are left unresolved.</summary>
    public virtual bool IsFull => false;

    /// <summary>A branch that is less likely than this is left unresolved.</summary>
    public virtual double NegligibleBranch => 0;

    /// <summary>The number of branches and results that it holds.</summary>
    public abstract int BranchCount { get; }

    /// <summary>The branch that is moving is part of the solution of a loop, and not of the run itself.</summary>
    public virtual bool IsSolvingLoop => false;

    /// <summary>Takes a branch that is still running.</summary>
    public abstract void Pause(TConfiguration configuration, QuantumState state);

    /// <summary>Takes a branch that has finished with a result.</summary>
    public abstract void Halt(ImmutableArray<(string Name, string Text)> values, QuantumState state);

    public virtual void End(Ending ending, QuantumState state) => End(ending, state.Probability);

    public virtual void End(Ending ending, double probability) => endings[(int)ending] += probability;

    /// <summary>Adds an amount to a counter, on the runs that take a branch.</summary>
    public virtual void Tally(int counter, QuantumState state, double amount) =>
        AddToTally(counter, amount * state.Probability);

    /// <summary>Counts a new outcome's text against the memory budget.</summary>
    protected static void ChargeText(Outcome outcome) => WorkScope.Charge(outcome.Key, outcome.TextBytes);

    /// <summary>Counts a state that is being kept against the memory budget, which may refuse.</summary>
    protected void ChargeState(QuantumState state)
    {
        state.Table.ChargeGrowth();
        statesKept++;
        if (statesKept % StatesPerMemoryCheck == 0)
            WorkScope.Current.CheckMemory(BranchCount);
    }

    protected void AddToTally(int counter, double expectedAmount) => tallies[counter] += expectedAmount;

    protected Report ReportOf(IEnumerable<Outcome> outcomes) =>
        new(
            Report.Ranked(outcomes),
            Abort: Total(Ending.Abort),
            Diverge: Total(Ending.Diverge),
            Unresolved: Total(Ending.Unresolved)
        )
        {
            Overflow = Total(Ending.Overflow),
            Invalid = Total(Ending.Invalid),
            Tallies = [.. tallies],
        };

    private double Total(Ending ending) => endings[(int)ending];
}
