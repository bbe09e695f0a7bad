using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Branches;

/// <summary>
/// The reference qubits of the branches that end in one way, which show the inputs that end so. They
/// are kept apart while they are few, since their mixture can be far larger and is seldom needed.
/// </summary>
internal sealed class EndedBranches
{
    private const int MaxApart = 256;

    private readonly List<QuantumState> states = [];

    public ImmutableArray<QuantumState> States => [.. states];

    public void Add(QuantumState branch)
    {
        var references = branch.Clone().Keep([]);
        if (states.Count < MaxApart)
            states.Add(references);
        else
            states[^1].Add(references);
    }
}
