namespace Qplc.Compiler.Targets;

/// <summary>What one toolchain accepts. Passes are chosen by these capabilities, never by a target's name.</summary>
internal sealed record Target(string Name, string Consumer)
{
    public static readonly Target OpenQasm3 = new("openqasm3", "the language as specified");

    public static readonly Target Qdk = new("qdk", "Microsoft's QDK, down to QIR")
    {
        AssignsResult = false,
        HasEndlessLoops = false,
    };

    public static readonly Target Qiskit = new("qiskit", "qiskit.qasm3.loads")
    {
        HasRoutines = false,
        HasAssignment = false,
        AssignsResult = false,
    };

    public static readonly Target Ibm = Qiskit with
    {
        Name = "ibm",
        Consumer = "IBM's devices",
        HasLoops = false,
        HasNesting = false,
        MaxBroadcasts = 2400,
    };

    public static readonly ImmutableArray<Target> All = [OpenQasm3, Qdk, Qiskit, Ibm];

    public bool HasLoops { get; init; } = true;

    /// <summary>Whether a loop's guard may be the constant <c>true</c>.</summary>
    public bool HasEndlessLoops { get; init; } = true;

    /// <summary>
    /// Whether a branch may hold a branch, a measurement or a reset. A target without it has no loops or assignment either.
    /// </summary>
    public bool HasNesting { get; init; } = true;

    public bool HasRoutines { get; init; } = true;

    /// <summary>
    /// Whether anything but a measurement can write a classical variable. Without it there are only bits, and no routines.
    /// </summary>
    public bool HasAssignment { get; init; } = true;

    /// <summary>Whether anything but a measurement can write <c>result</c>.</summary>
    public bool AssignsResult { get; init; } = true;

    /// <summary>About how many conditions on new data one job may have.</summary>
    public int? MaxBroadcasts { get; init; }
}
