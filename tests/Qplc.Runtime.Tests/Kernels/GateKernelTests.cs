using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Tests.Kernels;

public class GateKernelTests
{
    /// <summary>Seventeen qubits take the path that uses all cores.</summary>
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
        var matrix = CreateMatrix.Random<Complex>(size, size, seed: width);
        var before = CreateVector.Random<Complex>(1 << width, seed: 1).ToArray();
        Complex[] after = [.. before];
        GateKernel.Apply(after, new(matrix.ToRowMajorArray(), targets, controls));

        var targetMask = targets.Sum(target => 1 << target);
        int[] lowestFirst = [.. Enumerable.Reverse(targets)];
        foreach (var group in Enumerable.Range(0, before.Length).GroupBy(index => index & ~targetMask))
        {
            var indices = group.OrderBy(index => Oracle.Gather(index, lowestFirst)).ToList();
            var expected = CreateVector.DenseOfEnumerable(indices.Select(index => before[index]));
            if (controls.All(control => Oracle.BitAt(group.Key, control) == 1))
                expected = matrix * expected;

            var actual = CreateVector.DenseOfEnumerable(indices.Select(index => after[index]));
            Assert.InRange((expected - actual).L2Norm(), 0, 1e-12);
        }
    }
}
