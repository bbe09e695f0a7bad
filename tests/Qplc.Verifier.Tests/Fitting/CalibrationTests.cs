using Qplc.Runtime.Exploration.Reports;
using Qplc.Verifier.Fitting;

namespace Qplc.Verifier.Tests.Fitting;

/// <summary>
/// Tests the tests of fit. The shots are lists of independent coins, drawn here without any of the
/// product's sampling, so their true distribution is known.
/// </summary>
public sealed class CalibrationTests
{
    private const int Trials = 100;

    /// <summary>Kolmogorov's distance, which 100 uniform numbers exceed once in 1,000 times.</summary>
    private const double MaxDistanceFromUniform = 0.195;

    private static readonly Dictionary<string, Func<bool[], Random, bool[]>> Faults = new()
    {
        ["the last bit is stuck"] = (bits, _) => [.. bits[..^1], false],
        ["one bit is biased"] = (bits, random) => [.. bits[..^1], random.NextDouble() < 0.6],
        ["two distant bits agree"] = (bits, _) => [.. bits[..^1], bits[0]],
        ["the parity is even"] = (bits, _) => [.. bits[..^1], IsOdd(bits[..^1])],
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Theory]
    [InlineData(7, 0.5, 100)]
    [InlineData(7, 0.5, 2100)]
    [InlineData(10, 0.5, 300)]
    [InlineData(8, 0.05, 300)]
    public void PValuesAreUniformOnAList(int coins, double bias, int shots)
    {
        var expected = List(coins, bias);
        AssertUniform(random => expected.Test(Device(shots, () => Toss(coins, bias, random))));
    }

    [Theory]
    [InlineData(16, 0.5)]
    [InlineData(16, 0.05)]
    public void PValuesAreUniformOnASample(int coins, double bias)
    {
        DeviceFit Test(Random random)
        {
            bool[] Shot() => Toss(coins, bias, random);
            return new SampledResults(Sample(450, Shot)).Test(Device(150, Shot));
        }

        AssertUniform(Test);
    }

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void AListShowsAFault(string fault)
    {
        Random random = new(1);
        var device = Device(1500, () => Faults[fault](Toss(10, 0.5, random), random));
        Assert.False(List(10, 0.5).Test(device).Fits);
    }

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void ASampleShowsAFault(string fault)
    {
        Random random = new(1);
        SampledResults expected = new(Sample(6000, () => Toss(20, 0.5, random)));
        var device = Device(1500, () => Faults[fault](Toss(20, 0.5, random), random));
        Assert.False(expected.Test(device).Fits);
    }

    /// <summary>A parity of three bits shows in no marginal and in no pair.</summary>
    [Fact]
    public void AListShowsAFaultThatOnlyWholeOutcomesHave()
    {
        Random random = new(1);
        var device = Device(500, () => WithParityBit(Toss(7, 0.5, random)));
        Assert.False(List(8, 0.5).Test(device).Fits);
    }

    [Fact]
    public void ASampleShowsAFewShotsThatBreakAParity()
    {
        Random random = new(1);
        SampledResults expected = new(Sample(6000, () => WithParityBit(Toss(12, 0.5, random))));
        var drawn = 0;
        bool[] Shot()
        {
            var bits = WithParityBit(Toss(12, 0.5, random));
            drawn++;
            bits[^1] ^= drawn <= 8;
            return bits;
        }

        var fit = expected.Test(Device(1000, Shot));
        Assert.False(fit.Fits);
        Assert.Equal(1, fit.Coverage.Parities);
        Assert.Equal(new FitRow("a parity that the program keeps is broken", 0.008, 0), fit.Deviations[0]);
    }

    [Fact]
    public void ASampleShowsAFaultInALargeNumber()
    {
        Random random = new(1);
        Report Numbers(int shots, long mask) => Tally(shots, () => $"{random.NextInt64(1L << 30) & mask}");
        SampledResults expected = new(Numbers(900, mask: -1));
        Assert.True(expected.Test(new(Numbers(300, mask: -1), 300)).Fits);

        var fit = expected.Test(new(Numbers(300, mask: ~(1L << 17)), 300));
        Assert.False(fit.Fits);
        Assert.Equal("binary digit 17 of l is 1", fit.Deviations[0].Label);
    }

    private static void AssertUniform(Func<Random, DeviceFit> test)
    {
        Random random = new(1);
        var pValues = Enumerable.Range(0, Trials).Select(_ => test(random).PValue.Value).Order().ToList();
        var distance = pValues.Index().Max(each => Math.Abs(each.Item - (each.Index + 0.5) / Trials));
        Assert.InRange(distance + 0.5 / Trials, 0, MaxDistanceFromUniform);
        Assert.InRange(pValues.Count(pValue => pValue < 0.01), 0, 5);
    }

    private static bool IsOdd(bool[] bits) => bits.Count(bit => bit) % 2 == 1;

    private static bool[] WithParityBit(bool[] bits) => [.. bits, bits[0] ^ bits[4]];

    private static bool[] Toss(int coins, double bias, Random random) =>
        [.. Enumerable.Range(0, coins).Select(_ => random.NextDouble() < bias)];

    private static string Print(IEnumerable<bool> bits) =>
        $"[{string.Join(", ", bits.Select(bit => bit ? "tt" : "ff"))}]";

    private static ListedResults List(int coins, double bias)
    {
        Outcome OutcomeOf(int number)
        {
            var bits = Enumerable.Range(0, coins).Select(place => int.IsOddInteger(number >> place));
            var heads = int.PopCount(number);
            return new([("l", Print(bits))], Math.Pow(bias, heads) * Math.Pow(1 - bias, coins - heads));
        }

        return new(new Report([.. Enumerable.Range(0, 1 << coins).Select(OutcomeOf)], 0, 0, 0));
    }

    private static DeviceResults Device(int shots, Func<bool[]> draw) => new(Sample(shots, draw), shots);

    private static Report Sample(int shots, Func<bool[]> draw) => Tally(shots, () => Print(draw()));

    private static Report Tally(int shots, Func<string> draw)
    {
        var counts = Enumerable.Range(0, shots).CountBy(_ => draw());
        var outcomes = counts.Select(each => new Outcome([("l", each.Key)], (double)each.Value / shots));
        return new([.. outcomes], 0, 0, 0) { Shots = shots };
    }
}
