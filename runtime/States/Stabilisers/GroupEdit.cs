namespace Qplc.Runtime.States.Stabilisers;

/// <summary>A change to a stabiliser group that can wait until the group is read.</summary>
internal abstract record GroupEdit;

internal sealed record GateEdit(CliffordGate Gate) : GroupEdit;

/// <summary>The product with a group on new qubits, which start at a position.</summary>
internal sealed record ProductEdit(StabiliserGroup Other, int Offset) : GroupEdit;
