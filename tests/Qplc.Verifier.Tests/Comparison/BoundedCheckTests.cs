using Qplc.Language;
using Qplc.Verifier.Comparison;

namespace Qplc.Verifier.Tests.Comparison;

/// <summary>The files are written out here, so that each fault is exactly the one named.</summary>
public sealed class BoundedCheckTests
{
    private const string Toss = "proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }";
    private const string Geometric =
        "n = 0; more = toss(); while more do { n = s(n); p *= T; discard more; "
        + "more = toss() }; discard more";
    private const string Source = $"new qbit p; p *= H; {Geometric}";
    private const string TossAgain = "reset q[0]; h q[0]; more = measure q[0];";

    [Theory]
    [InlineData(2, 0.125)]
    [InlineData(3, 0.0625)]
    public void AFileMayBeExactPastItsBound(int capacity, double overflow)
    {
        var result = Verify(Source, Counter(capacity));
        Assert.Equal(Verdict.Bounded, result.Verdict);
        Assert.Equal(overflow, result.Overflow, 1e-12);
    }

    [Fact]
    public void OverflowingSoonerThanPromisedIsDifferent()
    {
        Assert.Contains(
            "overflows with probability 0.25, and bound 2 allows 0.125",
            WitnessOf(Verify(Source, Counter(1)))
        );
        Assert.Equal(Verdict.Bounded, Verify(Source, Counter(1), WithBound(1)).Verdict);
        Assert.Equal(Verdict.Different, Verify(Source, Counter(3), WithBound(4)).Verdict);
    }

    [Theory]
    [InlineData("t q[1];", "t q[1]; if (n == 1) { rz(0.001) q[1]; }", "a measurement finds")]
    [InlineData("t q[1];", "t q[1]; if (n == 3) { rz(0.1) q[1]; }", "a measurement finds")]
    [InlineData("over = true;", "reset q[0]; h q[0]; over = measure q[0]; more = false;", "n = 3")]
    [InlineData("n = n + 1;", "n = n + 1; if (n == 3) { if (more) { n = 2; more = false; } }", "n = 2")]
    public void AWrongRunIsDifferentEvenPastTheBound(string right, string wrong, string witness) =>
        Assert.Contains(witness, WitnessOf(Verify(Source, Counter(3).Replace(right, wrong))));

    [Theory]
    [InlineData(1e-8, "Bounded")]
    [InlineData(1e-6, "Inconclusive")]
    public void RoundingThatCouldHideAFaultWithholdsThePass(double rounding, string verdict)
    {
        var program = Frontend.Elaborate(new("test.qpl", $"{Toss}\n{Source}"));
        var file = Qasm.Run(Counter(2)) with { Rounding = rounding };
        var result = new BoundedCheck(program, new(), file).Run(new(Bound: 2));
        Assert.Equal(verdict, result.Verdict.ToString());
    }

    [Fact]
    public void MaxOverflowFailsOnlyAboveIt()
    {
        var atTheLimit = Verify(Source, Counter(2), new() { MaxOverflow = 0.125 });
        Assert.Equal(Verdict.Bounded, atTheLimit.Verdict);
        Assert.Contains(
            "--max-overflow",
            WitnessOf(Verify(Source, Counter(2), new() { MaxOverflow = 0.12 }))
        );
    }

    [Theory]
    [InlineData("//   unrolled\n", "Bounded")]
    [InlineData("", "Different")]
    public void OnlyAnUnrolledFileMayOverflowWhereTheSourceNeverEnds(string entry, string verdict)
    {
        var file = $"""
            // qplc layout 2
            //   bits 1
            //   bound 2
            {entry}//   output b = ff
            //   overflow = result[0]
            OPENQASM 3; bit[1] result; result[0] = 1;
            """;
        Assert.Equal(verdict, Verify("b = tt; while b do { skip }", file).Verdict.ToString());
    }

    /// <summary>The source has 2^k results of each length k, so it can never be listed.</summary>
    [Theory]
    [InlineData("h q[0];", "Bounded")]
    [InlineData("ry(1.57) q[0];", "Different")]
    public void ReachesAVerdictOnARandomListOfRandomBits(string secondCoin, string verdict)
    {
        var file = $$"""
            // qplc layout 2
            //   bits 5
            //   bound 1
            //   output l = {first {unary [result[0], result[1]] in 0..2} of [result[2], result[3]]}
            //   overflow = result[4]
            OPENQASM 3; include "stdgates.inc"; qubit[1] q; bit[5] result = "00000"; bool more;
            {{TossAgain}} result[0] = more; {{TossAgain}} result[2] = more;
            if (result[0]) {
              {{TossAgain}} result[1] = more;
              reset q[0]; {{secondCoin}} result[3] = measure q[0];
            }
            if (result[1]) { {{TossAgain}} result[4] = more; }
            """;
        const string source =
            "l = []; more = toss(); while more do { l = toss() :: l; discard more; "
            + "more = toss() }; discard more";
        Assert.Equal(verdict, Verify(source, file).Verdict.ToString());
    }

    private static string Counter(int capacity) =>
        $$"""
            // qplc layout 2
            //   bits 3
            //   bound 2
            //   output n = {binary [result[0], result[1]] in 0..3}
            //   output p = q[1]
            //   overflow = result[2]
            OPENQASM 3; include "stdgates.inc"; qubit[2] q;
            bool more; bool over = false; uint[2] n = 0; bit[3] result;
            reset q[1]; h q[1]; {{TossAgain}}
            while (more && !over) {
              if (n == {{capacity}}) { over = true; }
              else { {{TossAgain}} n = n + 1; t q[1]; }
            }
            result[0] = (n & 1) != 0;
            result[1] = (n & 2) != 0; result[2] = over;
            """;

    private static VerifyOptions WithBound(int bound) => new() { Bound = bound };

    private static string WitnessOf(Verification result)
    {
        Assert.Equal(Verdict.Different, result.Verdict);
        return result.Witness;
    }

    private static Verification Verify(string source, string file, VerifyOptions options = null)
    {
        var program = Frontend.Elaborate(
            new("test.qpl", $"{Toss}\n{source}"),
            new Dictionary<string, string>()
        );
        return Verification.Of(program, new("test.qasm", file), new(), options);
    }
}
