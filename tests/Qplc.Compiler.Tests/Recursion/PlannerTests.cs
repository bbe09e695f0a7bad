using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Monomorphisation;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Tests.Specialisation;

namespace Qplc.Compiler.Tests.Recursion;

public class PlannerTests
{
    [Fact]
    public void MutualTailCallsBecomeOneLoopWithNoCallLeft()
    {
        const string Source = """
            proc even :: n : Nat -> b : bit { case n of zero -> b = tt | s(k) -> b = odd(k) }
            proc odd :: n : Nat -> b : bit { case n of zero -> b = ff | s(k) -> b = even(k) }
            b = even(3)
            """;
        var plans = PlansOf(Source);

        Assert.Equal(2, plans["even"].Group.Size);
        Assert.NotNull(plans["even"].TailLoop);
        Assert.Same(plans["even"].TailLoop, plans["odd"].TailLoop);
        Assert.Empty(plans["even"].LoopedBody.Callees());
        Assert.False(plans["even"].Group.NeedsStrategy);
    }

    [Theory]
    [InlineData("f", "(a, b) = f(a, b)", true)]
    [InlineData("f", "(x, y) = f(b, a); a = x; b = y", true)]
    [InlineData("f", "(b, a) = f(a, b)", false)]
    [InlineData("f", "(a, b) = f(a, b); a *= H", false)]
    [InlineData("f^3", "(a, b) = f(a, b)", false)]
    public void OnlyAnUncountedCallWhoseResultIsHandedOnIsLooped(string name, string call, bool isLooped)
    {
        var source = $$"""
            proc {{name}} :: a : qbit, b : qbit -> a : qbit, b : qbit { if toss() then { {{call}} } }
            r = f(new qbit, new qbit)
            """;
        Assert.Equal(isLooped, PlansOf(source)["f"].TailLoop is not null);
    }

    [Fact]
    public void CallsInExclusiveArmsAreMergedIntoOne()
    {
        var plan = PlanOfRecursion("if toss() then { q = f(q); q *= H } else { q = f(q); q *= T }");
        Assert.Single(plan.MergedBody.Callees(), plan.Key);
        Assert.True(plan.Group.HasMergedCalls);
        Assert.False(plan.Group.IsTreeRecursive);
    }

    [Theory]
    [InlineData("if toss() then { q = f(q); q = f(q); q *= H }")]
    [InlineData("if toss() then { repeat 2 do { q = f(q) } }")]
    public void TwoCallsOnOnePathAreTreeRecursion(string body) =>
        Assert.True(PlanOfRecursion(body).Group.IsTreeRecursive);

    [Theory]
    [InlineData(12, "q = f(q); q = f(q)", true)]
    [InlineData(12, "repeat 2 do { q = f(q) }", true)]
    [InlineData(12, "q = f(q)", false)]
    [InlineData(2, "q = f(q); q = f(q)", false)]
    public void ARoutineNeedsBothWeightAndSeveralCalls(int gates, string calls, bool isWorthIt)
    {
        var body = string.Join("; ", Enumerable.Repeat("q *= T", gates));
        var source = $"proc f :: q : qbit -> q : qbit {{ {body} }} new qbit q; {calls}";
        Assert.Equal(isWorthIt, PlansOf(source)["f"].IsWorthARoutine);
    }

    private static ProcedurePlan PlanOfRecursion(string body) =>
        PlansOf($"proc f :: q : qbit -> q : qbit {{ {body} }} q = f(new qbit)")["f"];

    private static Dictionary<string, ProcedurePlan> PlansOf(string source)
    {
        var plans = Planner.Run(Monomorphiser.Run(new TestProgram(source).Core));
        return plans.Values.ToDictionary(plan => plan.Procedure.SourceName);
    }
}
