using System.Text;
using Qplc.Language.Diagnostics;
using Qplc.Language.Files;
using Qplc.Language.Text;

namespace Qplc.Language.Tests.Files;

public class SourceFileTests
{
    private const string Program = "q *= Rz(π) // 𝜓";

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void DetectsTheEncoding(string name, bool hasByteOrderMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var bytes = encoding.GetBytes(Program);
        if (hasByteOrderMark)
            bytes = [.. encoding.GetPreamble(), .. bytes];
        Assert.Equal(Program, Read(bytes, ReadingLimits.Default));
    }

    [Fact]
    public void ReadsWindows1252AmongUtf8() =>
        Assert.Equal("é π €", Read([0xE9, .. " π "u8, 0x80], ReadingLimits.Default));

    [Fact]
    public void AllowsExactlyTheSizeLimit()
    {
        ReadingLimits limits = new(Megabytes: 1);
        var spaces = Enumerable.Repeat((byte)' ', 1 << 20).ToArray();
        Assert.Equal(spaces.Length, Read(spaces, limits).Length);

        var refusal = Assert.Throws<DiagnosticException>(() => Read([.. spaces, (byte)' '], limits));
        Assert.True(refusal.IsLimit);
    }

    private static string Read(byte[] bytes, ReadingLimits limits)
    {
        using MemoryStream stream = new(bytes);
        return SourceFile.Read("test.qpl", stream, limits).Original;
    }
}
