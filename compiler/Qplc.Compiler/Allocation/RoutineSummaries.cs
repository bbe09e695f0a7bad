using Qplc.Compiler.Costs;

namespace Qplc.Compiler.Allocation;

/// <summary>What has been worked out about the placed routines. All bodies of a circuit share it.</summary>
internal sealed class RoutineSummaries
{
    public Timing Timing { get; } = Timing.On(DeviceModel.Typical);

    public Dictionary<Routine, CouplingGraph> Couplings { get; } = [];
}
