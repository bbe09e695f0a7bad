using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Options;

/// <summary>
/// What a caller chooses about one compilation. The limits only decide whether a program is
/// refused: they never change the file that is written.
/// </summary>
internal sealed record PipelineOptions
{
    public const long DefaultMaxSteps = StepLimit.Default;
    public const long DefaultMaxSize = 2_000_000;

#if DEBUG
    private const bool IsDebugBuild = true;
#else
    private const bool IsDebugBuild = false;
#endif

    public Target Target { get; init; } = Target.OpenQasm3;

    /// <summary>Whether the qubits in the program's results are measured at the end.</summary>
    public bool Measure { get; init; }

    /// <summary>How large data may grow, and how deep calls may go, before overflow.</summary>
    public int Bound { get; init; } = 8;

    public OptimisationLevel Level { get; init; } = OptimisationLevel.Device;

    /// <summary>
    /// The most qubits in the file. Unlike the limits below it is a choice: at the level
    /// <c>device</c>, the compiler trades time for width to meet it. If it cannot, it gives the
    /// narrowest file that it found, for the caller to refuse.
    /// </summary>
    public int? MaxQubits { get; init; }

    /// <summary>Is set only by the search that tries to meet <see cref="MaxQubits"/>.</summary>
    public Narrowing? Narrowing { get; init; }

    public HeapUse Heap { get; init; } = HeapUse.WhenBetter;

    /// <summary>The gates that a device runs, or null for all of the standard ones.</summary>
    public Basis? Basis { get; init; }

    /// <summary>The most evaluation steps that the specialiser may take.</summary>
    public long MaxSteps { get; init; } = DefaultMaxSteps;

    /// <summary>The most operations in the circuit.</summary>
    public long MaxSize { get; init; } = DefaultMaxSize;

    /// <summary>The most wires, tags and numbers in one value that measurements shape.</summary>
    public long MaxLayoutSize => MaxSize / 200;

    /// <summary>
    /// Is called once for each stage, in order, with the circuits that led to the file. Candidates
    /// that were tried and lost are not shown. Leave it null when nothing needs the stages, since
    /// they must all be kept until the winner is known.
    /// </summary>
    public Action<Stage, Circuit>? Observer { get; init; }

    /// <summary>
    /// Whether the circuit is validated after every pass. The tests run on debug builds, so it is
    /// on for all of them, however they reach the compiler.
    /// </summary>
    public bool Validate { get; init; } = IsDebugBuild;

    /// <summary>
    /// Down to how many levels of calls a span says which call it is in, for a drawing. It does not
    /// change the circuit.
    /// </summary>
    public int TrackedCallDepth { get; init; }

    public ILogger Logger { get; init; } = NullLogger.Instance;

    /// <summary>Is checked before each pass.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>For a rival compilation, since the user's limits must not choose the file.</summary>
    public PipelineOptions WithDefaultLimits() =>
        this with
        {
            MaxSteps = DefaultMaxSteps,
            MaxSize = DefaultMaxSize,
        };
}
