using System.Text.Json.Nodes;
using Qplc.Api;
using Qplc.Cli.Output;

namespace Qplc.Cli.Tests.Authoring;

public class MessageTests : Workspace
{
    [Fact]
    public void AWarningIsALineOfJsonAndTheOutputIsUnchanged()
    {
        string[] compile = ["compile", Save("new qbit q; q *= H"), "--target", "ibm"];
        var plain = Qplc(compile);
        var warning = Only("diagnostic", compile);
        Assert.Equal(("warning", plain.Errors), ((string)warning["severity"], (string)warning["rendered"]));
        Assert.Equal(plain.Output, Succeeding([.. compile, "--messages", "json"]));
    }

    [Fact]
    public void ARemarkIsToldFromAFailure()
    {
        var header = Save("// qplc layout 1\n//   bits 2\n//   output a = result[0]", "file.qasm");
        Assert.Contains("index 0 last", (string)Only("remark", "decode", header, Save("01", "c.txt")));
        Assert.Contains("missing.qpl", (string)Only("failure", "run", "missing.qpl"));
        Assert.Contains("--nonsense", (string)Only("failure", "targets", "--nonsense"));
    }

    [Fact]
    public void ProgressGivesTheLatestNews()
    {
        using StringWriter errors = new();
        ProgressMessages progress = new(errors);
        progress.Report(new QplProgress("checking", 0));
        progress.Report(new QplProgress("sampling", 0.25));
        progress.Send();
        Assert.Equal("""{"progress":{"activity":"sampling","done":0.25}}""" + "\n", errors.ToString());
    }

    /// <summary>The one message that is not about progress, which a slow machine may add.</summary>
    private static JsonNode Only(string kind, params string[] arguments)
    {
        var lines = Qplc([.. arguments, "--messages", "json"]).Errors.TrimEnd('\n').Split('\n');
        var messages = lines.Select(line => JsonNode.Parse(line));
        return Assert.Single(messages, message => message["progress"] is null)[kind];
    }
}
