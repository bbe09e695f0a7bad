namespace Qplc.Compiler.Costs;

/// <summary>
/// How long a device's operations take, in nanoseconds, and how often they fail. The defaults are
/// typical of a superconducting device.
/// </summary>
internal sealed record DeviceModel
{
    public static readonly DeviceModel Typical = new();

    public double OneQubitTime { get; init; } = 32;

    public double TwoQubitTime { get; init; } = 68;

    public double MeasurementTime { get; init; } = 2280;

    public double ResetTime { get; init; } = 2310;

    /// <summary>From the end of a measurement until a gate can depend on it.</summary>
    public double FeedForwardTime { get; init; } = 600;

    /// <summary>Whether a rotation about z is only a change of frame, which is instant and exact.</summary>
    public bool HasVirtualPhases { get; init; } = true;

    public double OneQubitError { get; init; } = 0.0003;

    public double TwoQubitError { get; init; } = 0.002;

    public double ReadoutError { get; init; } = 0.01;

    public double ResetError { get; init; } = 0.01;

    /// <summary>The relaxation time. It is infinite if qubits do not relax.</summary>
    public double T1 { get; init; } = 280_000;

    /// <summary>The coherence time. It is infinite if qubits do not decohere.</summary>
    public double T2 { get; init; } = 140_000;

    /// <summary>
    /// Errors a nanosecond on a qubit that waits. After a time t its process fidelity is
    /// (1 + exp(−t/T1) + 2 exp(−t/T2)) / 4, and this is the rate at which that starts to fall.
    /// </summary>
    public double IdleErrorRate => 0.25 / T1 + 0.5 / T2;
}
