using Qplc.Language.Layouts;

namespace Qplc.Language.Tests.Layouts;

/// <summary>Each table has a root link and two links in cells, of two bits each.</summary>
public sealed class TableLayoutTests
{
    private const string Root = "{cell {binary [result[0], result[1]] in 0..3}}";
    private const string First = "{cell {binary [result[2], result[3]] in 0..3}}";
    private const string Second = "{cell {binary [result[4], result[5]] in 0..3}}";

    private const string List =
        $"{{table {Root} where [[], {{cons q[0] onto {First}}}, {{cons 7 onto {Second}}}, 9]}}";

    private const string Tree = $"{{table {Root} where [leaf, node({First}, {Second}), tip(q[0])]}}";

    [Theory]
    [InlineData(List)]
    [InlineData(Tree)]
    [InlineData("table(cell, cons, {cons where onto {cons onto onto [1]}})")]
    public void WritesWhatItReads(string value) =>
        Assert.Equal(Header(value), LayoutHeader.Write(Read(value), wire => wire));

    [Theory]
    [InlineData(List, 0, 3, 3, "[]")]
    [InlineData(List, 1, 0, 3, "[q0]")]
    [InlineData(List, 1, 2, 0, "[q0, 7]")]
    [InlineData(List, 2, 0, 1, "[7, q0]")]
    [InlineData(Tree, 1, 0, 0, "node(leaf, leaf)")]
    [InlineData(Tree, 1, 0, 2, "node(leaf, tip(q0))")]
    public void FollowsOnlyTheLinksThatItReaches(
        string value,
        int root,
        int first,
        int second,
        string text
    ) => Assert.Equal(text, Decode(value, root, first, second).Values.Single().Text);

    [Theory]
    [InlineData(List, 1, 1, 0)] // A cycle.
    [InlineData(List, 1, 2, 1)]
    [InlineData(Tree, 1, 0, 1)]
    [InlineData(List, 1, 3, 0)] // A tail that is no list.
    [InlineData(Tree, 3, 0, 0)] // No such cell.
    [InlineData(Tree, 1, 2, 2)] // One qubit twice.
    [InlineData(Root, 0, 0, 0)] // No table.
    public void BadLinksAreInvalid(string value, int root, int first, int second) =>
        Assert.Equal(RunEnding.Invalid, Decode(value, root, first, second).Ending);

    private static RunResult Decode(string value, int root, int first, int second)
    {
        var bits = root + 4 * first + 16 * second;
        return Read(value).Read(bit => (bits >> bit & 1) == 1);
    }

    private static string[] Header(string value) =>
        ["// qplc layout 3", "//   bits 6", $"//   output v = {value}"];

    private static ProgramLayout Read(string value) =>
        LayoutHeader.Read(new("test.qasm", string.Join('\n', Header(value))))!;
}
