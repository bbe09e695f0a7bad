using MathNet.Numerics.Distributions;
using Qplc.Verifier.Fitting;

namespace Qplc.Verifier.Tests.Fitting;

/// <summary>The simulated p-values, against exact ones.</summary>
public class GoodnessOfFitTests
{
    [Theory]
    [InlineData(20, 15)]
    [InlineData(1000, 520)]
    public void AgreesWithTheBinomialTestOfAFairCoin(int shots, int heads)
    {
        var tails = shots - heads;
        var exact = 2 * Binomial.CDF(0.5, shots, tails);
        Assert.Equal(exact, PValueOfFairCoin(heads, tails), 0.012);
    }

    /// <summary>Pearson's statistic is 48 here, which the χ² law would put at p = 4e-12.</summary>
    [Fact]
    public void OneRareOutcomeIsAsSurprisingAsItsChance()
    {
        const double Rare = 2e-5;
        Bin[] bins = [new(1 - Rare, 999), new(Rare, 1)];
        Assert.Equal(1 - Math.Pow(1 - Rare, 1000), GoodnessOfFit.PValue(bins), 0.005);
    }

    /// <summary>The counts are two standard deviations from the mean.</summary>
    [Fact]
    public void TakesATrillionShots() =>
        Assert.Equal(0.0455, PValueOfFairCoin(500_001_000_000, 499_999_000_000), 0.008);

    private static double PValueOfFairCoin(long heads, long tails) =>
        GoodnessOfFit.PValue([new(0.5, heads), new(0.5, tails)]);
}
