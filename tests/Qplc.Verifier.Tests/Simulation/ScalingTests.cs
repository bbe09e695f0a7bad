namespace Qplc.Verifier.Tests.Simulation;

/// <summary>
/// A run that takes quadratic time nearly always allocates quadratically too. Bytes are counted for
/// this thread, so other tests do not disturb them.
/// </summary>
public sealed class ScalingTests
{
    private const int Size = 200;

    [Theory]
    [InlineData("ry(1) m; cx m, q[#]; b = measure m; if (b) { x q[#]; } reset m;")]
    [InlineData("h q[# + 1]; cz q[#], q[# + 1];")]
    public void TenTimesTheQubitsTakeAtMostFifteenTimesTheMemory(string line) =>
        Assert.InRange(Allocated(line, 10 * Size), 0, 15 * Allocated(line, Size));

    private static long Allocated(string line, int count)
    {
        var lines = Qasm.Lines(count, i => line.Replace("#", $"{i}"));
        var text = $"""
            // qplc layout 2
            //   bits 0
            //   output l = [q[0..{count}]]
            {Qasm.Include} qubit[{count + 1}] q; qubit m; bit b; reset q; reset m; h q[0]; {lines}
            """;
        var simulator = Qasm.Read(text);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(1, simulator.Run(asChannel: false).Halt, 1e-9);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
