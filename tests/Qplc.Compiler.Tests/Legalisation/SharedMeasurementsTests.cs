using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation;

namespace Qplc.Compiler.Tests.Legalisation;

public class SharedMeasurementsTests
{
    [Theory]
    [InlineData("if a { h 1; measure 1 m } else { measure 1 n; m = !n }", 0)]
    [InlineData("if a { h 1; measure 1 a; m = a; x 0 } else { x 1; measure 1 m }", 0)]
    [InlineData("if a { if b { h 1; measure 1 m } else { measure 1 m } } else { measure 1 m }", 0)]
    [InlineData("if a { measure 0 n; measure 1 m } else { h 1; measure 1 m; measure 0 n }", 2)]
    [InlineData("if a { measure 0 m } else { measure 1 m }", 2)]
    public void OnlyUnmatchedMeasurementsStayInBranches(string branch, int staying)
    {
        var text = $"{PassCheck.Toss("a b")}; new 1; {branch}; measure 0 last";
        var split = PassCheck.Run(SharedMeasurements.Run, text, width: 2, result: "a m last");
        var inBranches = split.Body.OfType<Branch>().SelectMany(RegisterUse.SelfAndDescendants);
        Assert.Equal(staying, inBranches.OfType<Readout>().Count());
    }
}
