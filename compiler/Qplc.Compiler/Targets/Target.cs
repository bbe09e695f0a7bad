using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Targets;

/// <summary>
/// The part of OpenQASM that one toolchain accepts. Passes are chosen by these capabilities,
/// never by a target's name.
/// </summary>
/// <param name="Name">As <c>--target</c> spells it.</param>
/// <param name="Consumer">What reads the file, in words for a message.</param>
internal sealed record Target(string Name, string Consumer)
{
    public static readonly Target OpenQasm3 = new("openqasm3", "the language as specified")
    {
        HasArrays = true,
    };

    public static readonly Target Qdk = new("qdk", "Microsoft's QDK, down to QIR")
    {
        AssignsResult = false,
        HasEndlessLoops = false,
        PrefersIndices = false,
        PrefersFloats = false,
        HasFunctions = false,
    };

    public static readonly Target Qiskit = new("qiskit", "qiskit.qasm3.loads")
    {
        HasRoutines = false,
        HasAssignment = false,
        HasBitExpressions = false,
        HasFloats = false,
        PrefersFloats = false,
        HasFunctions = false,
        HasDelay = true,
        AssignsResult = false,
    };

    public static readonly Target Ibm = Qiskit with
    {
        Name = "ibm",
        Consumer = "IBM's devices",
        HasLoops = false,
        HasNesting = false,
        ResetsAtStart = true,
        MaxBroadcasts = 2400,
    };

    public static readonly Target IbmExpr = Ibm with { Name = "ibm-expr", HasBitExpressions = true };

    public static readonly Target Braket = Qiskit with
    {
        Name = "braket",
        Consumer = "Amazon Braket's LocalSimulator",
        Dialect = Dialect.Braket,
        MissingGates = [CH, CRx, CRy, CRz],
        ComparesRegisters = false,
        ResetsAtStart = true,
        ResetsAnyState = false,
        ReturnsScratchBits = true,
    };

    /// <summary>
    /// Its gates are those of <c>qelib1.inc</c> as first published, which is the library that Qiskit
    /// reads by default. So it has no <c>swap</c>, which pytket could not compile under a condition.
    /// </summary>
    public static readonly Target OpenQasm2 = Ibm with
    {
        Name = "openqasm2",
        Consumer = "pytket, Quantinuum and Cirq",
        Dialect = Dialect.OpenQasm2,
        MissingGates = [CRx, CRy, Swap, CSwap],
        GatesOnRequest = [SX],
        ComparesRegisters = false,
        HasInputs = false,
        HasBarrier = false,
        HasDelay = false,
        MaxBroadcasts = null,
    };

    public static readonly ImmutableArray<Target> All =
    [
        OpenQasm3,
        Qdk,
        Qiskit,
        Ibm,
        IbmExpr,
        Braket,
        OpenQasm2,
    ];

    public Dialect Dialect { get; init; }

    /// <summary>The standard gates that it does not have, which are written with others.</summary>
    public ImmutableArray<StandardGate> MissingGates { get; init; } = [];

    /// <summary>The gates that only some of its readers have, which are written if a basis names them.</summary>
    public ImmutableArray<StandardGate> GatesOnRequest { get; init; } = [];

    /// <summary>Whether the file may leave a <c>Real</c> input open, as a parameter.</summary>
    public bool HasInputs { get; init; } = true;

    /// <summary>Whether there is <c>barrier</c>. Where there is none, a comment shows its place.</summary>
    public bool HasBarrier { get; init; } = true;

    public bool HasLoops { get; init; } = true;

    /// <summary>Whether a loop's condition may be the constant <c>true</c>.</summary>
    public bool HasEndlessLoops { get; init; } = true;

    /// <summary>
    /// Whether a branch may hold a branch, a measurement or a reset. A target without nesting must
    /// have no loops and no assignment either.
    /// </summary>
    public bool HasNesting { get; init; } = true;

    /// <summary>Whether the file may declare and call a <c>def</c>.</summary>
    public bool HasRoutines { get; init; } = true;

    /// <summary>
    /// Whether anything but a measurement can write a classical variable. A target without
    /// assignment has only bits, and must have no routines.
    /// </summary>
    public bool HasAssignment { get; init; } = true;

    /// <summary>
    /// Whether, given assignment, a qubit is reached by a run-time index even in a circuit that
    /// would otherwise have no loop and no such index. The QDK lowers none under <c>adaptive_ri</c>.
    /// </summary>
    public bool PrefersIndices { get; init; } = true;

    /// <summary>
    /// Whether an array, and <c>result</c>, may be written at a run-time index. A target with arrays
    /// must have loops, assignment and floats, and must assign <c>result</c>.
    /// </summary>
    public bool HasArrays { get; init; }

    /// <summary>Whether there are float variables, and an angle may depend on a measurement.</summary>
    public bool HasFloats { get; init; } = true;

    /// <summary>
    /// Whether a float variable is used even where conditions on bits would do. The QDK lowers none
    /// under <c>adaptive_ri</c>.
    /// </summary>
    public bool PrefersFloats { get; init; } = true;

    /// <summary>Whether <c>sin</c>, <c>**</c> and the like may take what is not a constant.</summary>
    public bool HasFunctions { get; init; } = true;

    /// <summary>Whether there is <c>delay</c>. Where there is none, a barrier stands for it.</summary>
    public bool HasDelay { get; init; }

    /// <summary>
    /// Whether a condition may be an expression on bits, and a bit may store one. Without that, it
    /// tests one bit, or compares a register of bits with a constant.
    /// </summary>
    public bool HasBitExpressions { get; init; } = true;

    /// <summary>Whether a condition may compare a register of several bits with a constant.</summary>
    public bool ComparesRegisters { get; init; } = true;

    /// <summary>Whether a reset is right in any state, and not only in |0⟩ and |1⟩.</summary>
    public bool ResetsAnyState { get; init; } = true;

    /// <summary>Whether scratch bits come back in one row with the result, so each must be written.</summary>
    public bool ReturnsScratchBits { get; init; }

    /// <summary>Whether the device puts every qubit in |0⟩ before each shot.</summary>
    public bool ResetsAtStart { get; init; }

    /// <summary>Whether anything but a measurement can write <c>result</c>.</summary>
    public bool AssignsResult { get; init; } = true;

    /// <summary>
    /// About how many broadcasts one job may have. A broadcast sends measured bits to the device's
    /// controllers, for a condition that reads other data than the one before it.
    /// </summary>
    public int? MaxBroadcasts { get; init; }
}
