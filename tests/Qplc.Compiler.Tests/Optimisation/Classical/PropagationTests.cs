using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation.Classical;

namespace Qplc.Compiler.Tests.Optimisation.Classical;

public class PropagationTests : ClassicalPassTests
{
    private bool startsAtZero;
    private bool dropsRedundantWrites;

    [Fact]
    public void AConstantDecidesABranch()
    {
        var branch = If(B, [X], [Y]);
        AssertRewrites([ClearB, branch], after: [ClearB, Y]);
    }

    [Fact]
    public void AnArmKnowsTheConditionThroughACopy()
    {
        var nested = If(B, [If(M, [X], [Y])]);
        AssertRewrites([CopyMToB, nested], after: [CopyMToB, If(M, [X])]);
    }

    [Fact]
    public void ACopyEndsWhenItsSourceIsWritten() => AssertKeeps([CopyMToB, MeasureM, If(B, [X])]);

    [Fact]
    public void AConstantThatBothArmsLeaveIsKnown()
    {
        var agreeing = If(M, [X, SetB], [SetB]);
        AssertRewrites([agreeing, If(B, [Y])], after: [agreeing, Y]);
    }

    [Fact]
    public void AConstantThatOneArmLeavesIsNotKnown()
    {
        var maySetB = If(M, [SetB]);
        AssertKeeps([maySetB, If(B, [Y])]);
    }

    [Fact]
    public void AnArmWithManyWritesStillEndsWhatLaterCodeReliesOn()
    {
        var unread = Enumerable.Range(1000, 100).Select(id => new Register(id, "unread", isFlag: true, 1));
        ImmutableArray<Operation> writes = [.. unread.Select(flag => MeasureM with { Flag = flag })];
        AssertKeeps([SetB, If(C, [.. writes, MeasureB]), If(B, [X])]);
        AssertKeeps([CopyMToB, If(C, [.. writes, MeasureM]), If(B, [X])]);
        AssertKeeps([CopyMToB, If(M, [If(C, [.. writes, MeasureM])]), If(B, [X])]);
    }

    [Fact]
    public void AnArmThatStopsSettlesTheCondition()
    {
        var check = If(M, [Abort]);
        AssertRewrites([check, If(M, [X], [Y])], after: [check, Y]);
    }

    [Fact]
    public void ALoopForgetsWhatItWrites()
    {
        var loop = While(M, [If(B, [X]), MeasureB, MeasureM]);
        AssertKeeps([SetB, loop]);
    }

    [Fact]
    public void ATestOfAShiftedCopyBecomesATestOfItsSource()
    {
        var shift = new Assign(Wide, new Number(N, 2));
        var testOfCopy = new Branch(new AtLeast(Wide, 3), [X], []);
        var testOfSource = testOfCopy with { Condition = new AtLeast(N, 1) };
        AssertRewrites([shift, testOfCopy], after: [shift, testOfSource]);
    }

    [Fact]
    public void AKnownIndexGivesAPlainGate()
    {
        ImmutableArray<Wire> candidates = [new(1), new(2)];
        var plain = new Apply(StandardGate.H, [], [candidates[1]]);
        var indexed = Indexed.Of(plain, _ => new QubitChoice(candidates, new Number(N, 0)));
        AssertRewrites([Set(N, 1), indexed], after: [Set(N, 1), plain]);
    }

    [Fact]
    public void AnUnwrittenFlagIsFalseOnlyWhereRegistersStartAtZero()
    {
        AssertKeeps([If(B, [X], [Y])]);
        startsAtZero = true;
        AssertRewrites([If(B, [X], [Y])], after: [Y]);
    }

    [Fact]
    public void ARedundantWriteGoesOnlyOnRequest()
    {
        var write = Set(N, 2);
        AssertKeeps([write, write]);
        dropsRedundantWrites = true;
        AssertRewrites([write, write], after: [write]);
    }

    private protected override OptimisationUnit RunPass(OptimisationUnit unit) =>
        Propagation.Run(unit, startsAtZero, dropsRedundantWrites);
}
