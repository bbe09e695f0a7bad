using MathNet.Numerics.Distributions;
using Qplc.Verifier.Comparison;

namespace Qplc.Verifier.Tests.Comparison;

public sealed class GoodnessOfFitTests
{
    [Theory]
    [InlineData(20, 15)]
    [InlineData(1000, 520)]
    public void AgreesWithTheBinomialTestOfAFairCoin(int shots, int heads) =>
        Assert.Equal(
            2 * Binomial.CDF(0.5, shots, shots - heads),
            GoodnessOfFit.PValue([(0.5, heads), (0.5, shots - heads)]),
            0.012
        );

    /// <summary>Pearson's statistic is 48 here, which the χ² law would put at p = 4e-12.</summary>
    [Fact]
    public void OneRareOutcomeIsAsSurprisingAsItsChance() =>
        Assert.Equal(1 - Math.Pow(1 - 2e-5, 1000), GoodnessOfFit.PValue([(1 - 2e-5, 999), (2e-5, 1)]), 0.005);

    /// <summary>Two standard deviations.</summary>
    [Fact]
    public void TakesATrillionShots() =>
        Assert.Equal(0.0455, GoodnessOfFit.PValue([(0.5, 500_001_000_000), (0.5, 499_999_000_000)]), 0.008);

    [Fact]
    public void PoolsManyOutcomesAndStillSeesABias()
    {
        double With(Func<int, long> count) =>
            GoodnessOfFit.PValue([.. Enumerable.Range(0, 4096).Select(i => (1.0 / 4096, count(i)))]);
        Assert.True(With(i => i % 4 == 0 ? 1 : 0) > 0.5);
        Assert.True(With(i => i < 1024 ? 1 : 0) < 0.001);
    }
}
