using Qplc.Language.Text;

namespace Qplc.Language.Tests.Text;

public class SourceTextTests
{
    private static readonly SourceText MixedEndings = new("test.qpl", "ab\ncd\r\nef\rg");

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(2, 1, 3)]
    [InlineData(3, 2, 1)]
    [InlineData(6, 2, 4)]
    [InlineData(7, 3, 1)]
    [InlineData(10, 4, 1)]
    [InlineData(11, 4, 2)]
    public void CountsLinesAndColumnsFromOne(int offset, int line, int column)
    {
        SourceSpan span = new(MixedEndings, offset, 0);
        Assert.Equal((line, column), (span.Line, span.Column));
    }

    [Fact]
    public void GivesLinesWithoutTheirEndings()
    {
        var lines = Enumerable.Range(1, MixedEndings.LineCount).Select(MixedEndings.Line);
        Assert.Equal(["ab", "cd", "ef", "g"], lines);
    }

    [Fact]
    public void ReplacesTypesetCharactersInPlace()
    {
        const string Pasted = "x′\u00A0∗=\u2009“−1”\u200B→";
        SourceText source = new("test.qpl", Pasted);
        Assert.Equal("x' *= \"-1\" →", source.Text);
        Assert.Equal(Pasted, source.Original);
    }
}
