using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation.Classical;

namespace Qplc.Compiler.Tests.Optimisation.Classical;

public class DeadCodeTests : ClassicalPassTests
{
    [Fact]
    public void AChainOfUnreadAssignmentsGoes() => AssertRewrites([SetB, CopyBToC, X], after: [X]);

    [Fact]
    public void WhatAResultDependsOnStays() => AssertKeeps([SetB, CopyBToC], results: C);

    [Fact]
    public void ABranchThatIsLeftEmptyGoes()
    {
        var branch = If(C, [SetB]);
        AssertRewrites([Copy(C, M), branch], after: []);
    }

    [Fact]
    public void AnUnreadMeasurementStays() => AssertKeeps([MeasureM]);

    [Fact]
    public void WhatTheNextIterationReadsStays()
    {
        var readsB = If(B, [X]);
        AssertKeeps([While(M, [readsB, SetB, MeasureM])]);
    }

    [Fact]
    public void ALoopStaysWhenItsBodyGoes()
    {
        var loop = While(M, [SetB]);
        AssertRewrites([loop], after: [While(M, [])]);
    }

    private protected override OptimisationUnit RunPass(OptimisationUnit unit) => DeadCode.Run(unit);
}
