using System.Globalization;
using System.Numerics;
using Qplc.Runtime.Interpretation;
using Qplc.Semantics.Tests.Theorems;
using static Qplc.Semantics.Tests.Primitives.ThreeSemantics;

namespace Qplc.Semantics.Tests.Primitives;

/// <summary>
/// The operators, against their recursive definitions and against exact arithmetic.
/// </summary>
public class NumberTests : Workspace
{
    private const long Limit = 1L << 62;

    private static readonly string Definitions = File.ReadAllText(
        InRepository("tests/Qplc.Semantics.Tests/Primitives/numbers.qpl")
    );

    /// <summary>
    /// Makes each pair of numbers up to 3 with some probability, and keeps them as x and y.
    /// </summary>
    private const string MeasuredOperands = """
        proc digit :: () -> n : Nat {
          n = 0;
          new qbit p, q; p *= Ry(1); q *= Ry(2);
          if measure p then { n = s(n) };
          if measure q then { n = s(s(n)) }
        }
        a = digit(); b = digit(); x = copy a; y = copy b;
        """;

    [Theory]
    [InlineData("a + b", "sum(a, b)")]
    [InlineData("a - b", "minus(a, b)")]
    [InlineData("a * b", "times(a, b)")]
    [InlineData("a div b", "quotient(a, b)")]
    [InlineData("a % b", "rest(a, b)")]
    [InlineData("a ^ b", "raise(a, b)")]
    [InlineData("a < b", "below(a, b)")]
    [InlineData("a >= b", "flip(below(a, b))")]
    [InlineData("a == b", "same(a, b)")]
    [InlineData("[a, 1] != [b, 1]", "flip(same(a, b))")]
    [InlineData("a < 2 && b < 2", "both(below(a, 2), below(b, 2))")]
    [InlineData("a < 2 || !(b < 2)", "either(below(a, 2), flip(below(b, 2)))")]
    public void AnOperatorMeansItsRecursiveDefinition(string expression, string definition) =>
        AssertMeans(
            $"{MeasuredOperands} r = {expression}; output x, y, r",
            $"{Definitions} {MeasuredOperands} r = {definition}"
        );

    [Theory]
    [InlineData("+")]
    [InlineData("-")]
    [InlineData("*")]
    [InlineData("div")]
    [InlineData("%")]
    [InlineData("^")]
    public void ALargeResultIsExactOrElseALimit(string symbol)
    {
        Random random = new(1);
        for (var trial = 0; trial < 40; trial++)
        {
            var a = random.NextInt64(Limit) >> Math.Max(0, random.Next(-20, 62));
            var b = random.NextInt64(Limit) >> Math.Max(0, random.Next(-20, 62));
            if (symbol == "^")
                b %= 70;

            var program = Elaborate($"a = {a}; b = {b}; r = a {symbol} b; output r");
            var expected = Calculate(a, symbol, b);
            var interpreted = new Interpreter(program, new()).Run();
            Assert.All([interpreted, program.Denoter().Run(measure: false)], report =>
            {
                if (expected is null)
                    Assert.Equal(1, report.Abort);
                else if (expected >= Limit)
                    Assert.Equal((1, "QPL2103"), (report.Unresolved, report.Limit.Id));
                else
                    Assert.Equal($"r = {expected}", Assert.Single(report.Outcomes).Key);
            });
        }
    }

    [Theory]
    [InlineData("r = 2 ^ 61 - 1 + 2 ^ 61", "r = 4611686018427387903")]
    [InlineData("r = 2 ^ 61 < 2 ^ 61 + 1", "r = tt")]
    [InlineData("r = (1 ^ (2 ^ 61), 0 ^ (2 ^ 61), 0 ^ 0)", "r = (1, 0, 1)")]
    [InlineData("r = (-0.0 == 0.0, 0.1 + 0.2 == 0.3, -1.5 < 1 / 2)", "r = (tt, ff, tt)")]
    [InlineData("r = [4 / 2, -0.0, 1e-7, 1e21]", "r = [2.0, 0.0, 1e-07, 1e+21]")]
    public void EdgesAreExact(string source, string expected) => AssertResult(expected, source);

    [Fact]
    public void APrintedRealReadsBackAsItself()
    {
        Random random = new(2);
        for (var trial = 0; trial < 50; trial++)
        {
            var number = Math.ScaleB(random.NextDouble() - 0.5, random.Next(-300, 300));
            var literal = number.ToString("e16", CultureInfo.InvariantCulture);
            var printed = Assert.Single(Interpret($"r = {literal}").Outcomes).Key;
            Assert.Equal(number, double.Parse(printed["r = ".Length..], CultureInfo.InvariantCulture));
            Assert.Equal(printed, Assert.Single(Interpret(printed).Outcomes).Key);
        }
    }

    [Theory]
    [InlineData("1 / a")]
    [InlineData("ln(a + 0.0)")]
    [InlineData("sqrt(a - 0.5)")]
    public void ARealThatIsNotAFiniteNumberAborts(string formula)
    {
        var reports = RunAll($"a = 0; new qbit q; q *= H; if measure q then {{ a = 1 }}; r = {formula}");
        Assert.All(reports, report => Assert.Equal(0.5, report.Abort, Meanings.Tolerance));
    }

    [Fact]
    public void ANumberPastTheLimitCostsOnlyItsOwnRuns()
    {
        var report = Interpret("n = 1; do { n = n * 2 ^ 20; new qbit q; q *= H } while measure q");
        Assert.Equal(0.875, report.Halt, Meanings.Tolerance);
        Assert.Equal(0.125, report.Unresolved, Meanings.Tolerance);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("denote")]
    [InlineData("trace")]
    public void AnOpenInputCannotRun(string verb)
    {
        var (_, output, errors) = Qplc(verb, Save("input theta : Real; new qbit q; q *= Rx(theta)"));
        Assert.Empty(output);
        Assert.Contains("error QPL2104: the input 'theta'", errors, StringComparison.Ordinal);
    }

    private static BigInteger? Calculate(BigInteger a, string symbol, BigInteger b) =>
        symbol switch
        {
            "+" => a + b,
            "-" when a >= b => a - b,
            "*" => a * b,
            "div" when !b.IsZero => a / b,
            "%" when !b.IsZero => a % b,
            "^" => BigInteger.Pow(a, (int)b),
            _ => null,
        };
}
