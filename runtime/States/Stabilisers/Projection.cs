namespace Qplc.Runtime.States.Stabilisers;

/// <summary>What happened when a stabiliser state was projected onto a Pauli's +1 outcome.</summary>
internal enum Projection
{
    /// <summary>The outcome was certain.</summary>
    AlreadyFixed,

    /// <summary>The other outcome was certain.</summary>
    Impossible,

    /// <summary>An even chance. The operator replaced a generator that anticommutes with it.</summary>
    Replaced,

    /// <summary>An even chance. The operator is a new generator, so the state is less mixed.</summary>
    Added,
}
