using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation.Classical;

namespace Qplc.Compiler.Tests.Optimisation.Classical;

public class BranchFoldingTests : ClassicalPassTests
{
    private bool targetHasAssignment = true;

    [Fact]
    public void OneTestServesTwoBranches()
    {
        var first = If(C, [X]);
        var second = If(C, [Y], [X]);
        AssertRewrites([first, second], after: [If(C, [X, Y], [X])]);
    }

    [Fact]
    public void OneTestServesOppositeBranches()
    {
        var first = If(C, [X]);
        var opposite = new Branch(!C.IsSet, [Y], []);
        AssertRewrites([first, opposite], after: [If(C, [X], [Y])]);
    }

    [Fact]
    public void ABranchThatWritesItsConditionIsNotFused()
    {
        var overwriting = If(C, [MeasureC]);
        AssertKeeps([overwriting, If(C, [Y])]);
    }

    [Fact]
    public void ABranchIsThreadedIntoTheOneThatDecidesIt()
    {
        var deciding = If(C, [X, ClearB], [SetB]);
        var threaded = If(C, [X, ClearB, Y], [SetB, X]);
        AssertRewrites([deciding, If(B, [X], [Y])], after: [threaded]);
    }

    [Fact]
    public void ABranchThatOnlySetsAFlagBecomesAnAssignment()
    {
        var negation = If(C, [ClearB], [SetB]);
        AssertRewrites([negation], after: [new Assign(B, !C.IsSet)]);
    }

    [Fact]
    public void ACompoundConditionIsAssignedOnlyWhereTheTargetCan()
    {
        var both = C.IsSet & M.IsSet;
        var branch = new Branch(both, [SetB], [ClearB]);
        AssertRewrites([branch], after: [new Assign(B, both)]);
        targetHasAssignment = false;
        AssertKeeps([branch]);
    }

    private protected override OptimisationUnit RunPass(OptimisationUnit unit) =>
        BranchFolding.Run(unit, targetHasAssignment);
}
