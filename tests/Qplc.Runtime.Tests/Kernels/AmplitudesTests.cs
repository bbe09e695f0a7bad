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
    public void FusedBlocksAgreeWithOneGateAtATime(int vectorBits, int width, int kets)
    {
        Seeds.ForEach(2, random =>
        {
            var start = CreateVector.Random<Complex>(kets << width, random.Next()).Normalize(2);
            var expected = start.ToArray();
            Amplitudes amplitudes = new(start.ToArray(), width);
            for (var i = 0; i < 200; i++)
            {
                var gate = RandomGates.Gate(random, width, GateFamily.Any);
                if (!Pass.CanHold(gate))
                    continue;
                GateKernel.Apply(expected, gate);
                amplitudes.Apply(gate);
            }

            Assert.True(amplitudes.HasQueuedGates);
            amplitudes.Flush(VectorUnit.Of(vectorBits));
            var errors = expected.Zip(amplitudes.Values, (a, b) => (a - b).Magnitude);
            Assert.InRange(errors.Max(), 0, 1e-14);
        });
    }
}
