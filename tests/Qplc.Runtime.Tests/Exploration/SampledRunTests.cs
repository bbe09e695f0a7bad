using MathNet.Numerics.Distributions;

namespace Qplc.Runtime.Tests.Exploration;

public class SampledRunTests
{
    private const int Coin = 2;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AGeometricCountFitsItsDistribution(bool keepsStatesApart)
    {
        const int Shots = 100_000;
        const int LastExit = 12;
        var toss = Gates.Coin(0.25).On(Coin);
        Node NodeAt(int node)
        {
            var exit = Math.Min(node + 1, LastExit);
            return new([toss], Coin, OnZero: node + 1, OnOne: -exit);
        }

        var report = new Automaton(NodeAt) { Sampling = new(Shots, 7, keepsStatesApart) }.Run();

        var chiSquared = 0.0;
        for (var exit = 1; exit <= LastExit; exit++)
        {
            var expected = Shots * Math.Pow(0.75, exit - 1);
            if (exit < LastExit)
                expected *= 0.25;
            var outcomes = report.Outcomes.Where(outcome => outcome.Key == $"exit = {exit}");
            var seen = outcomes.Sum(outcome => outcome.Count.Value);
            chiSquared += Math.Pow(seen - expected, 2) / expected;
        }

        Assert.Equal(Shots, report.Outcomes.Sum(outcome => outcome.Count));
        Assert.InRange(ChiSquared.CDF(LastExit - 1, chiSquared), 0.001, 0.999);
        Assert.Equal(4, report.Tallies[0], 0.05);
    }

    [Fact]
    public void ShotsThatNeverEndAreUnresolved()
    {
        var toss = Gates.H.On(Coin);
        var report = new Automaton(NodeAt, maxSteps: 20_000) { Sampling = new(1000, 1) }.Run();
        Assert.Equal(0.5, report.Unresolved, 0.06);
        Assert.Equal(1, report.Halt + report.Unresolved, 1e-12);

        // Only the first toss can end the run.
        Node NodeAt(int node)
        {
            if (node == 0)
                return new([toss], Coin, 1, -1);
            return new([toss], Coin, node + 1, node + 1);
        }
    }
}
