using Snapshooter;
using Snapshooter.Xunit;

namespace Qplc.Cli.Tests;

public class ExampleTests : Workspace
{
    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(InRepository("examples"), "*.qpl").Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void MatchesItsSnapshotAndVerifies(string name)
    {
        var source = InRepository($"examples/{name}.qpl");
        var qasm = Succeeding("compile", source);
        Assert.Equal("equal", (string)Json("verify", source, "--qasm", Save(qasm, "out.qasm"))["verdict"]);
        Snapshot.Match(qasm, SnapshotNameExtension.Create(name));
    }
}
