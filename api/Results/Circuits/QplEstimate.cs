using Qplc.Api.Workflows;
using Qplc.Compiler;

namespace Qplc.Api;

/// <summary>What a circuit costs. A figure of a run is null when it cannot be simulated to its end.</summary>
public sealed class QplEstimate
{
    private readonly RunCost run;

    internal QplEstimate(ApiCall call, CompiledFile file)
    {
        Circuit = new(call, file);
        run = RunCost.Of(file, Circuit.Cost, call.MaxSteps);
    }

    /// <summary>The circuit, with the counts that need no simulation.</summary>
    public QplCircuit Circuit { get; }

    /// <summary>The probability that a run overflows.</summary>
    public double? Overflow => run.Overflow;

    /// <summary>The number of gates in an average run.</summary>
    public double? ExpectedGates => run.Gates;

    /// <summary>The number of measurements in an average run.</summary>
    public double? ExpectedMeasurements => run.Measurements;
}
