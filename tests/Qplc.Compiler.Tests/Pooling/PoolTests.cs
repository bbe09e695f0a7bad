using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Specialisation;
using Qplc.Verifier.Comparison;

namespace Qplc.Compiler.Tests.Pooling;

/// <summary>Programs whose qubits' places depend on measurements. All but the largest are verified.</summary>
public partial class PoolTests
{
    private const string GrowingGhz = """
        l = new qbit[1]; l *= H;
        while toss() do {
          new qbit q;
          case l of nil -> l = [q] | last :: rest -> last, q *= CNOT; l = q :: last :: rest
        }
        """;

    private const string Trade = """
        l *= Ry(1); r : List(qbit) = [];
        while toss() do {
          if toss() then { case l of nil -> l = [] | q :: rest -> q *= X; l = rest; r = q :: r }
          else { case r of nil -> r = [] | q :: rest -> r = rest; l = q :: l }
        }
        """;

    private const string Replace = """
        l *= Ry(1); r : List(qbit) = [];
        while toss() do {
          if toss() then { (l, r) = (r, l) };
          case l of
              nil -> l = []
            | old :: rest ->
                new qbit q; old, q *= CNOT; old *= H; if measure old then { q *= Z };
                l = rest; r = q :: r
        }
        """;

    private const string Quicksort = """
        import std;
        type Item = bit * qbit;
        proc partition :: l : List(Item) -> low : List(Item), high : List(Item) {
          case l of
              nil -> low = []; high = []
            | (k, q) :: rest ->
                (low, high) = partition(rest);
                if copy k then { high = (k, q) :: high } else { low = (k, q) :: low }
        }
        l = [];
        for i in 0..4 do { new qbit q; q *= Ry(0.5 + i); l = (toss(), q) :: l };
        (low, high) = partition(l);
        l = append(low, high)
        """;

    private const string LeaningTrees = """
        data Tree = leaf | node(Tree, qbit, Tree);
        t = leaf;
        if toss() then { repeat n do { new qbit q; q *= H; t = node(t, q, leaf) } }
        else { repeat n do { new qbit q; q *= X; t = node(leaf, q, t) } }
        """;

    public static TheoryData<string> AllTargets => [.. Target.All.Select(target => target.Name)];

    [Theory]
    [InlineData("openqasm3")]
    [InlineData("qdk")]
    public void AGrowingListTakesOneGateARound(string target)
    {
        var file = Verified(GrowingGhz, target, bound: 4);
        Assert.Equal(0, EveryTarget.Count(file, "swap "));
        Assert.Equal(1, EveryTarget.Count(file, "cx "));
        Assert.Equal(1, EveryTarget.Count(file, "uint["));
    }

    [Theory]
    // In a shorter loop, the swaps cost less than the pool's extra qubit.
    [InlineData("qiskit", 8)]
    [InlineData("ibm", 4)]
    public void WithFixedIndicesAGrowingListTakesConditionalGates(string target, int bound) =>
        Assert.DoesNotContain("swap ", Verified(GrowingGhz, target, bound: bound));

    [Theory]
    [InlineData("openqasm3")]
    [InlineData("qdk")]
    public void TwoQubitsTradedBetweenListsTakeOneMoreForTheCoin(string target)
    {
        var file = Verified("l = new qbit[2];" + Trade, target);
        Assert.Equal(3, Width(file));
        Assert.DoesNotContain("swap ", file);
        Assert.DoesNotContain("overflow", file);
    }

    [Theory]
    [InlineData(Trade, 41)]
    [InlineData(Replace, 42)]
    public void RearrangingMoreQubitsThanTheBoundNeverOverflows(string loop, int width)
    {
        var file = Compiled("l = new qbit[40];" + loop, "qdk");
        Assert.Equal(width, Width(file));
        Assert.DoesNotContain("overflow", file);
    }

    [Fact]
    public void QubitsThatTheLoopLeavesAloneDoNotLengthenItsLists()
    {
        var few = Compiled("idle = new qbit[1]; l = new qbit[2];" + Trade, "qdk");
        var many = Compiled("idle = new qbit[50]; l = new qbit[2];" + Trade, "qdk");
        Assert.Equal(EveryTarget.Count(few, "uint"), EveryTarget.Count(many, "uint"));
    }

    [Theory]
    [InlineData("openqasm3", false)]
    [InlineData("qdk", true)]
    public void AQubitThatIsReturnedIsResetAndTakenAgain(string target, bool measure)
    {
        var file = Verified("l = new qbit[2];" + Replace, target, measure: measure);
        Assert.Equal(4, Width(file));
        Assert.DoesNotContain("swap ", file);
    }

    [Fact]
    public void AQubitThatIsHandedOnInALoopIsNotMovedBack()
    {
        const string Text = """
            input a : qbit;
            while toss() do { new qbit b; a, b *= CNOT; a *= H; if measure a then { b *= Z }; a = b }
            """;
        Assert.DoesNotContain("swap ", Verified(Text, "openqasm3"));
    }

    [Theory]
    [MemberData(nameof(AllTargets))]
    public void AFinalPermutationIsLeftToTheHeader(string target)
    {
        foreach (var measure in new[] { false, true })
        {
            var file = Verified(Quicksort, target, measure: measure);
            Assert.DoesNotMatch("swap |cx |cnot ", file);
            Assert.Contains("{item ", file);
        }
    }

    [Theory]
    [MemberData(nameof(AllTargets))]
    public void AGateAfterAnExchangeActsOnTheRightQubitWhereItIs(string target)
    {
        const string Text = "new qbit a; new qbit b; a *= H; if toss() then { (a, b) = (b, a) }; a *= S";
        Assert.DoesNotMatch("swap |cx |cnot ", Verified(Text, target));
    }

    [Theory]
    [MemberData(nameof(AllTargets))]
    public void TreesOfDifferentShapesShareTheirQubits(string target)
    {
        Verified("input n : Nat = 3;" + LeaningTrees, target);
        Assert.InRange(Width(Compiled("input n : Nat = 30;" + LeaningTrees, target)), 30, 31);
    }

    [Fact]
    public void ForTheQdkAProgramWithoutLoopsGetsNoRunTimeIndex()
    {
        const string TurnHead = "; case l of nil -> l = [] | (k, q) :: rest -> q *= H; l = (k, q) :: rest";
        Assert.DoesNotMatch(@"q\[[a-z]|while|swap ", Verified(Quicksort + TurnHead, "qdk"));
    }

    [Fact]
    public void AGateAtTwoMeasuredIndicesMovesNothing()
    {
        const string Text = """
            l = new qbit[4]; for i in 0..4 do { l[i] *= Ry(0.3 + i) };
            l[roll(1)], l[2 + roll(1)] *= CNOT
            """;
        foreach (var target in Target.All)
            Assert.DoesNotContain("swap ", EveryTarget.Verified(Text, target));
    }

    private static int Width(string file) =>
        int.Parse(Declaration().Match(file).Groups[1].Value, CultureInfo.InvariantCulture);

    private static Target Named(string name) => Target.All.Single(target => target.Name == name);

    private static string Compiled(string text, string target) =>
        new TestProgram(text).Compile(new PipelineOptions { Target = Named(target) }).Text;

    private static string Verified(string text, string target, int bound = 8, bool measure = false)
    {
        TestProgram program = new(text);
        PipelineOptions options = new()
        {
            Target = Named(target),
            Bound = bound,
            Measure = measure,
        };
        var file = program.Compile(options).Text;
        var result = Verification.Of(program.Core, new("test.qasm", file), new(measure));
        Assert.Equal(text == GrowingGhz ? Verdict.Bounded : Verdict.Equal, result.Verdict);
        return file;
    }

    [GeneratedRegex(@"(?:qubit|qreg q)\[(\d+)\]")]
    private static partial Regex Declaration();
}
