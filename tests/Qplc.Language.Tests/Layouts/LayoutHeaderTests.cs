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
    [InlineData(
        3,
        "target ibm-expr",
        "first resets omitted",
        "bits 3",
        "logic[0] = result[0] ^ !result[1] ^ result[2]",
        "logic[1] = logic[0] & result[0]",
        "logic[2] = !logic[1]",
        "logic[3] = tt",
        "logic[4] = ff",
        "logic[5] = result[1] | logic[4]",
        "output l = [result[0..2], logic[0..2]]",
        "output v = if logic[3] then logic(q[0]) else {binary [result[2], logic[0]] in 0..3}",
        "abort = logic[5]"
    )]
    [InlineData(
        3,
        "bits 3",
        "output a = item({item {binary [result[0..2]] in 0..6} of [q[4..10]]})",
        "output b = {item {unary [result[0]] in 0..1} of [[q[0]], (result[1], 3)]}"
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

    [Theory]
    [InlineData("//   output b = ff\n// checked on the 3rd\n//   abort = result[0]")]
    [InlineData("//   output b = ff\n// a note\n//   that goes on\n//   abort = result[0]")]
    [InlineData("//   output b = ff\n\n//\n/* a\nnote */\n//   abort = result[0]")]
    [InlineData("// output b = ff\n//abort = result[0]")]
    [InlineData("  //   output b = ff // a note\n\t//  abort = result[0]")]
    [InlineData("//   output b =\n//     ff\n// abort = result[0]\n// bits are cheap")]
    public void ANoteOrAnIndentLosesNoEntry(string lines)
    {
        var text = $" //  qplc layout 1\n//   bits 1\n{lines}\nOPENQASM 3.0;\n//   bound 2\n";
        var layout = LayoutHeader.Read(new("test.qasm", text))!;
        string[] expected = ["bits 1", "output b = ff", "abort = result[0]"];
        Assert.Equal(Header(1, expected), LayoutHeader.Write(layout, wire => wire));
    }

    [Fact]
    public void AnErrorAfterANoteHasItsOwnLineAndColumn()
    {
        const string Text = "// qplc layout 1\n//   bits 1\n// a note\n// abort = result[1]";
        var error = Assert.Throws<DiagnosticException>(() => LayoutHeader.Read(new("test.qasm", Text)));
        Assert.Equal((4, 19), (error.Diagnostic.Span.Line, error.Diagnostic.Span.Column));
    }

    [Theory]
    [InlineData("target qiskit")]
    [InlineData("")]
    public void OnlyATargetThatResetsMayOmitResets(string target) =>
        Assert.Contains(
            "does not reset qubits by itself",
            Assert
                .Throws<DiagnosticException>(() => Read(3, target, "first resets omitted", "bits 0"))
                .Message
        );

    [Fact]
    public void LogicIsEvaluatedForEachShot()
    {
        var fullAdder = Read(
            3,
            "bits 3",
            "logic[0] = result[0] ^ result[1]",
            "logic[1] = logic[0] ^ result[2]",
            "logic[2] = result[0] & !logic[0]",
            "logic[3] = logic[0] & result[2]",
            "logic[4] = logic[2] | logic[3]",
            "output n = {binary [logic[1], logic[4]] in 0..3}"
        );
        for (var key = 0; key < 8; key++)
        {
            var result = fullAdder.Read(bit => (key >> bit & 1) == 1);
            Assert.Equal($"{int.PopCount(key)}", result.Values.Single().Text);
        }
    }

    [Fact]
    public void SharedLogicIsEvaluatedOnce()
    {
        // As a tree, this would have 2^100 leaves.
        var doublings = Enumerable.Range(0, 100).Select(i => $"logic[{i + 1}] = logic[{i}] & logic[{i}]");
        var layout = Read(3, ["bits 1", "logic[0] = result[0]", .. doublings, "output b = logic[100]"]);
        Assert.Equal("tt", layout.Read(_ => true).Values.Single().Text);
    }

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
    [InlineData("{item {binary [result[0..1]] in 0..3} of [5, 6, 7]}", "010", "7")]
    [InlineData("{item {binary [result[0..1]] in 0..3} of [5, 6, 7]}", "011", null)]
    [InlineData("{item {binary [result[0..1]] in 1..2} of [5, 6, 7]}", "000", null)]
    [InlineData("{item {binary [result[0]] + 1 in 1..2} of [result[0..2]]}", "101", "tt")]
    [InlineData("(q[1], {item {binary [result[0]] in 0..1} of [q[0..1]]})", "000", "(q0, q1)")]
    [InlineData("(q[1], {item {binary [result[0]] in 0..1} of [q[0..1]]})", "001", null)]
    public void ReadsAValueOrNone(string value, string key, string? expected)
    {
        var result = Read(2, "bits 3", $"output v = {value}").Read(bit => key[^(bit + 1)] == '1');
        Assert.Equal(expected is null ? RunEnding.Invalid : RunEnding.Halt, result.Ending);
        Assert.Equal(expected, result.Values.SingleOrDefault().Text);
    }

    [Theory]
    [InlineData(4, "output v = 1", "versions 1 to 3")]
    [InlineData(3, "logic[0] = logic[0]", "below 0")]
    [InlineData(3, "logic[1] = tt", "logic[0] must come next")]
    [InlineData(3, "logic[0] = result[0] ^ result[1] & result[0]", "expected")]
    [InlineData(3, "output v = logic[0]", "below 0")]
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
