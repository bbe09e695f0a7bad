namespace Qplc.Verifier.Reading.Gates;

/// <summary>
/// A barrier or a delay that a dialect of version 2 writes as a gate. A delay's length is its parameter.
/// </summary>
internal sealed class IdleGate(int parameterCount, int qubitCount) : Gate(parameterCount, qubitCount)
{
    public static readonly IdleGate Delay = new(parameterCount: 1, qubitCount: 1);

    public override GateStep[] Expand(double[] arguments) => [];
}
