using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Specialisation;

namespace Qplc.Compiler.Tests.Pooling;

/// <summary>Each kind of step, on a qubit whose place a coin has chosen.</summary>
public class PooledStepTests
{
    private const string Exchange = """
        input a : qbit; new qbit b, c; b *= Ry(1); c *= Ry(2);
        if toss() then { (a, b) = (b, a) };
        """;

    [Theory]
    [InlineData("a, c *= CNOT; b, a *= CZ")]
    [InlineData("m = measure a; new qbit d; b, d *= CNOT")]
    [InlineData("reset a; c, a *= CNOT")]
    [InlineData("a, c *= SWAP; a *= H")]
    [InlineData("barrier a; a *= H")]
    [InlineData("a *= Rz(roll(2))")]
    [InlineData("if measure a then { abort }; m = measure b")]
    [InlineData("l = [a, b, c]; l[roll(1)], l[2] *= CNOT; reset l[roll(1) + 1]")]
    public void ItKeepsItsMeaningAndTakesNoSwap(string step)
    {
        EveryTarget.Verify(Exchange + step);
        Assert.DoesNotContain("swap ", EveryTarget.Compiled(Exchange + step, Target.OpenQasm3));
    }
}
