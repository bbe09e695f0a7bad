using Qplc.Compiler.Costs;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Costs;

public class DeviceCostTests
{
    private static readonly DeviceModel Perfect = new()
    {
        OneQubitTime = 1,
        TwoQubitTime = 10,
        MeasurementTime = 100,
        ResetTime = 1000,
        FeedForwardTime = 10_000,
        OneQubitError = 0,
        TwoQubitError = 0,
        ReadoutError = 0,
        ResetError = 0,
        T1 = double.PositiveInfinity,
        T2 = double.PositiveInfinity,
    };

    [Theory]
    [InlineData("h 0; h 1; t 1; cx 0 1", 11)]
    [InlineData("swap 0 1", 30)]
    [InlineData("measure 0 m; measure 1 n; new 0", 1100)]
    [InlineData("measure 0 m; if m { x 1 }", 10_101)]
    [InlineData("measure 0 m; t = m", 100)]
    public void TheDurationIsThatOfTheLongestChain(string circuit, double duration) =>
        Assert.Equal(duration, CostOn(Perfect, circuit).Duration);

    [Fact]
    public void AShotSucceedsIfNoOperationFails()
    {
        var device = Perfect with
        {
            OneQubitError = 0.1,
            TwoQubitError = 0.2,
            ReadoutError = 0.3,
            ResetError = 0.4,
        };
        var cost = CostOn(device, "new 0; h 0; t 0; swap 0 1; measure 1 m");
        Assert.Equal(0.6 * 0.9 * Math.Pow(0.8, 3) * 0.7, cost.SuccessProbability, 1e-12);
    }

    [Fact]
    public void OnlyAQubitThatHoldsAStateDecays()
    {
        var device = Perfect with { T1 = 1e8, T2 = 1e8 };
        Assert.Equal(1, CostOn(device, "measure 0 m; if m { x 1 }").SuccessProbability);

        // The qubit waits from 1 until 10,100. This is the process fidelity of that wait.
        var waiting = CostOn(device, "h 1; measure 0 m; if m { x 1 }");
        var fidelity = (1 + 3 * Math.Exp(-10_099 / 1e8)) / 4;
        Assert.Equal(fidelity, waiting.SuccessProbability, 1e-8);
    }

    private static DeviceCost CostOn(DeviceModel device, string circuit)
    {
        var placed = new Sketch().Placed(circuit, width: 2);
        return DeviceCost.Of(placed, Cost.Of(placed), device);
    }
}
