using System.Runtime.Versioning;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Authoring;

public class AuthoringVerbTests : Workspace
{
    [Fact]
    public void CheckGoesOnToEveryFile()
    {
        var (status, _, errors) = Qplc(
            "check",
            Save("x = y", "a.qpl"),
            Save("skip", "b.qpl"),
            Save("x = z", "c.qpl")
        );
        Assert.Equal(1, status);
        Assert.Matches(@"(?s)a\.qpl:1:5: error.*c\.qpl:1:5: error", errors);
        Assert.DoesNotContain("b.qpl", errors);
        Assert.Equal(2, Qplc("check", Save("x = y"), "missing.qpl").Status);
        Assert.Contains("Unrecognized", Qplc("check", Save("skip"), "--fast").Errors);
    }

    [Theory]
    [InlineData("check")]
    [InlineData("compile")]
    public void ErrorsComeAsJsonToo(string verb)
    {
        var path = Save("new qbit b;\nc = b;\nd = b");
        var (status, output, errors) = Qplc(verb, path, "--json");
        var error = Assert.Single(JsonNode.Parse(output)["diagnostics"].AsArray());
        Assert.Equal(
            (1, "QPL0204", "error", path),
            (status, (string)error["code"], (string)error["severity"], (string)error["file"])
        );
        Assert.Equal(
            (3, 5, 6, 2),
            (
                (int)error["line"],
                (int)error["column"],
                (int)error["endColumn"],
                (int)error["notes"][0]["line"]
            )
        );
        Assert.Contains("error QPL0204", errors);
    }

    [Fact]
    public void FmtRewritesInPlaceUnlessAskedToCheck()
    {
        var path = Save("new qbit q;q*=H");
        Assert.Equal((1, path + "\n", ""), Qplc("fmt", "--check", path));
        Succeeding("fmt", path);
        Assert.Equal("new qbit q; q *= H\n", File.ReadAllText(path));
        Succeeding("fmt", "--check", path);
    }

    [Fact]
    public void FmtLeavesAFileThatDoesNotParse()
    {
        var path = Save("x=(");
        Assert.Equal((1, "x=("), (Qplc("fmt", path).Status, File.ReadAllText(path)));
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public void WritingKeepsALinkAndThePermissions()
    {
        var path = Save("x=1");
        var link = File.CreateSymbolicLink(path + ".link", path);
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        new FileInfo(path).UnixFileMode = Private;
        Succeeding("fmt", link.FullName);
        Assert.Equal(
            ("x = 1\n", Private, path),
            (File.ReadAllText(path), new FileInfo(path).UnixFileMode, link.LinkTarget)
        );
    }

    [Fact]
    public void AFullDiskIsOneLine()
    {
        var (status, _, errors) = Qplc("compile", Save("new qbit q"), "-o", "/dev/full");
        Assert.Equal((2, "qplc: cannot write '/dev/full': No space left on device\n"), (status, errors));
    }

    [Fact]
    public void EachLimitNamesTheFlagThatRaisesIt()
    {
        var deep = Save($"x = {new string('(', 11_000)}tt{new string(')', 11_000)}");
        Assert.Contains("--max-nesting", Qplc("check", deep).Errors);
        Succeeding("check", deep, "--max-nesting", "12000");

        Save(new string(' ', 3 << 19), "large.qpl");
        var importer = Save("import \"large.qpl\"");
        var (status, _, errors) = Qplc("check", importer, "--max-file-size", "1");
        Assert.Equal(3, status);
        Assert.Contains("--max-file-size", errors);
        Succeeding("check", importer, "--max-file-size", "2");
    }

    [Theory]
    [InlineData("QPL0204")]
    [InlineData("qpl204")]
    [InlineData("204")]
    public void ExplainTakesACodeHoweverItIsTyped(string code) =>
        Assert.StartsWith("QPL0204: use after move", Succeeding("explain", code));

    [Fact]
    public void ExplainRefusesAnUnknownCode() => Assert.Equal(2, Qplc("explain", "QPL9999").Status);
}
