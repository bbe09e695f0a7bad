using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>An <see cref="Explorer{TConfiguration}"/>, as the ways of exploring see it.</summary>
internal interface IMachine<TConfiguration> : IComparer<TConfiguration>
{
    int Counters { get; }

    long Steps { get; }

    long Measurements { get; }

    /// <summary>Moves one branch on, and tells the ledger of each successor.</summary>
    void Advance(TConfiguration configuration, QuantumState state, Ledger<TConfiguration> ledger);

    bool HasSeenEnough(IReadOnlyCollection<Outcome> results, double running);
}
