using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Tests.Exploration;

public class ExactRunTests
{
    [Fact]
    public void ACounterThatGrowsForEverReachesTheLimit()
    {
        static Node Increment(int node) => new([], Measured: 2, node + 1, -1);
        var report = new Automaton(Increment, maxSteps: 1000).Run();
        Assert.Equal(1, report.Unresolved);
        Assert.Equal(0, report.Diverge);
    }

    [Fact]
    public void AMachineThatLosesProbabilityIsAnInternalError() =>
        Assert.Throws<InvalidOperationException>(new Leaking().Run);

    private sealed class Leaking() : Explorer<int>(maxSteps: 1000)
    {
        public Report Run() => Explore(0, new());

        protected override void Advance(int configuration, QuantumState state)
        {
            state.Scale(1 - 1e-8);
            Abort(state);
        }
    }
}
