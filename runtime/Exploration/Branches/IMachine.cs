using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Branches;

/// <summary>
/// Something that runs a program. A branch of its run is a classical configuration with a quantum
/// state. As a comparer, it gives the order in which a round moves the branches.
/// </summary>
internal interface IMachine<TConfiguration> : IComparer<TConfiguration>
{
    /// <summary>The number of counters that it tallies.</summary>
    int Counters { get; }

    /// <summary>The work done so far, on all branches.</summary>
    long Steps { get; }

    /// <summary>The measurements made so far, on all branches.</summary>
    long Measurements { get; }

    /// <summary>Moves one branch on, and gives each of its successors to the sink.</summary>
    void Advance(TConfiguration configuration, QuantumState state, BranchSink<TConfiguration> sink);

    /// <summary>Whether to stop early, given the results so far and the probability still running.</summary>
    bool HasSeenEnough(IReadOnlyCollection<Outcome> results, double running);
}
