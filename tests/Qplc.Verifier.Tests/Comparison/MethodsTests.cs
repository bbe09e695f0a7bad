using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Comparison;
using Qplc.Verifier.Tests.Lockstep;

namespace Qplc.Verifier.Tests.Comparison;

/// <summary>When the methods for wide circuits decline, and what they then say.</summary>
public sealed class MethodsTests
{
    private const string Iteration = "new qbit a; a *= H; a, q *= CZ; q *= H; m = measure a";

    [Fact]
    public void ALimitComesWithTheReasonsOfTheWideMethods()
    {
        const string Wide = """
            l = new qbit[60]; l *= Ry(1);
            for i in 1..60 do { l[i - 1], l[i] *= CZ }
            l[0], l[1], l[2], l[3], l[4], l[5], l[6], l[7] *= ctrl ctrl ctrl ctrl ctrl ctrl ctrl H
            """;
        var result = Methods.Decide(Sides.OfPrograms(Wide, Wide));

        Assert.Equal(Verdict.Inconclusive, result.Verdict);
        Assert.Contains("--max-memory", result.Witness, StringComparison.Ordinal);
        string[] expected =
        [
            "the symbolic method declined: it has a gate that is not a Clifford gate",
            "the lockstep method declined: it has a gate on too many qubits",
        ];
        Assert.Equal(expected, result.Notes);
    }

    [Fact]
    public void TheSymbolicMethodSeesThatALoopKeepsForking()
    {
        const string Open = $"input q : qbit; do {{ {Iteration} }} while m";
        var question = Sides.OfPrograms(Open, Open);
        var declined = Assert.Throws<DeclinedException>(() =>
            new SymbolicMethod().CompareOrExplain(question)
        );
        Assert.Equal("it has a loop that measures until some outcome", declined.Message);
    }

    [Theory]
    [InlineData(20, Verdict.Equal)]
    [InlineData(19, Verdict.Different)]
    internal void TheSymbolicMethodFollowsALoopThatCountsToALimit(int limit, Verdict expected)
    {
        static string UpTo(int limit) =>
            $"input q : qbit; n = 0; do {{ {Iteration}; n = n + 1 }} while m && n < {limit}; output q, n";

        var question = Sides.OfPrograms(UpTo(20), UpTo(limit));
        Assert.Equal(expected, new SymbolicMethod().TryCompare(question)?.Verdict);
    }
}
