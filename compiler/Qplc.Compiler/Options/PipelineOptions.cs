using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Options;

internal enum OptimisationLevel
{
    /// <summary>Each path keeps the source's gates, in order.</summary>
    None,
    Gates,
    Qubits,
}

internal enum Stage
{
    Specialised,
    Inlined,
    Optimised,
    Legalised,
}

internal sealed record PipelineOptions
{
    public Target Target { get; init; } = Target.OpenQasm3;

    public bool Measure { get; init; }

    public int Bound { get; init; } = 8;

    public OptimisationLevel Level { get; init; } = OptimisationLevel.Gates;

    /// <summary>The gates that a device runs, or null for all of the standard ones.</summary>
    public Basis? Basis { get; init; }

    public long MaxSteps { get; init; } = 20_000_000;

    /// <summary>The most operations in the circuit.</summary>
    public long MaxSize { get; init; } = 2_000_000;

    /// <summary>The most wires, tags and numbers in one value whose shape measurements decide.</summary>
    public long MaxLayoutSize => MaxSize / 200;

    /// <summary>Is shown the circuit after each stage, for each way of compiling that is tried, the one asked for first.</summary>
    public Action<Stage, Circuit>? Observer { get; init; }

    public ILogger Logger { get; init; } = NullLogger.Instance;

    public CancellationToken Cancellation { get; init; }
}
