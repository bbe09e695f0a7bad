using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Specialisation.Gates;
using Qplc.Language.Core;

namespace Qplc.Compiler.Tests.Specialisation.Gates;

public class LinearityTests
{
    [Theory]
    [InlineData("n", true)]
    [InlineData("1 - n / 3", true)]
    [InlineData("-n * sin(m)", true)]
    [InlineData("n * m + n", true)]
    [InlineData("n * n", false)]
    [InlineData("1 / n", false)]
    [InlineData("sin(n)", false)]
    [InlineData("2 ^ n", false)]
    public void AnAngleIsLinearOnlyIfItsSyntaxShowsIt(string angle, bool isLinear)
    {
        TestProgram program = new($"n = 1; m = 2; new qbit q; q *= Rz({angle})");
        var gate = program.Core.Main.Flatten().OfType<Unitary>().Single().Gate;
        Assert.Equal(isLinear, Linearity.IsLinear(gate.Arguments[0], new Variable("n")));
    }
}
