using Qplc.Api;
using Snapshooter;
using Snapshooter.Xunit;
using Xunit;

namespace Snapshots;

public class CircuitTests
{
    /// <summary>The verdict comes first: when only the snapshot fails, the text has changed and the meaning has not.</summary>
    [Theory]
    [InlineData("superdense", QplTarget.OpenQasm3)]
    [InlineData("swap-test", QplTarget.OpenQasm3)]
    [InlineData("swap-test", QplTarget.Ibm)]
    public void IsRightAndUnchanged(string name, QplTarget target)
    {
        var program = QplProgram.FromFile($"Circuits/{name}.qpl");
        var qasm = program.Compile(new() { Target = target }).Value.Qasm;

        Assert.Equal(QplVerdict.Equal, program.Verify(qasm).Value.Verdict);
        Snapshot.Match(qasm, SnapshotNameExtension.Create(name, target));
    }

    [Theory]
    [InlineData("(ff, tt)")]
    [InlineData("(tt, tt)")]
    public void TheMessageArrives(string message)
    {
        var result = QplProgram
            .FromFile("Circuits/superdense.qpl")
            .Run(new() { Inputs = { ["message"] = message } });

        Assert.Equal(1, result.Value.ProbabilityOf("received", message), precision: 9);
    }
}
