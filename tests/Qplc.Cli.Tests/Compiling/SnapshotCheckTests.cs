namespace Qplc.Cli.Tests.Compiling;

public class SnapshotCheckTests : CompilerWorkspace
{
    [Theory]
    [InlineData("\n", "\r\n", "none", 0)]
    [InlineData("h q[0];", "x q[0]; x q[0]; h q[0];", "text", 1)]
    [InlineData("h q[0];", "t q[0]; h q[0];", "meaning", 1)]
    [InlineData("h q[0];", "h q[0", "unknown", 1)]
    public void SaysWhatChanged(string old, string edited, string change, int status)
    {
        var stored = Save(Succeeding("compile", Example("teleport")).Replace(old, edited), "stored.qasm");
        var result = Qplc("compile", Example("teleport"), "--check", stored, "--json");
        Assert.Equal(
            (status, change),
            (result.Status, (string)System.Text.Json.Nodes.JsonNode.Parse(result.Output)["change"])
        );
        Assert.Equal(
            status == 1,
            Qplc("compile", Example("teleport"), "--check", stored)
                .Output.Contains("\n+h q[0];", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void EmitShowsAStage() =>
        Assert.Contains(
            "stop overflow",
            Succeeding("compile", Example("measured-ghz"), "--emit", "optimised")
        );
}
