using System.Xml.Linq;
using Qplc.Compiler.Drawing;
using Qplc.Compiler.Drawing.Charts;
using Qplc.Compiler.Options;
using Qplc.Language;

namespace Qplc.Compiler.Tests.Drawing;

public class DrawingTests
{
    private const string ThreeInputs = "input a : qbit; input b : qbit; input c : qbit;";

    [Fact]
    public void GatesOnDifferentQubitsShareAColumn()
    {
        var diagram = DiagramOf("a *= H; c *= X; a, b *= CNOT");
        Assert.Equal([2, 1], diagram.Columns.Select(column => column.Glyphs.Count));
    }

    [Fact]
    public void AGateWaitsForAVerticalLineThatCrossesItsRow()
    {
        const string Expected = """

            q[0] ─●────
                  │
            q[1] ─┼─[h]
                  │
            q[2] ─⊕────

            """;
        Assert.Equal(Expected, TextDrawing.Of([DiagramOf("a, c *= CNOT; b *= H")], width: 80));
    }

    [Fact]
    public void AWideDiagramIsFoldedWithoutLosingAGate()
    {
        var text = TextDrawing.Of([DiagramOf("repeat 20 do { a *= H }")], width: 30);
        var longestLine = text.Split('\n').Max(line => line.Length);
        Assert.InRange(longestLine, 0, 30);
        Assert.Equal(20, text.Count(letter => letter == 'h'));
    }

    [Fact]
    public void ABranchIsEnclosedInCaptions()
    {
        var diagram = DiagramOf("if measure a then { b *= X } else { b *= H }");
        var captions = diagram.Columns.Select(column => column.Caption).OfType<Caption>();
        Assert.Equal(
            [CaptionKind.Open, CaptionKind.Else, CaptionKind.Close],
            captions.Select(caption => caption.Kind)
        );
    }

    [Fact]
    public void TextInAPictureStaysText()
    {
        const string Text = "b = n < 3 && </text>";
        var picture = XDocument.Parse(new Histogram("", ["probability"], [new(Text + "\u0001", 1)]).ToSvg());
        Assert.Contains(picture.Root.Elements(), element => element.Value == Text);
    }

    private static Diagram DiagramOf(string statements)
    {
        var program = Frontend.Elaborate(new("test.qpl", ThreeInputs + statements));
        var compiled = Pipeline.Compile(program, new() { Level = OptimisationLevel.None });
        return Assert.Single(Diagram.Of(compiled));
    }
}
