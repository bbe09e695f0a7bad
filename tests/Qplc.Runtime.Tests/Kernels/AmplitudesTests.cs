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
            AssertClose(expected, amplitudes);
        });
    }

    [Fact]
    public void ADeferredProductAgreesWithOneThatIsMultipliedOut()
    {
        Seeds.ForEach(3, random =>
        {
            var (left, leftExpected) = Joined(random, 12, 2);
            var (right, rightExpected) = Joined(random, 2);
            var joined = Amplitudes.TryDeferProduct(left, right, epsilonSquared: 1e-28)!;
            var expected = Product(leftExpected, rightExpected);
            Assert.True(joined.IsFreshProduct);
            ApplyToBoth(random, joined, expected, count: 30);

            // The operands stay usable, and share nothing with their product.
            ApplyToBoth(random, left, leftExpected, count: 5);
            ApplyToBoth(random, right, rightExpected, count: 5);
            AssertClose(leftExpected, left);
            AssertClose(expected, joined);
        });
    }

    [Fact]
    public void AProductWithZerosIsNotDeferred()
    {
        var (wide, _) = Joined(new(1), 13);
        Assert.Null(Amplitudes.TryDeferProduct(wide, new([1, 0], 1), epsilonSquared: 1e-28));
    }

    /// <summary>The product of random states of these widths, after a few gates.</summary>
    private static (Amplitudes Actual, Complex[] Expected) Joined(Random random, params int[] widths)
    {
        Complex[] expected = [1];
        Amplitudes actual = null;
        foreach (var width in widths)
        {
            var part = CreateVector.Random<Complex>(1 << width, random.Next()).Normalize(2).ToArray();
            expected = Product(expected, part);
            Amplitudes next = new(part, width);
            actual = actual is null ? next : Amplitudes.TryDeferProduct(actual, next, 1e-28);
            ApplyToBoth(random, actual, expected, count: 3);
        }

        return (actual, expected);
    }

    private static Complex[] Product(Complex[] low, Complex[] high) =>
        [.. high.SelectMany(_ => low, (a, b) => a * b)];

    private static void ApplyToBoth(Random random, Amplitudes actual, Complex[] expected, int count)
    {
        var width = BitOperations.Log2((uint)expected.Length);
        for (var i = 0; i < count; i++)
        {
            Operator gate = new(RandomGates.Unitary(random, 2), RandomGates.Qubits(random, width, 2), []);
            GateKernel.Apply(expected, gate);
            actual.Apply(gate);
        }
    }

    private static void AssertClose(Complex[] expected, Amplitudes actual) =>
        Assert.InRange(expected.Zip(actual.Values, (a, b) => (a - b).Magnitude).Max(), 0, 1e-14);
}
