namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// While one arm of a branch is emitted, the runs that take the other arm wait. This keeps the
/// qubits that they need, for all the enclosing branches together.
/// </summary>
internal sealed class WaitingRuns
{
    /// <summary>Each set includes those under it, so a query takes no longer in a deep nest.</summary>
    private readonly Stack<PersistentSet<Wire>> needed = new([
        [],
    ]);

    public void Push(PersistentSet<Wire> qubits) => needed.Push(needed.Peek().Union(qubits));

    public void Pop() => needed.Pop();

    public bool Need(Wire qubit) => needed.Peek().Contains(qubit);
}
