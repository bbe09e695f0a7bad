using Qplc.Compiler.Allocation;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Allocation;

/// <summary>In a placed circuit, <c>new</c> is a reset.</summary>
public class ResetTests
{
    [Theory]
    [InlineData("if c { new 0; h 0 } else { new 0 }", "new 0; if c { h 0 }")]
    [InlineData("if c { cx 0 1; new 0 } else { new 0 }", "if c { cx 0 1; new 0 } else { new 0 }")]
    public void AResetThatBothArmsBeginWithIsHoisted(string before, string after) =>
        Assert.Equal(after, After(before, ResetHoisting.Run));

    [Theory]
    [InlineData("new 0; measure 0 m; if c { new 0; h 0 }; new 0", "new 0; measure 0 m; if c { h 0 }; new 0")]
    [InlineData("if c { new 0 }; new 0", "if c { new 0 }; new 0")]
    public void AQubitThatIsCleanOnEveryPathIsNotReset(string before, string after) =>
        Assert.Equal(after, After(before, ResetRemoval.Run));

    private static string After(string text, Func<PlacedCircuit, PlacedCircuit> pass) =>
        Sketch.After(text, unit =>
            unit with
            {
                Body = pass(new(new([], unit.Body, [], [], null), 2, new Dictionary<Wire, int>())).Body,
            }
        );
}
