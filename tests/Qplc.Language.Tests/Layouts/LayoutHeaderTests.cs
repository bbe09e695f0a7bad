using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;

namespace Qplc.Language.Tests.Layouts;

public sealed class LayoutHeaderTests
{
    [Theory]
    [InlineData(
        1,
        "bits 3",
        "input a = q[0]",
        "output v = if result[0] then right (result[1], 7) else left [q[1], q[2], q[3]]"
    )]
    [InlineData(
        2,
        "bits 2",
        "bound 5",
        "unrolled",
        "output v = first(q, binary)",
        "abort = result[0]",
        "overflow = result[1]"
    )]
    [InlineData(
        2,
        "bits 4",
        "output n = {binary [result[0..2]] - 1 in 0..6}",
        "output u = {unary [] + 2 in 2..2}"
    )]
    [InlineData(
        2,
        "bits 4",
        "output l = {[q[9]] then last {unary [result[3..0]] in 0..4} of [q[0..2], result[3], q[4], q[5]]}"
    )]
    public void WritesWhatItReads(int version, params string[] entries) =>
        Assert.Equal(Header(version, entries), LayoutHeader.Write(Read(version, entries), wire => wire));

    [Fact]
    public void ReadsTabsAndStopsAtAnOrdinaryComment() =>
        Assert.Equal(
            4,
            LayoutHeader
                .Read(new("test.qasm", "// mine\r\n// qplc layout 1\r\n//\tbits 4\r\n// a remark\r\n"))!
                .ResultWidth
        );

    [Fact]
    public void RunsFollowTheAllocatedWires()
    {
        var layout = Read(2, "bits 0", "bound 1", "output l = [q[0..3]]");
        Assert.Contains(
            "//   output l = [q[5..3], q[7]]",
            LayoutHeader.Write(layout, wire => wire == 3 ? 7 : 5 - wire)
        );
    }

    [Theory]
    [InlineData("{binary [result[0..2]] - 1 in 0..5}", "110", "5")]
    [InlineData("{binary [result[0..2]] - 1 in 0..5}", "111", null)]
    [InlineData("{binary [result[0..2]] - 1 in 0..5}", "000", null)]
    [InlineData("{unary [result[0..2]] + 4 in 4..7}", "011", "6")]
    [InlineData("{unary [result[0..2]] + 4 in 4..7}", "101", null)]
    [InlineData("{[7] then first {binary [result[0..1]] in 0..3} of [1, 2]}", "001", "[7, 1]")]
    [InlineData("{[7] then last {binary [result[0..1]] in 0..3} of [1, 2]}", "001", "[7, 2]")]
    [InlineData("{first {binary [result[0..1]] in 0..3} of [1, 2]}", "011", null)]
    [InlineData("{first {unary [result[0]] in 0..1} of [{unary [result[1..2]] in 0..2}]}", "100", "[]")]
    [InlineData("{first {unary [result[0]] in 0..1} of [{unary [result[1..2]] in 0..2}]}", "101", null)]
    public void ReadsAValueOrNone(string value, string key, string? expected)
    {
        var result = Read(2, "bits 3", $"output v = {value}").Read(bit => key[^(bit + 1)] == '1');
        Assert.Equal(expected is null ? RunEnding.Invalid : RunEnding.Halt, result.Ending);
        Assert.Equal(expected, result.Values.SingleOrDefault().Text);
    }

    [Theory]
    [InlineData(3, "output v = 1", "versions 1 and 2")]
    [InlineData(2, "output v = [result[0..2]]", "below 2")]
    [InlineData(2, "output v = [q[0..2000000000]]", "runs hold more than")]
    [InlineData(2, "output v = {binary [q[0]] in 0..1}", "expected 'result'")]
    public void RefusesACorruptHeader(int version, string entry, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<DiagnosticException>(() => Read(version, "bits 2", entry)).Message
        );

    private static string[] Header(int version, string[] entries) =>
        [$"// qplc layout {version}", .. entries.Select(entry => $"//   {entry}")];

    private static ProgramLayout Read(int version, params string[] entries) =>
        LayoutHeader.Read(new("test.qasm", string.Join('\n', Header(version, entries))))!;
}
