using MathNet.Numerics.Statistics;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Tests.States;

public class ShotsTests
{
    [Theory]
    [InlineData(10, 0.5)]
    [InlineData(1000, 0.003)]
    [InlineData(2_000_000_000, 0.3)]
    public void ShotsSplitBinomially(int shots, double chance)
    {
        const int Trials = 10_000;
        Random random = new(1);
        var counts = new double[Trials];
        for (var i = 0; i < Trials; i++)
            counts[i] = new Shots(shots, 1, random).Take(chance);

        var (mean, variance) = counts.MeanVariance();
        var expectedVariance = shots * chance * (1 - chance);
        Assert.Equal(shots * chance, mean, 4 * Math.Sqrt(expectedVariance / Trials));
        Assert.Equal(1, variance / expectedVariance, 0.06);
    }

    /// <summary>H on every qubit of a GHZ state leaves the 2^99 strings of even parity.</summary>
    [Fact]
    public void ATableauIsSampledWithoutListingItsResults()
    {
        int[] qubits = [.. Enumerable.Range(0, 100)];
        var state = KnownStates.Ghz(qubits.Length);
        foreach (var qubit in qubits)
            state.Apply(Gates.H, [qubit], []);

        var results = state.Sampled(400, new(1)).Measure(qubits);
        var ones = results.Select(result => result.Values.Count(bit => bit)).ToList();
        Assert.Equal(400, ones.Count(count => count % 2 == 0));
        Assert.Equal(50, ones.Average(), 1.0);
    }
}
