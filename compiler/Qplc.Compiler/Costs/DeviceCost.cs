namespace Qplc.Compiler.Costs;

/// <summary>What one shot of a file costs on a device, before its gates are routed.</summary>
/// <param name="Duration">In nanoseconds.</param>
/// <param name="SuccessProbability">
/// That no gate, measurement or reset fails, and that no qubit decays while it waits.
/// </param>
internal sealed record DeviceCost(double Duration, double SuccessProbability)
{
    public static DeviceCost Of(PlacedCircuit placed, Cost cost, DeviceModel device)
    {
        var schedule = Schedule.Of(placed, Timing.On(device));
        var pulses = cost.Gates - cost.MultiQubitGates;
        if (device.HasVirtualPhases)
            pulses = Math.Max(0, pulses - cost.PhaseGates);

        var success = NoneFails(pulses, device.OneQubitError);
        success *= NoneFails(cost.TwoQubitGates, device.TwoQubitError);
        success *= NoneFails(cost.Measurements, device.ReadoutError);
        success *= NoneFails(cost.Resets, device.ResetError);
        if (device.IdleErrorRate > 0)
            success *= Math.Exp(-schedule.IdleTime * device.IdleErrorRate);

        // Routines that each call the next twice can take longer than a double can say.
        return new(Math.Min(schedule.Length, double.MaxValue), success);
    }

    private static double NoneFails(long count, double errorRate) => Math.Pow(1 - errorRate, count);
}
