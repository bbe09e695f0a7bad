using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Checking;

/// <summary>Runs the commands that give a verdict, whether it passes or not.</summary>
public abstract class VerdictWorkspace : Workspace
{
    protected static JsonNode Answer(params string[] arguments)
    {
        var (_, output, errors) = Qplc([.. arguments, "--json"]);
        Assert.True(output.Length > 0, errors);
        return JsonNode.Parse(output);
    }

    protected static void AssertVerdict(string expected, JsonNode answer)
    {
        Assert.True(expected == (string)answer["verdict"], answer.ToJsonString());
        Assert.Equal(expected is "equal" or "bounded", answer["covered"] is not null);
    }

    protected JsonNode EquivOfPrograms(string first, string second, params string[] flags) =>
        Answer(["equiv", Save(first, "first.qpl"), Save(second, "second.qpl"), .. flags]);

    protected JsonNode EquivOfFiles(string first, string second, params string[] flags) =>
        Answer(["equiv", Save(first, "first.qasm"), Save(second, "second.qasm"), .. flags]);

    protected JsonNode Verify(string source, string file, params string[] flags) =>
        Answer(["verify", Save(source), "--qasm", Save(file, "file.qasm"), .. flags]);

    protected string Compile(string source, params string[] flags) =>
        Succeeding(["compile", Save(source), .. flags]);

    protected static string Qasm(string body) => $"OPENQASM 3; include \"stdgates.inc\"; {body}";
}
