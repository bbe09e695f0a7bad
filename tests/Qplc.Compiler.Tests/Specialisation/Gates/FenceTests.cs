using Qplc.Compiler.Targets;
using static Qplc.Compiler.Tests.Specialisation.EveryTarget;

namespace Qplc.Compiler.Tests.Specialisation.Gates;

public class FenceTests
{
    private const string Echo = "l = new qbit[2]; new qbit a; a *= X; barrier a, l; delay(200 ns) a; a *= X";

    [Fact]
    public void ATargetWithDelayGetsBoth()
    {
        var file = Verified(Echo, Target.Ibm);
        Assert.Matches(@"barrier q\[\d\], q\[\d\], q\[\d\];", file);
        Assert.Contains("delay[200ns] q[", file);
        Assert.Equal(2, Count(file, "x q["));
    }

    [Fact]
    public void ABarrierStandsForADelayElsewhere()
    {
        var file = Verified(Echo, Target.Qdk);
        Assert.DoesNotContain("delay", file);
        Assert.Equal(2, Count(file, "barrier"));
    }

    [Fact]
    public void TheyMayDependOnMeasurements() =>
        Verify("new qbit a; n = roll(2); if n > 0 then { barrier a; delay(50 * n ns) a }");

    [Fact]
    public void ANegativeDurationIsAnError() =>
        Assert.Equal(1008, Refusal("new qbit a; x = -1.0; delay(x us) a", Target.Ibm).Code);
}
