using Qplc.Verifier.Comparison;
using Xunit.Abstractions;

namespace Qplc.Verifier.Tests.Lockstep;

/// <summary>
/// Checks the lockstep method against the dense one, on random circuits that have been transpiled
/// and mutated.
/// </summary>
public sealed class MutationTests(ITestOutputHelper output)
{
    private const int Width = 7;

    /// <summary>Twice what one factor of the difference can hold.</summary>
    private const int WideWidth = 12;

    private const double Rounding = 1e-12;

    [Theory]
    [InlineData(false, false, 0.95)]
    [InlineData(false, true, 0.6)]
    [InlineData(true, false, 0.6)]
    public void ProvesMostTranspiledCircuits(bool isDynamic, bool dropsAfterResets, double share)
    {
        var verdicts = CheckCases(8, random =>
        {
            RandomCircuit generator = new(random, WideWidth, isDynamic);
            var circuit = generator.Next(4 * WideWidth);
            RandomTranspiler transpiler = new(random, WideWidth + 1) { DropsAfterResets = dropsAfterResets };
            var routed = generator.Text(transpiler.Run(circuit), WideWidth + 1);
            return Sides.Lockstep.TryCompare(Sides.OfFiles(generator.Text(circuit, WideWidth), routed));
        });

        var proved = verdicts.Count(verdict => verdict == Verdict.Equal);
        Assert.DoesNotContain(Verdict.Different, verdicts);
        Assert.InRange(proved, share * verdicts.Count, verdicts.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AgreesWithTheDenseMethodOnMutants(bool isDynamic)
    {
        var verdicts = CheckCases(20, random =>
        {
            RandomCircuit generator = new(random, Width, isDynamic);
            var circuit = generator.Next(random.Next(Width, 6 * Width));
            var mutant = new RandomTranspiler(random, Width + 1).Run(generator.Mutate(circuit));
            return CheckAgainstDense(generator.Text(circuit, Width), generator.Text(mutant, Width + 1));
        });

        Assert.Contains(Verdict.Equal, verdicts);
        Assert.Contains(Verdict.Different, verdicts);
    }

    /// <summary>The distance of a pass is an upper bound, and that of a witness is a lower one.</summary>
    private static Verification CheckAgainstDense(string first, string second)
    {
        var question = Sides.OfFiles(first, second);
        if (Sides.Lockstep.TryCompare(question) is not { } result)
            return null;

        var distance = Gap.Between(question.First.Run(false), question.Second.Run(false)).Total;
        var holds = distance >= result.Distance - Rounding && distance > question.Tolerance;
        if (result.Verdict == Verdict.Equal)
            holds = distance <= result.Distance + Rounding && result.Distance <= question.Tolerance;
        Assert.True(holds, $"{result} at the distance {distance}:\n{first}\n\n{second}");
        return result;
    }

    /// <summary>A case that is declined counts as inconclusive.</summary>
    private List<Verdict> CheckCases(int count, Func<Random, Verification> check)
    {
        var results = Enumerable.Range(0, count * Sides.Scale).Select(seed => check(new Random(seed)));
        List<Verdict> verdicts = [.. results.Select(result => result?.Verdict ?? Verdict.Inconclusive)];
        output.WriteLine(string.Join(", ", verdicts.CountBy(verdict => verdict)));
        return verdicts;
    }
}
