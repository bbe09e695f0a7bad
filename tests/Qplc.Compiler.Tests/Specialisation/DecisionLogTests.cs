namespace Qplc.Compiler.Tests.Specialisation;

public class DecisionLogTests
{
    [Fact]
    public void ALoopInsideAnUnrolledLoopIsLoggedOnce()
    {
        const string Source = """
            repeat 5 do {
              b = toss(); while b do { discard b; b = toss() }; discard b
            }
            """;
        Assert.Equal([LoopBy(2, "static unrolling"), LoopBy(3, "exact fixed point")], DecisionsOf(Source));
    }

    /// <summary>
    /// The first attempts at the outer loop know n, and so unroll the inner loop statically.
    /// </summary>
    [Fact]
    public void AnAbandonedAttemptIsNotLogged()
    {
        const string Source = """
            input q : qbit; n = 0; b = tt; while b do {
              repeat copy n do { q *= T };
              n = s(n); discard b; b = toss()
            }
            """;
        Assert.Equal([LoopBy(2, "widened fixed point"), LoopBy(3, "exact fixed point")], DecisionsOf(Source));
    }

    /// <summary>
    /// The routine is made in an iteration that is taken back, and is reused after that.
    /// </summary>
    [Fact]
    public void ARoutineKeepsItsDecisions()
    {
        const string Source = """
            proc f :: q : qbit -> q : qbit { repeat 2 do { q *= T; q *= H; q *= S } }
            input q : qbit; b = tt; while b do { q = f(q); discard b; b = toss() }
            """;
        Assert.Equal([LoopBy(2, "static unrolling"), LoopBy(3, "exact fixed point")], DecisionsOf(Source));
    }

    [Fact]
    public void BothArmsOfABranchAreLogged()
    {
        const string Source = """
            input q : qbit; if toss() then { repeat 2 do { q *= T } }
            else { repeat 2 do { q *= H } }
            """;
        Assert.Equal([LoopBy(2, "static unrolling"), LoopBy(3, "static unrolling")], DecisionsOf(Source));
    }

    private static List<string> DecisionsOf(string source) => new TestProgram(source).Compile().Decisions;

    private static string LoopBy(int line, string strategy) =>
        $"test.qpl:{line}: compiled the loop by {strategy}";
}
