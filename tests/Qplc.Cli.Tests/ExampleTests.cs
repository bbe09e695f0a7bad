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
        var source = InRepository($"examples/{name}.qpl");
        var qasm = Succeeding("compile", source, "--target", target, "--bound", "4");
        var verdict = (string)Json("verify", source, "--qasm", Save(qasm, "out.qasm"))["verdict"];
        var grows =
            name == "measured-ghz" || (target == "ibm" && name is ("coin-toss" or "repeat-until-success"));
        Assert.Equal(grows ? "bounded" : "equal", verdict);
        Snapshot.Match(qasm, SnapshotNameExtension.Create(name, target));
    }
}
