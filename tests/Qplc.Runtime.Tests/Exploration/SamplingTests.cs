using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Tests.Exploration;

public class SamplingTests
{
    [Theory]
    [InlineData(10, 0.5)]
    [InlineData(1000, 0.003)]
    [InlineData(2_000_000_000, 0.3)]
    public void ShotsSplitBinomially(int shots, double chance)
    {
        Random random = new(1);
        var (mean, variance) = Enumerable
            .Range(0, 10_000)
            .Select(_ => (double)new Shots(shots, 1, random).Take(chance))
            .MeanVariance();
        var expected = shots * chance * (1 - chance);
        Assert.Equal(shots * chance, mean, 4 * Math.Sqrt(expected / 10_000));
        Assert.Equal(1, variance / expected, 0.06);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AGeometricCountFitsItsDistribution(bool keepsStatesApart)
    {
        const int Shots = 100_000;
        Place At(int place) =>
            new([new(RandomGates.Coin(0.25), [2], [])], 2, place + 1, -Math.Min(place + 1, 12));
        var report = new Automaton(At) { Sampling = new(Shots, 7, keepsStatesApart) }.Run();
        var statistic = Enumerable
            .Range(1, 12)
            .Sum(exit =>
            {
                var expected = Shots * Math.Pow(0.75, exit - 1) * (exit < 12 ? 0.25 : 1);
                var seen = report
                    .Outcomes.Where(outcome => outcome.Key == $"exit = {exit}")
                    .Sum(outcome => outcome.Count.Value);
                return Math.Pow(seen - expected, 2) / expected;
            });
        Assert.Equal(Shots, report.Outcomes.Sum(outcome => outcome.Count));
        Assert.InRange(ChiSquared.CDF(11, statistic), 0.001, 0.999);
        Assert.Equal(4, report.Tallies[0], 0.05);
    }

    /// <summary>H on every qubit of a GHZ state leaves the 2^99 strings of even parity.</summary>
    [Fact]
    public void ATableauIsSampledWithoutListingItsResults()
    {
        QuantumState state = new();
        state.Apply(RandomGates.H, [0], []);
        for (var qubit = 1; qubit < 100; qubit++)
            state.Apply(RandomGates.X, [qubit], [0]);
        for (var qubit = 0; qubit < 100; qubit++)
            state.Apply(RandomGates.H, [qubit], []);
        var results = state.Sampled(400, new(1)).Measure([.. Enumerable.Range(0, 100)]);
        var ones = results.Select(result => result.Values.Count(bit => bit)).ToList();
        Assert.Equal(400, ones.Count(count => count % 2 == 0));
        Assert.Equal(50, ones.Average(), 1.0);
    }

    [Fact]
    public void ShotsThatNeverEndAreUnresolved()
    {
        Place At(int place) => new([new(RandomGates.H, [2], [])], 2, place + 1, place == 0 ? -1 : place + 1);
        var report = new Automaton(At, maxSteps: 20_000) { Sampling = new(1000, 1) }.Run();
        Assert.Equal(0.5, report.Unresolved, 0.06);
        Assert.Equal(1, report.Halt + report.Unresolved, 1e-12);
    }
}
