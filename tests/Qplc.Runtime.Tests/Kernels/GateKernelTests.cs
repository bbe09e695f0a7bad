using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Tests.Kernels;

public class GateKernelTests
{
    /// <summary>Seventeen qubits pick the threaded path.</summary>
    [Theory]
    [InlineData(1, new[] { 0 }, new int[0])]
    [InlineData(5, new[] { 3 }, new int[0])]
    [InlineData(5, new[] { 1, 4 }, new[] { 2 })]
    [InlineData(6, new[] { 5, 0, 2 }, new[] { 1, 3 })]
    [InlineData(17, new[] { 9 }, new[] { 0 })]
    [InlineData(17, new[] { 16, 2 }, new int[0])]
    public void AgreesWithMatrixProducts(int width, int[] targets, int[] controls)
    {
        var size = 1 << targets.Length;
        var matrix = Matrix<Complex>.Build.Random(size, size, seed: width);
        var before = CreateVector.Random<Complex>(1 << width, seed: 1).ToArray();
        Complex[] after = [.. before];
        GateKernel.Apply(after, new(matrix.ToRowMajorArray(), targets, controls));

        foreach (
            var group in Enumerable
                .Range(0, before.Length)
                .GroupBy(index => targets.Aggregate(index, (rest, bit) => rest & ~(1 << bit)))
        )
        {
            var indices = group
                .OrderBy(index => targets.Aggregate(0, (row, bit) => 2 * row + (index >> bit & 1)))
                .ToList();
            var old = CreateVector.DenseOfEnumerable(indices.Select(index => before[index]));
            var expected = controls.All(bit => (group.Key >> bit & 1) == 1) ? matrix * old : old;
            Assert.True(
                (expected - CreateVector.DenseOfEnumerable(indices.Select(index => after[index]))).L2Norm()
                    < 1e-12
            );
        }
    }
}
