namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>In a placed circuit, a reset overwrites its qubit, and all else reads its qubits.</summary>
internal static class QubitUse
{
    public static Liveness<Wire> NewLiveness() =>
        new(operation => Used(operation), operation => Reset(operation));

    private static ImmutableArray<Wire> Used(Operation operation)
    {
        if (operation is Allocate)
            return [];
        return operation.OwnWires();
    }

    private static ImmutableArray<Wire> Reset(Operation operation)
    {
        if (operation is Allocate reset)
            return reset.Wires;
        return [];
    }
}
