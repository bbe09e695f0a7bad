using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Tests.Kernels;

public class AmplitudesTests
{
    /// <summary>Seventeen qubits take several blocks, passes and threads.</summary>
    [Theory]
    [InlineData(128, 11, 3)]
    [InlineData(256, 12, 1)]
    [InlineData(512, 11, 5)]
    [InlineData(128, 17, 1)]
    [InlineData(256, 17, 1)]
    [InlineData(512, 17, 1)]
    public void FusedBlocksAgreeWithOneGateAtATime(int vectorBits, int width, int kets) =>
        Seeds.ForEach(2, random =>
        {
            var expected = CreateVector.Random<Complex>(kets << width, random.Next()).Normalize(2).ToArray();
            Amplitudes amplitudes = new([.. expected], width);
            var gates = Enumerable.Range(0, 200).Select(_ => RandomGates.Gate(random, width, Family.Any));
            foreach (var gate in gates.Where(gate => gate.Targets.Length <= 2))
            {
                GateKernel.Apply(expected, gate);
                amplitudes.Apply(gate);
            }

            Assert.True(amplitudes.IsWaiting);
            Assert.InRange(
                expected.Zip(amplitudes.Flush(VectorUnit.Of(vectorBits)), (a, b) => (a - b).Magnitude).Max(),
                0,
                1e-14
            );
        });

    [Fact]
    public void TenLayersOnTwentyFourQubitsTakeFewPasses()
    {
        var bricks =
            from layer in Enumerable.Range(0, 10)
            from qubit in Enumerable.Range(0, 23)
            where qubit % 2 == layer % 2
            select new Operator(RandomGates.X, [qubit + 1], [qubit]);
        Assert.InRange(Pass.Plan([.. bricks], 24).Count(), 3, 8);
    }
}
