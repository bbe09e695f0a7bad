namespace Qplc.Cli.Tests.Compiling;

public class BoundTests : CompilerWorkspace
{
    private const string RandomTree =
        Toss
        + """
            data Tree = leaf | node(Tree, qbit, Tree);
            proc grow :: () -> t : Tree { if toss() then { t = node(grow(), new qbit, grow()) } else { t = leaf } }
            t = grow()
            """;

    [Theory]
    [InlineData("data-random-ghz", "openqasm3")]
    [InlineData("data-growing-list", "openqasm3")]
    [InlineData("data-geometric", "openqasm3")]
    [InlineData("data-geometric", "ibm")]
    [InlineData("data-random-ghz", "ibm")]
    [InlineData("core-repeat-until-success", "ibm")]
    [InlineData("data-mutual-tail-calls", "ibm")]
    public void CodeGrowsLinearlyWithTheBound(string name, string target)
    {
        int At(string bound) =>
            Statements(Code(Conformance(name), "--bound", bound, "--target", target, "--measure"));
        Assert.InRange(At("64"), 1, 5 * At("16"));
    }

    [Fact]
    public void APushOrAPopTakesTheSameGatesAtAnyBound()
    {
        int Swaps(string bound) => (int)Estimate(Example("measured-ghz"), "--bound", bound)["twoQubitGates"];
        Assert.Equal(Swaps("4"), Swaps("16"));
    }

    [Fact]
    public void OverflowIsExactAndIsWarnedOfByLineAndName()
    {
        var (status, _, warnings) = Qplc("compile", Conformance("data-geometric"), "--bound", "5");
        Assert.Equal(0, status);
        Assert.Contains("data-geometric.qpl:8:1: warning QPL1100: 'n' keeps growing", warnings);
        Assert.Equal(
            1.0 / 64,
            (double)Json("verify", Conformance("data-geometric"), "--bound", "5")["overflow"],
            1e-12
        );
    }

    [Fact]
    public void AGrowingArgumentOfATailCallIsNamed()
    {
        var source = Save(
            Toss
                + "proc f :: b : bit, total : Nat -> n : Nat { if toss() then { n = f(b, s(total)) } else { _ = b; n = total } }"
                + "n = f(tt, 0)"
        );
        Assert.Contains("'total' keeps growing", Qplc("compile", source).Errors);
    }

    [Theory]
    [InlineData("0.01", 6)]
    [InlineData("0.0078125", 6)]
    [InlineData("0.5", 0)]
    [InlineData("1e-11", 36)]
    public void MaxOverflowPicksTheSmallestBound(string most, int bound) =>
        Assert.Contains(
            $"//   bound {bound}\n",
            Succeeding("compile", Conformance("data-geometric"), "--max-overflow", most)
        );

    [Fact]
    public void AnOverflowThatCannotBeMetFails()
    {
        Assert.Equal(3, Qplc("compile", Conformance("data-geometric"), "--max-overflow", "0").Status);
        Assert.Equal(
            1,
            Qplc("compile", Conformance("data-geometric"), "--max-overflow", "0.01", "--bound", "2").Status
        );
    }

    [Fact]
    public void ALayoutTooLargeIsRefusedWithABoundThatFits()
    {
        var source = Save(RandomTree);
        var (status, _, errors) = Qplc("compile", source, "--bound", "40", "--max-size", "100000");
        Assert.Equal(3, status);
        Assert.Matches(
            @"layout of Tree is too large: it has \d+ qubits and bits .* --bound 7 would fit",
            errors
        );
        Assert.InRange(Qubits(Code(source, "--bound", "7", "--max-size", "100000")), 127, 128);
    }

    [Fact]
    public void TwoRecursiveCallsShareADefinition()
    {
        var source = Save(
            Toss
                + """
                proc walk :: d : Nat, q : qbit -> q : qbit {
                  case d of zero -> q *= T | s(e) -> q = walk(copy e, q); if toss() then { q *= H }; q = walk(e, q)
                }
                input d : Nat = 5; input q : qbit; q = walk(d, q)
                """
        );
        Assert.InRange(Statements(Code(source, "--input", "d=30")), 1, 30 * 20);
        Assert.Contains("def walk", Code(source));
        Assert.Equal("equal", Verdict(source));
    }

    [Theory]
    [InlineData("proc spin :: () -> b : bit { b = spin() } b = spin()")]
    [InlineData("input q : qbit; b = tt; while b do { q *= T }")]
    [InlineData("input q : qbit; repeat 1000000000 do { q *= T }")]
    public void WhatRunsLongOrForEverIsALoop(string source) =>
        Assert.Equal(1, Count(Code(Save(source)), "while"));

    [Theory]
    [InlineData("data B = box(Nat); v = box(3)")]
    [InlineData("data B = box(qbit); data C = crate(B); v = crate(box(new qbit))")]
    [InlineData("data R = rose(List(R)); if toss() then { v = rose([]) } else { v = rose([rose([])]) }")]
    public void ATypeWithOneFieldIsLaidOut(string source) =>
        Assert.Equal("equal", Verdict(Save(Toss + source)));

    [Theory]
    [InlineData("n = 0", "case n of { 0 -> n = 1 | 1 -> n = 2 | k -> n = s(k) }")]
    [InlineData("l = []", "case l of { nil -> l = [ff] | other -> l = tt :: other }")]
    public void LiteralsThatAreTheStepsOfAGrowingValueMayOverflow(string start, string step) =>
        Assert.Equal(
            "bounded",
            Verdict(
                Save($"{Toss}{start}; b = toss(); while b do {{ {step}; _ = b; b = toss() }}"),
                "--bound",
                "0"
            )
        );

    [Fact]
    public void ALiteralPastTheBoundFitsInAGrowingVariable()
    {
        var source = Save(
            Toss
                + "n = 0; b = toss(); while b do { if toss() then { n = s(n) } else { _ = n; n = 20 }; _ = b; b = toss() }"
        );
        Assert.Equal("bounded", Verdict(source, "--bound", "2"));
        var qasm = Save(Succeeding("compile", source, "--bound", "2"), "out.qasm");
        Assert.Contains("b=ff n=20", Outcomes(Json("simulate", qasm)).Keys);
    }

    [Theory]
    [InlineData("qiskit")]
    [InlineData("ibm")]
    public void ALongCountKeepsFewBitsLive(string target) =>
        Assert.Equal(
            "equal",
            Verdict(Save(Toss + "n = 0; repeat 24 do { if toss() then { n = s(n) } }"), "--target", target)
        );

    [Fact]
    public void ALongCountIsALoopWithRoomForEveryRound()
    {
        var source = Save("n = 0; repeat 30000 do { n = s(s(n)) }");
        Assert.Equal(1, Count(Code(source), "while"));
        Assert.Equal(
            "n=60000",
            Outcomes(Json("simulate", Save(Succeeding("compile", source), "out.qasm"))).Single().Key
        );
    }

    [Fact]
    public void EndlessRecursionOverflows() =>
        Assert.Equal(1, (double)Estimate(Save("proc f :: () -> n : Nat { n = s(f()) } n = f()"))["overflow"]);

    [Fact]
    public void ALargeNumberIsACounter() =>
        Assert.Equal(
            "equal",
            Verdict(Save(Toss + "if toss() then { n = 1000000000 } else { n = 3 }; n = s(n)"))
        );

    [Fact]
    public void AHugeCountOfQubitsIsRefusedAtOnce() =>
        Assert.Contains(
            "--max-steps",
            Qplc("compile", Save("l = []; repeat 1000000000 do { l = new qbit :: l }")).Errors
        );
}
