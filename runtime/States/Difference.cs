using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Qplc.Runtime.States;

/// <summary>How two states differ: their trace distance, and a pure state of some qubits that one is far likelier to be found in.</summary>
internal sealed record Difference(double Distance, Factor? Probe, double First, double Second)
{
    /// <summary>Compares two factors of the same qubits, inside the span of their kets.</summary>
    public static Difference Between(Factor a, Factor b, bool excessOnly = false)
    {
        var (columns, keys) = Factor.Tabulate(a.Kets.AddRange(b.Ordered(a.Qubits).Kets), a.Qubits.Length);
        var basis = Factor.Span(columns.EnumerateColumns(), 1e-13 * columns.FrobeniusNorm());
        var (small, size) = (basis.ConjugateTransposeThisAndMultiply(columns), basis.ColumnCount);
        var (first, second) = (small.SubMatrix(0, size, 0, a.Kets.Length), small.SubMatrix(0, size, a.Kets.Length, b.Kets.Length));
        var gap = first.ConjugateTransposeAndMultiply(first) - second.ConjugateTransposeAndMultiply(second);

        // The real form of a Hermitian matrix has each of its eigenvalues twice.
        var real = Matrix<double>.Build.DenseOfMatrixArray(
            new[,]
            {
                { gap.Real(), -gap.Imaginary() },
                { gap.Imaginary(), gap.Real() },
            }
        );
        var spectrum = real.Evd(Symmetricity.Symmetric);
        var sizes = excessOnly ? spectrum.EigenValues.Real().PointwiseMaximum(0) * 2 : spectrum.EigenValues.Real().PointwiseAbs();
        var widest = spectrum.EigenVectors.Column(sizes.MaximumIndex());
        var direction = CreateVector.Dense(size, i => new Complex(widest[i], widest[i + size]));
        double Chance(Matrix<Complex> kets) => Math.Pow(kets.ConjugateTransposeThisAndMultiply(direction).L2Norm(), 2);
        return new(
            sizes.Sum() / 4,
            new(a.Qubits, [Ket.Of(a.Qubits.Length, keys.Count, keys.Zip(basis * direction))]),
            Chance(first),
            Chance(second)
        );
    }
}
