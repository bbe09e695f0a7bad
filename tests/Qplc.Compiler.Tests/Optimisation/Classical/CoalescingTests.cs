using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation.Classical;

namespace Qplc.Compiler.Tests.Optimisation.Classical;

public class CoalescingTests : ClassicalPassTests
{
    [Fact]
    public void AChainOfCopiesBecomesOneRegister() =>
        AssertRewrites([MeasureM, CopyMToB, CopyBToC], after: [MeasureC], results: C);

    [Fact]
    public void ACounterIsIncrementedInPlace()
    {
        var throughTemporary = new Assign(K, new Number(N, 1));
        var inPlace = throughTemporary with { Target = N };
        AssertRewrites([throughTemporary, Copy(N, K)], after: [inPlace]);
    }

    [Fact]
    public void ASourceThatIsReadAfterTheCopyStays() => AssertKeeps([MeasureM, CopyMToB], results: M);

    [Fact]
    public void ATargetThatIsReadMeanwhileIsNotOverwrittenEarly() =>
        AssertKeeps([MeasureM, If(B, [X]), CopyMToB]);

    [Fact]
    public void ACopyThatMayNotRunStays() => AssertKeeps([MeasureM, If(C, [CopyMToB])]);

    [Fact]
    public void ASourceThatMayStillHoldZeroStays() => AssertKeeps([If(C, [MeasureM]), CopyMToB]);

    [Fact]
    public void ASourceThatIsWiderThanTheTargetStays() => AssertKeeps([Set(Wide, 2), Copy(N, Wide)]);

    private protected override OptimisationUnit RunPass(OptimisationUnit unit) => Coalescing.Run(unit);
}
