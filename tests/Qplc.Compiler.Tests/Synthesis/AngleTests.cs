using Qplc.Compiler.Synthesis;

namespace Qplc.Compiler.Tests.Synthesis;

public class AngleTests
{
    [Theory]
    [InlineData(Math.PI / 3 + 1e-14, Math.PI / 3)]
    [InlineData(-3 * Math.PI / 8 - 1e-14, -3 * Math.PI / 8)]
    [InlineData(1e-14, 0)]
    [InlineData(Math.PI / 3 + 1e-9, Math.PI / 3 + 1e-9)]
    public void SnappingRemovesOnlyRounding(double angle, double expected) =>
        Assert.Equal(expected, Angle.Snap(angle));

    [Theory]
    [InlineData(-Math.PI, Math.PI)]
    [InlineData(Math.Tau, 0)]
    [InlineData(7 * Math.PI / 2, -Math.PI / 2)]
    [InlineData(0.3, 0.3)]
    public void WrappingGivesAnAngleAboveMinusPiAndUpToPi(double angle, double expected) =>
        Assert.Equal(expected, Angle.Wrap(angle));
}
