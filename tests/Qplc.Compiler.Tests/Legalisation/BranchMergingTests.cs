using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation;

public class BranchMergingTests
{
    [Theory]
    [InlineData("if a { x 1 }; if b { z 1 }; if a { y 1 }", "if a { x 1; y 1 }; if b { z 1 }")]
    [InlineData("if a { h 1 }; h 1; if a { h 0 }", "if a { h 1; h 0 }; h 1")]
    [InlineData("if a { x 1 }; if b { h 1 }; if a { x 1 }", null)]
    [InlineData("if a { h 1 }; if b { x 1 }; if a { h 1 }", null)]
    [InlineData("if a { x 1 }; h 0; measure 0 a; if a { x 1 }", null)]
    public void AGateMovesUpOnlyPastWhatItCommutesWith(string before, string? after)
    {
        var start = $"{PassCheck.Toss("a b")}; new 1";
        const string End = "measure 1 m";
        var text = $"{start}; {before}; {End}";
        var merged = PassCheck.Run((placed, _) => BranchMerging.Run(placed), text, width: 2, "a b m");
        Assert.Equal($"{start}; {after ?? before}; {End}", SketchPrinter.Print(merged.Body));
    }
}
