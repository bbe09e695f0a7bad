using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Qplc.Api.Workflows;
using Qplc.Compiler.Options;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Resources;

namespace Qplc.Api;

/// <summary>The command line's flags, with the same defaults. A call ignores those that it has no use for.</summary>
public sealed class QplOptions
{
    private static readonly PipelineOptions Defaults = new();

    /// <summary>The values of the inputs by name, in source syntax, such as <c>"[tt, ff]"</c>.</summary>
    public Dictionary<string, string> Inputs { get; init; } = [];

    /// <summary>Whether the program must write every copy and discard, as in the paper.</summary>
    public bool Strict { get; init; }

    /// <summary>Whether every qubit of the result is measured.</summary>
    public bool Measure { get; init; }

    /// <summary>The toolchain to compile for.</summary>
    public QplTarget Target { get; init; }

    /// <summary>What to save.</summary>
    public QplOptimization Optimize { get; init; } = QplOptimization.Device;

    /// <summary>When lists, trees and recursion are kept in classical arrays.</summary>
    public QplArrays Arrays { get; init; } = QplArrays.Auto;

    /// <summary>
    /// The most qubits in the file. At <see cref="QplOptimization.Device"/> the compiler makes the
    /// circuit slower to meet it. A circuit that does not meet it is refused.
    /// </summary>
    public int? MaxQubits
    {
        get;
        init => field = Require.AtLeast(value, 1);
    }

    /// <summary>The only gates to write, such as <c>["rz", "sx", "x", "cz"]</c>. Null allows all.</summary>
    public IReadOnlyList<string>? Basis { get; init; }

    /// <summary>
    /// The size kept for data that measurements grow.
    /// Without one, compiling takes 8 and verifying takes the file's own.
    /// </summary>
    public int? Bound
    {
        get;
        init => field = Require.AtLeast(value, 0);
    }

    /// <summary>
    /// The most probability of overflow, on any input.
    /// Without <see cref="Bound"/>, the smallest that meets it is used.
    /// </summary>
    public double? MaxOverflow
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>
    /// The trace distance that a comparison allows. Without one, it is 1e-9, plus what rounding the
    /// angles of a given file to their printed digits could cause.
    /// </summary>
    public double? Tolerance
    {
        get;
        init
        {
            if (value is { } distance)
                field = Require.Probability(distance);
        }
    }

    /// <summary>How many runs to sample, in place of the exact result.</summary>
    public int? Shots
    {
        get;
        init => field = Require.AtLeast(value, 1);
    }

    /// <summary>Makes a sample repeatable.</summary>
    public int? Seed { get; init; }

    /// <summary>The errors to run a program or simulate a circuit with.</summary>
    public QplNoise? Noise { get; init; }

    /// <summary>The most evaluation steps.</summary>
    public long MaxSteps { get; init; } = Defaults.MaxSteps;

    /// <summary>The most operations in a circuit.</summary>
    public long MaxSize { get; init; } = Defaults.MaxSize;

    /// <summary>The most bytes for this call's quantum states. Without it, most of what is free.</summary>
    public long? MaxMemory
    {
        get;
        init => field = Require.AtLeast(value, 1L);
    }

    /// <summary>Hears of each stage, its time, and the compiler's decisions.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Hears how far long work has come. It may be called on any thread.</summary>
    public IProgress<QplProgress>? Progress { get; init; }

    /// <summary>
    /// How many levels of procedure calls a drawing opens. A deeper call is one box. By default an SVG
    /// opens none, and text opens all.
    /// </summary>
    public int? DrawingDepth
    {
        get;
        init => field = Require.AtLeast(value, 0);
    }

    /// <summary>Stops the call with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal ApiCall StartCall() =>
        new()
        {
            Scope = new(MaxMemory, ReportProgress, CancellationToken),
            Compiling = ToPipelineOptions(),
            Inputs = new Dictionary<string, string>(Inputs),
            IsStrict = Strict,
            Bound = Bound,
            MaxOverflow = MaxOverflow,
            Tolerance = Tolerance,
            Sampling = ToSampling(),
            LazyNoise = new(() => Noise?.ToModel()),
        };

    private void ReportProgress(Activity activity) => Progress?.Report(new(activity.Name, activity.Done));

    private PipelineOptions ToPipelineOptions() =>
        Defaults with
        {
            Measure = Measure,
            Target = QplTargetInfo.Of(Target).Capabilities,
            Level = ToLevel(),
            MaxQubits = MaxQubits,
            Heap = ToHeapUse(),
            Basis = ParseBasis(),
            Bound = Bound ?? Defaults.Bound,
            MaxSteps = MaxSteps,
            MaxSize = MaxSize,
            Logger = Logger ?? NullLogger.Instance,
            Cancellation = CancellationToken,
        };

    private OptimisationLevel ToLevel() =>
        Optimize switch
        {
            QplOptimization.None => OptimisationLevel.None,
            QplOptimization.Gates => OptimisationLevel.Gates,
            QplOptimization.Qubits => OptimisationLevel.Qubits,
            QplOptimization.Device => OptimisationLevel.Device,
            _ => throw ApiCall.WrongOptions($"there is no optimisation level {Optimize}"),
        };

    private HeapUse ToHeapUse() =>
        Arrays switch
        {
            QplArrays.Auto => HeapUse.WhenBetter,
            QplArrays.Always => HeapUse.Always,
            QplArrays.Never => HeapUse.Never,
            _ => throw ApiCall.WrongOptions($"there is no use of arrays {Arrays}"),
        };

    private Compiler.Targets.Basis? ParseBasis()
    {
        if (Basis is null)
            return null;
        var basis = Compiler.Targets.Basis.Parse(Basis, out var problem);
        return basis ?? throw ApiCall.WrongOptions($"--basis: {problem}");
    }

    private Sampling? ToSampling()
    {
        if (Shots is not { } shots)
            return null;
        return new(shots, Seed ?? Random.Shared.Next());
    }
}
