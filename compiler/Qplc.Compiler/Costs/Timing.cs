namespace Qplc.Compiler.Costs;

/// <summary>Says how long each operation takes: in nanoseconds on a device, or in layers.</summary>
internal sealed class Timing
{
    /// <summary>The nanoseconds in the unit <c>dt</c>, on IBM's Heron devices.</summary>
    private const double TypicalSampleTime = 4;

    private readonly Func<Operation, double> durationOf;
    private readonly Dictionary<Routine, Schedule> routines = [];

    private Timing(Func<Operation, double> durationOf, double feedForward)
    {
        this.durationOf = durationOf;
        FeedForward = feedForward;
    }

    /// <summary>From the end of a measurement until an operation can read its bit.</summary>
    public double FeedForward { get; }

    /// <summary>Each gate and each measurement takes 1, so the length is the circuit's depth.</summary>
    public static Timing InLayers() => new(Layers, feedForward: 0);

    public static Timing On(DeviceModel device) =>
        new(operation => Nanoseconds(operation, device), device.FeedForwardTime);

    /// <summary>The operation's own time, without the blocks inside it.</summary>
    public double Of(Operation operation)
    {
        if (operation is Invoke call)
            return Of(call.Routine).Length;
        return durationOf(operation);
    }

    /// <summary>The schedule of a routine that has been placed.</summary>
    public Schedule Of(Routine routine)
    {
        if (routines.TryGetValue(routine, out var known))
            return known;

        Schedule schedule = new(this);
        schedule.AddBlock(routine.Body);
        routines[routine] = schedule;
        return schedule;
    }

    private static double Layers(Operation operation) =>
        operation switch
        {
            Apply or Readout => 1,
            Indexed step => Layers(step.Step),
            Allocate or Assign or ArrayAccess or Fence => 0,
            _ => throw Unexpected.Kind(operation),
        };

    private static double Nanoseconds(Operation operation, DeviceModel device) =>
        operation switch
        {
            Apply gate when device.HasVirtualPhases && GateCost.IsPhaseGate(gate) => 0,
            Apply { Wires.Length: 1 } => device.OneQubitTime,
            Apply gate => GateCost.Cnots(gate) * device.TwoQubitTime,
            Indexed step => Nanoseconds(step.Step, device),
            Readout => device.MeasurementTime,
            Allocate => device.ResetTime,
            Fence fence => NanosecondsOf(fence.Delay),
            Assign or ArrayAccess => 0,
            _ => throw Unexpected.Kind(operation),
        };

    private static double NanosecondsOf(Duration? delay)
    {
        if (delay is not { } duration)
            return 0;

        var unit = duration.Unit switch
        {
            "dt" => TypicalSampleTime,
            "ns" => 1,
            "us" => 1e3,
            "ms" => 1e6,
            "s" => 1e9,
            _ => throw new UnreachableException($"Unexpected unit of time: {duration.Unit}."),
        };
        return duration.Amount * unit;
    }
}
