using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation.Logic;

public class BitInitialisationTests
{
    [Theory]
    [InlineData("if a { measure 0 b }; if b { x 0 }", "", "new 0; measure 0 b; ")]
    [InlineData("if a { measure 0 b }", "b", "new 0; measure 0 b; ")]
    [InlineData("if a { measure 0 b; if b { x 0 } }", "", "")]
    [InlineData("if a { measure 0 b } else { measure 0 b }", "b", "")]
    public void OnlyABitThatSomePathReadsUnwrittenIsCleared(string text, string result, string prologue)
    {
        text = $"{PassCheck.Toss("a")}; {text}";
        var initialised = PassCheck.Run((placed, _) => BitInitialisation.Run(placed), text, width: 1, result);
        Assert.Equal(prologue + text, SketchPrinter.Print(initialised.Body));
    }
}
