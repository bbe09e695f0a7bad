using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler.Tests.Specialisation.State;

public class SpecialisationContextTests
{
    [Fact]
    public void TheStepLimitIsExact()
    {
        SpecialisationContext context = new(new() { MaxSteps = 10_000 }, new());
        for (var i = 0; i < 10_000; i++)
            context.ConsumeFuel();

        var refusal = Assert.Throws<DiagnosticException>(() => context.ConsumeFuel());
        Assert.Equal("QPL1001", refusal.Diagnostic.Id);
    }

    [Fact]
    public void CancellingStopsWorkThatHasStarted()
    {
        using CancellationTokenSource cancellation = new();
        SpecialisationContext context = new(new() { Cancellation = cancellation.Token }, new());
        context.ConsumeFuel();
        cancellation.Cancel();

        Assert.Throws<OperationCanceledException>(() =>
        {
            for (var i = 0; i < 10_000; i++)
                context.ConsumeFuel();
        });
    }
}
