using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation.Results;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation.Results;

public class DecodedResultsTests
{
    [Theory]
    [InlineData("t = a&b", "")]
    // A register that no run has written is zero.
    [InlineData("if a { t = b }", "")]
    [InlineData("if a { #n = 2 }; while #n<3 { #n = #n+1; t = !t }", "")]
    // Feed-forward keeps the logic that it needs.
    [InlineData("t = a|b; if a { x 0 }", "a = a; if a { x 0 }")]
    public void LogicThatOnlyFeedsTheResultGoes(string logic, string left)
    {
        var decoded = Decode(logic);
        var kept = decoded.Body.Where(operation => operation is Assign or Branch or Loop);
        Assert.Equal(left, SketchPrinter.Print([.. kept]));
        Assert.NotEmpty(decoded.Circuit.Layout.Logic);
    }

    [Fact]
    public void AResultOfAMeasurementInABranchStaysInTheCircuit()
    {
        var decoded = Decode("if a { h 0; measure 0 t }");
        Assert.Equal("t", Assert.IsType<IsSet>(Assert.Single(decoded.Circuit.Result)).Flag.Hint);
    }

    private static PlacedCircuit Decode(string logic) =>
        PassCheck.Run(DecodedResults.Run, $"{PassCheck.Toss("a b")}; {logic}", width: 1, result: "t");
}
