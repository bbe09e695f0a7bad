using System.Xml.Linq;

namespace Qplc.Cli.Tests.Compiling;

public class DrawTests : CompilerWorkspace
{
    [Fact]
    public void TextShowsGatesOnTheirWires() =>
        Assert.Equal(
            ["", "q[0] ─[|0⟩]─[h]─●", "                │", "q[1] ─[|0⟩]─────⊕", ""],
            Succeeding("draw", Example("ghz"), "--input", "n=2").Split('\n')
        );

    [Fact]
    public void TextIsFoldedAndShowsLoops()
    {
        var drawing = Succeeding("draw", Example("repeat-until-success"), "--width", "60");
        Assert.Contains("while ", drawing);
        Assert.All(drawing.Split('\n'), line => Assert.InRange(line.Length, 0, 60));
    }

    [Fact]
    public void SvgIsWellFormedWithAFrameForEachBranchAndLoop()
    {
        var path = Save("", "circuit.svg");
        Succeeding("draw", Example("measured-ghz"), "--depth", "9", "-o", path);
        var kinds = XDocument.Load(path).Descendants().Select(element => (string)element.Attribute("class"));
        var frames = kinds.Count(kind => kind is "if" or "while");
        Assert.Equal(Count(Code(Example("measured-ghz")), @"(if|while) \("), frames);
    }
}
