namespace Qplc.Compiler.Targets;

/// <summary>What one toolchain accepts. Passes are chosen by these capabilities, never by a target's name.</summary>
internal sealed record Target(string Name)
{
    public static readonly Target OpenQasm3 = new("openqasm3");
    public static readonly Target Qdk = new("qdk");
    public static readonly Target Qiskit = new("qiskit") { HasRoutines = false, HasAssignment = false };
    public static readonly Target Ibm = Qiskit with { Name = "ibm", HasLoops = false };

    public static readonly ImmutableArray<Target> All = [OpenQasm3, Qdk, Qiskit, Ibm];

    public bool HasLoops { get; init; } = true;

    public bool HasRoutines { get; init; } = true;

    /// <summary>Whether anything but a measurement can write a classical variable.</summary>
    public bool HasAssignment { get; init; } = true;
}
