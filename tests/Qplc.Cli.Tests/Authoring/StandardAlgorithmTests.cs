using System.Globalization;
using System.Numerics;

namespace Qplc.Cli.Tests.Authoring;

/// <summary>The algorithms of the standard library, against mathematics.</summary>
public class StandardAlgorithmTests : Workspace
{
    [Fact]
    public void NumberTheoryAgreesWithTheHosts()
    {
        var numbers = Enumerable.Range(0, 30).ToList();
        var units = numbers.FindAll(a => BigInteger.GreatestCommonDivisor(a, 21) == 1);
        var divisors = numbers.Select(a => BigInteger.GreatestCommonDivisor(a, 12));
        var powers = numbers.Select(b => BigInteger.ModPow(38, b, 35));
        var inverses = units.Select(a => numbers.First(r => a * r % 21 == 1));
        var outcomes = Run(
            $"""
            d = [gcd(a, 12) for a in 0..30];
            p = [powerModulo(38, b, 35) for b in 0..30];
            r = [inverseModulo(a, 21) for a in {List(units)}]
            """
        );
        Assert.Equal($"d={List(divisors)} p={List(powers)} r={List(inverses)}", outcomes.Keys.Single());
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(2, 0)]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(4, 4)]
    [InlineData(4, 3)]
    [InlineData(2, 4)]
    public void TheAdderAdds(int widthOfA, int widthOfB)
    {
        var rows =
            from a in Below(1 << widthOfA)
            from b in Below(1 << widthOfB)
            select new Row(a, b, a, (a + b) % (1 << widthOfB));
        AssertMaps("addInto(&a, &b)", widthOfA, widthOfB, rows);
    }

    [Fact]
    public void ConstantsAreAddedAndXored()
    {
        AssertMaps("addConstant(&a, 27)", 4, 0, Below(16).Select(a => new Row(a, 0, (a + 27) % 16, 0)));
        AssertMaps("xorConstant(&a, 14)", 3, 0, Below(8).Select(a => new Row(a, 0, a ^ 6, 0)));
    }

    [Theory]
    [InlineData(0, 5)]
    [InlineData(3, 7)]
    [InlineData(13, 8)]
    public void AdditionIsModular(int k, int m) =>
        AssertMaps($"addModulo(&a, {k}, {m})", 4, 0, Below(m).Select(a => new Row(a, 0, (a + k) % m, 0)));

    [Fact]
    public void MultiplicationIsModular()
    {
        var sums = Below(4).Select(a => new Row(a, 1, a, (1 + (5 * a)) % 3));
        AssertMaps("addProductModulo(&a, &b, 5, 3)", 2, 3, sums);
        var products = Below(7).Select(a => new Row(a, 0, 3 * a % 7, 0));
        AssertMaps("multiplyModulo(&a, &b, 3, 7)", 3, 4, products);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void ManyControlsActOnlyWhereAllAreSet(int n)
    {
        // All ones, each way to miss that by one qubit, and all zeros.
        var ones = (1 << n) - 1;
        List<int> states = [ones, .. Below(n).Select(i => ones ^ (1 << i)), 0];
        int Hit(int a) => Convert.ToInt32(a == ones);
        AssertMaps("mcphase(&a, 0.7)", n, 0, states.Select(a => new Row(a, 0, a, 0, 0.7 * Hit(a))));
        AssertMaps("mcz(&a)", n, 0, states.Select(a => new Row(a, 0, a, 0, Math.PI * Hit(a))));
        AssertMaps("mcx(&a, &b[0])", n, 1, states.Select(a => new Row(a, a % 2, a, (a % 2) ^ Hit(a))));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    public void ALadderOfAncillasIsLeftClean(int n) =>
        AssertCertain(
            $$"""
            proc flip :: q : qbit -> q : qbit { q *= X }
            l = new qbit[{{n}}];
            new qbit t;
            within { l *= Ry(2) } do { controlledOn<flip>(&l, &t); mcx(&l, &t) }
            correct = !any(measure (t :: l))
            """
        );

    [Theory]
    [InlineData(3, 1)]
    [InlineData(7, 4)]
    public void AmplificationTurnsByTwiceTheAngleEachRound(int n, int rounds)
    {
        var outcomes = Run(
            $$"""
            proc tilt :: l : ListQ -> l : ListQ { l *= Ry(2) }
            l = new qbit[{{n}}];
            amplify<tilt, mcz>(&l, {{rounds}});
            hit = all(measure l)
            """
        );
        var angle = Math.Asin(Math.Pow(Math.Sin(1), n));
        Assert.Equal(Math.Pow(Math.Sin(((2 * rounds) + 1) * angle), 2), outcomes["hit=tt"], 1e-9);
    }

    [Fact]
    public void PhaseEstimationHasTheFejerDistribution()
    {
        var outcomes = Run(
            """
            proc turn :: q : qbit, k : Nat -> q : qbit { q *= P(2 * pi * 0.3 * k) }
            new qbit q;
            q *= X;
            y = toNat(estimatePhase<turn>(&q, 4));
            discard q
            """
        );
        foreach (var y in Below(16))
        {
            var miss = Math.PI * (0.3 - (y / 16.0));
            Assert.Equal(Math.Pow(Math.Sin(16 * miss) / Math.Sin(miss) / 16, 2), outcomes[$"y={y}"], 1e-9);
        }
    }

    [Theory]
    [InlineData("applyPauli(&l, [1, 2, 3])", "l[0] *= X; l[1] *= Y; l[2] *= Z")]
    [InlineData("rotatePauli(&l, [2, 0, 2], 0.7)", "l[0], l[2] *= Ryy(0.7)")]
    [InlineData("rotatePauli(&l, [0, 2, 0], 0.7)", "l[1] *= Ry(0.7)")]
    [InlineData("rotatePauli(&l, [0, 0, 0], 0.7)", "repeat 2 do { l[0] *= P(-0.35); l[0] *= X }")]
    [InlineData(
        "rotatePauli(&l, [1, 2, 3], 0.7)",
        "within { l[2], l[1] *= CZ; l[1] *= Sdg } do { l[0], l[1] *= Rxx(0.7) }"
    )]
    public void PauliStringsAreTheseGates(string call, string gates) =>
        AssertCertain(
            $$"""
            proc plain :: l : ListQ -> l : ListQ { {{gates}} }
            proc used :: l : ListQ -> l : ListQ { {{call}} }
            (c, l, twins) = (new qbit, new qbit[3], new qbit[3]);
            within { c *= H; twins *= H; for i in 0..3 do { twins[i], l[i] *= CNOT } } do {
              ctrl used(&c, &l);
              ctrl inv plain(&c, &l)
            }
            correct = !any(measure (c :: append(l, twins)))
            """
        );

    [Fact]
    public void ABellPairHasItsStabilisersAndKeepsThem()
    {
        var outcomes = Run(
            """
            l = ghz(2);
            signs = [measurePauli(&l, [p, p]) for p in [0, 1, 2, 3, 1]];
            discard l
            """
        );
        Assert.Equal(1, outcomes["signs=[ff, ff, tt, ff, ff]"], 1e-9);
    }

    [Fact]
    public void APreparedStateHasItsAmplitudesAndTheirSigns()
    {
        double[] amplitudes = [1, -2, 0, 0, -3, 0, -0.5, 4];
        var norm = Math.Sqrt(amplitudes.Sum(amplitude => amplitude * amplitude));

        // Interference with |x> shows the real part of the amplitude of x.
        foreach (var (x, amplitude) in amplitudes.Index())
        {
            var outcomes = Run(
                $$"""
                (c, l) = (new qbit, new qbit[3]);
                within { c *= H } do {
                  ctrl prepareState(&c, &l, {{List(amplitudes)}});
                  ctrl xorConstant(&c, &l, {{x}})
                }
                discard l;
                b = measure c
                """
            );
            Assert.Equal((1 + (amplitude / norm)) / 2, outcomes["b=ff"], 1e-9);
        }
    }

    [Fact]
    public void EachBasisStateGetsItsPhase()
    {
        double[] phases = [0.3, -1, 2, 0, 0.9, 5, -2.5, 1.1];
        var rows = phases.Select((phase, a) => new Row(a, 0, a, 0, phase));
        AssertMaps($"applyPhases(&a, {List(phases)})", 3, 0, rows);
    }

    [Theory]
    [InlineData("r = inverseModulo(6, 21)")]
    [InlineData("addModulo(&l, 1, 3)")]
    [InlineData("applyPauli(&l, [1])")]
    [InlineData("rotatePauli(&l, [1, 4], 1)")]
    [InlineData("prepareState(&l, [1, 2, 3])")]
    [InlineData("prepareState(&l, [0, 0, 0, 0])")]
    public void ArgumentsThatMakeNoSenseAbort(string call) =>
        Assert.Equal(1, (double)Json("run", Save($"import std; l = new qbit[2]; {call}"))["abort"]);

    [Theory]
    [InlineData("openqasm3")]
    [InlineData("ibm")]
    public void TheyCompileAndVerify(string target)
    {
        var source = Save(
            """
            import std;
            (a, b) = (new qbit[2], new qbit[3]);
            prepareState(&a, [1, -2, 3, 0]);
            multiplyModulo(&a, &b, 2, 3);
            addInto(&a, &b);
            inv addInto(&b, &a);
            applyPhases(&a, [0, 1, 2, 4]);
            rotatePauli(&b, [1, 2, 3], 0.4);
            controlledOn<mcz>(&b, &a);
            mcx(&b, &a[0]);
            sign = measurePauli(&a, [1, 2])
            """
        );
        Assert.Equal("equal", (string)Json("verify", source, "--target", target)["verdict"]);
    }

    [Theory]
    [InlineData("proc gcd :: () -> n : Nat { n = 7 } r = gcd()")]
    [InlineData("data D = gcd(Nat) | mcx; case gcd(7) of gcd(n) -> r = n | mcx -> r = 0")]
    [InlineData("amplify = 7; r = amplify")]
    [InlineData(
        "proc fourierFrom :: () -> n : Nat { n = 7 } l = new qbit[3]; addConstant(&l, fourierFrom()); r = toNat(measure l)"
    )]
    public void AProgramMayUseTheirNamesForItself(string source) => Assert.Equal(1, Run(source)["r=7"], 1e-9);

    [Fact]
    public void EachFileGetsThoseThatItNames()
    {
        Save("import std; proc six :: () -> n : Nat { n = gcd(12, 18) }", "six.qpl");
        var source = Save("import \"six.qpl\"; r = (gcd(six(), 4), inverseModulo(2, 5))");
        Assert.Equal("r=(2, 3)", Outcomes(Json("run", source)).Keys.Single());
    }

    [Fact]
    public void OnlyThoseThatAreNamedAreBound()
    {
        var source = Save("import std; l = new qbit[2]; addConstant(&l, 1)");
        var core = Succeeding("compile", source, "--emit", "core");
        Assert.Contains("proc fourierFrom", core);
        Assert.DoesNotContain("prepareState", core);
    }

    [Fact]
    public void AMisspeltOneIsSuggested() =>
        Assert.Contains("'powerModulo'", Qplc("check", Save("import std; r = powerModolo(2, 3, 5)")).Errors);

    private static IEnumerable<int> Below(int count) => Enumerable.Range(0, count);

    private static string List<T>(IEnumerable<T> items) =>
        $"[{string.Join(", ", items.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)))}]";

    private Dictionary<string, double> Run(string source) =>
        Outcomes(Json("run", Save($"import std; {source}")));

    private void AssertCertain(string source) => Assert.Equal(1, Run(source)["correct=tt"], 1e-8);

    /// <summary>
    /// Makes the call under a control in |+⟩, and undoes what it should have done. Every qubit then
    /// returns to |0⟩ only if both the basis state and its phase were right.
    /// </summary>
    private void AssertMaps(string call, int widthOfA, int widthOfB, IEnumerable<Row> rows) =>
        AssertCertain(
            $$"""
            proc flip :: l : ListQ, k : Nat -> l : ListQ {
              for i in 0..#l do { if k div 2 ^ (#l - 1 - i) % 2 == 1 then { l[i] *= X } }
            }
            correct = tt;
            for (x, y, xChange, yChange, phase) in {{List(rows)}} do {
              (c, a, b) = (new qbit, new qbit[{{widthOfA}}], new qbit[{{widthOfB}}]);
              within { c *= H; flip(&a, x); flip(&b, y) } do {
                ctrl {{call.Insert(call.IndexOf('(') + 1, "&c, ")}};
                ctrl flip(&c, &a, xChange);
                ctrl flip(&c, &b, yChange);
                c *= P(-phase)
              }
              if any(measure (c :: append(a, b))) then { correct = ff }
            }
            """
        );

    /// <summary>Says that |A⟩|B⟩ becomes exp(i Phase) |NewA⟩|NewB⟩.</summary>
    private sealed record Row(int A, int B, int NewA, int NewB, double Phase = 0)
    {
        public override string ToString() =>
            FormattableString.Invariant($"({A}, {B}, {A ^ NewA}, {B ^ NewB}, {Phase:F15})");
    }
}
