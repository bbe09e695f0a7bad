using Snapshooter;
using Snapshooter.Xunit;

namespace Qplc.Cli.Tests;

public class ExampleTests : Workspace
{
    public static TheoryData<string, string> Examples
    {
        get
        {
            TheoryData<string, string> data = [];
            foreach (var path in Directory.GetFiles(InRepository("examples"), "*.qpl"))
                Array.ForEach(["openqasm3", "qdk", "qiskit", "ibm"], target =>
                    data.Add(Path.GetFileNameWithoutExtension(path), target)
                );
            return data;
        }
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void MatchesItsSnapshotAndVerifies(string name, string target)
    {
        var qasm = CompileAndVerify(name, "--target", target, "--optimize", "gates");
        Snapshot.Match(qasm, SnapshotNameExtension.Create(name, target));
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void MatchesAndVerifiesAtTheDefaultLevel(string name, string target)
    {
        var qasm = CompileAndVerify(name, "--target", target);
        Snapshot.Match(qasm, SnapshotNameExtension.Create(name, target));
    }

    private string CompileAndVerify(string name, params string[] flags)
    {
        var source = InRepository($"examples/{name}.qpl");
        var qasm = Succeeding(["compile", source, "--bound", "4", .. flags]);
        var verdict = (string)Json("verify", source, "--qasm", Save(qasm, "out.qasm"))["verdict"];
        var grows =
            name == "measured-ghz"
            || (flags.Contains("ibm") && name is ("coin-toss" or "repeat-until-success"));
        Assert.Equal(grows ? "bounded" : "equal", verdict);
        return qasm;
    }
}
