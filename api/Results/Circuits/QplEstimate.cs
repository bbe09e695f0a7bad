using Qplc.Api.Workflows;
using Qplc.Compiler;
using Qplc.Compiler.Costs;
using Qplc.Runtime.Noise;

namespace Qplc.Api;

/// <summary>
/// What a circuit costs. The device is the one in <see cref="QplOptions.Noise"/>, or else a typical
/// one. A figure of an average run is null when a short simulation cannot find it.
/// </summary>
public sealed class QplEstimate
{
    private readonly DeviceCost device;
    private readonly RunCost run;

    internal QplEstimate(ApiCall call, CompiledFile file)
    {
        Circuit = new(call, file);
        device = DeviceCost.Of(file.Circuit, Circuit.Cost, DeviceModels.Of(call.Noise));
        run = RunCost.Of(file, Circuit.Cost, call.MaxSteps);
    }

    /// <summary>The circuit, with the counts that need no simulation.</summary>
    public QplCircuit Circuit { get; }

    /// <summary>The seconds that one shot takes, with each branch and each loop body taken once.</summary>
    public double Duration => device.Duration / Durations.NanosecondsPerSecond;

    /// <summary>The probability that no error of any kind happens in such a shot, before routing.</summary>
    public double SuccessProbability => device.SuccessProbability;

    /// <summary>The probability that a run overflows, on the input that makes it highest.</summary>
    public double? Overflow => run.Overflow;

    /// <summary>The number of gates in an average run.</summary>
    public double? ExpectedGates => run.Gates;

    /// <summary>The number of measurements in an average run.</summary>
    public double? ExpectedMeasurements => run.Measurements;
}
