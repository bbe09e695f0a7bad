using Qplc.Compiler.Costs;
using Qplc.Runtime.Noise;

namespace Qplc.Api.Workflows;

/// <summary>Tells the compiler's cost model of the device that a noise model describes.</summary>
internal static class DeviceModels
{
    public static DeviceModel Of(NoiseModel? noise)
    {
        if (noise is null)
            return DeviceModel.Typical;

        return new()
        {
            OneQubitTime = noise.Durations.OneQubit,
            TwoQubitTime = noise.Durations.TwoQubit,
            MeasurementTime = noise.Durations.Measure,
            ResetTime = noise.Durations.Reset,
            FeedForwardTime = noise.Durations.FeedForward,
            HasVirtualPhases = noise.HasVirtualPhases,
            OneQubitError = noise.OneQubit,
            TwoQubitError = noise.TwoQubit,
            ReadoutError = noise.Readout,
            ResetError = noise.Reset,
            T1 = noise.Relaxation.T1,
            T2 = noise.Relaxation.T2,
        };
    }
}
