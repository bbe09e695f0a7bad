using Qplc.Compiler.Circuits;
using Qplc.Compiler.Printing;
using Qplc.Language.Core;

namespace Qplc.Compiler.Tests.Printing;

public class NotationTests
{
    private static readonly OpenInput Theta = new("theta");

    private readonly NameSupply names = new();

    [Fact]
    public void NarrowOperandsAreWidenedToTheResult()
    {
        Number a = new(names.NewCounter("a", max: 7), Offset: 1);
        Number b = new(names.NewCounter("b", max: 3), Offset: 0);
        Arithmetic product = new(ArithmeticOperator.Multiply, a, b, Max: 24);
        Arithmetic difference = new(ArithmeticOperator.Subtract, new Number(null, 30), product, Max: 30);
        Assert.Equal("30 - (uint[5](a) + 1) * uint[5](b)", Text(difference));
    }

    [Fact]
    public void FloatsKeepTheirOrderOfEvaluation()
    {
        RealBinary sum = new(BinaryOperator.Add, Theta, new RealConstant(1));
        Assert.Equal("theta + (theta + 1.0)", Text(new RealBinary(BinaryOperator.Add, Theta, sum)));
        Assert.Equal("-(theta + 1.0)", Text(new RealUnary(UnaryOperator.Negate, sum)));

        RealBinary quotient = new(BinaryOperator.Divide, Theta, new RealConstant(Math.PI / 2));
        Assert.Equal("theta / (pi / 2)", Text(quotient));
    }

    [Fact]
    public void AParityIsAnInequality()
    {
        var a = names.NewFlag("a").IsSet;
        var b = names.NewFlag("b").IsSet;
        Assert.Equal("(a != b) == (a && b)", Text(!a ^ b ^ (a & b)));
    }

    [Theory]
    [InlineData("gamma_1", "gamma_1")]
    [InlineData("t", "t_")]
    [InlineData("t_", "t_u005f_")]
    [InlineData("c", "c_")]
    [InlineData("θ'", "_u03b8_u0027_")]
    public void AnInputKeepsItsNameOnlyIfThatIsSafe(string name, string identifier) =>
        Assert.Equal(identifier, Text(new OpenInput(name)));

    private static string Text(Expression value) => Notation.Of(value, register => register.Hint);
}
