namespace Qplc.Cli.Tests.Authoring;

public class FileNameTests : Workspace
{
    [Fact]
    public void ImportsAreRelativeToTheName()
    {
        var copy = Save("import \"ghz.qpl\"; n = 1", "a=b.txt");
        var name = InRepository("examples/not=there.qpl");

        Assert.Equal(1, Qplc("check", copy).Status);
        Succeeding("check", copy, $"--name={copy}={name}");
    }

    [Fact]
    public void DiagnosticsShowTheNameOfTheirOwnFile()
    {
        var first = Save("a = b", "first.qpl");
        var second = Save("c = d", "second.qpl");

        var errors = Qplc("check", first, second, "--name", $"{second}=-cell 2").Errors;

        Assert.Contains($"{first}:1:5: error", errors);
        Assert.Contains("\n-cell 2:1:5: error", errors);
    }

    [Fact]
    public void RefusesANameWithNoFile()
    {
        var (status, _, errors) = Qplc("check", Save("a = 1"), "--name", "cell");

        Assert.Equal(2, status);
        Assert.Contains("--name takes FILE=NAME, not 'cell'", errors);
    }
}
