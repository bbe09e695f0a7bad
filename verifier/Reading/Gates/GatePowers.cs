using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>The modifiers <c>inv</c> and <c>pow</c>.</summary>
internal static class GatePowers
{
    private const int WidestMatrix = 7;
    private const int FewRepetitions = 8;

    /// <summary>Eigenvalues closer than this are one, and a phase this close to -π is π.</summary>
    private const double Tolerance = 1e-9;

    public static GateStep[] Raise(SourceSpan span, GateStep[] steps, int width, double exponent)
    {
        var times = Math.Abs(exponent);
        if (
            double.IsInteger(exponent)
            && (times <= FewRepetitions || (steps.Length != 1 && width > WidestMatrix))
        )
        {
            if (times * Math.Max(1, steps.Length) > Gate.MaxSteps)
                throw Gate.TooManySteps(span);
            var once = exponent < 0 ? [.. steps.Reverse().Select(Inverse)] : steps;
            return [.. Enumerable.Repeat(once, (int)times).SelectMany(round => round)];
        }

        // A power of a controlled gate is the controlled power.
        if (steps is [var step])
            return [step with { Matrix = Power(ToMatrix(step), exponent).ToRowMajorArray() }];
        return width <= WidestMatrix
            ?
            [
                new(
                    Power(Product(steps, width), exponent).ToRowMajorArray(),
                    [.. Enumerable.Range(0, width)],
                    [],
                    []
                ),
            ]
            : throw QasmErrors.TooLarge(
                span,
                $"a fractional power of a defined gate is limited to {WidestMatrix} qubits"
            );
    }

    /// <summary>The matrix of some steps, with qubit 0 the most significant.</summary>
    public static Matrix<Complex> Product(GateStep[] steps, int width) =>
        steps.Aggregate(Matrix<Complex>.Build.DenseIdentity(1 << width), (product, step) =>
            Embed(step, width) * product
        );

    private static Matrix<Complex> Embed(GateStep step, int width)
    {
        int Mask(int[] qubits) => qubits.Sum(qubit => 1 << (width - 1 - qubit));
        int Local(int index) =>
            step.Targets.Aggregate(0, (local, qubit) => 2 * local + ((index >> (width - 1 - qubit)) & 1));
        var (targets, ones, zeros) = (Mask(step.Targets), Mask(step.Controls), Mask(step.NegativeControls));
        Complex Entry(int row, int column)
        {
            if ((column & (ones | zeros)) != ones)
                return row == column ? 1 : 0;
            return ((row ^ column) & ~targets) == 0
                ? step.Matrix[(Local(row) << step.Targets.Length) + Local(column)]
                : 0;
        }

        return Matrix<Complex>.Build.Dense(1 << width, 1 << width, Entry);
    }

    private static Matrix<Complex> ToMatrix(GateStep step) =>
        Matrix<Complex>.Build.DenseOfRowMajor(
            1 << step.Targets.Length,
            1 << step.Targets.Length,
            step.Matrix
        );

    private static GateStep Inverse(GateStep step) =>
        step with
        {
            Matrix = ToMatrix(step).ConjugateTranspose().ToRowMajorArray(),
        };

    /// <summary>
    /// The principal power: each eigenphase is taken in (-π, π]. A unitary with no eigenvalue -1 has the Hermitian Cayley transform
    /// i(1 - U)/(1 + U), whose eigenvectors are orthogonal even where eigenvalues repeat. A phase first turns the spectrum away from -1.
    /// </summary>
    private static Matrix<Complex> Power(Matrix<Complex> unitary, double exponent)
    {
        var identity = Matrix<Complex>.Build.DenseIdentity(unitary.RowCount);
        var turned = Enumerable
            .Range(0, 16)
            .Select(turn => unitary * Complex.FromPolarCoordinates(1, turn + 0.5))
            .MinBy(candidate =>
                (identity + candidate).Inverse().FrobeniusNorm() is var norm && double.IsFinite(norm)
                    ? norm
                    : double.MaxValue
            )!;
        var cayley = (identity - turned) * (identity + turned).Inverse() * Complex.ImaginaryOne;
        var vectors = (cayley + cayley.ConjugateTranspose()).Evd(Symmetricity.Hermitian).EigenVectors;
        var powers = (vectors.ConjugateTranspose() * unitary * vectors)
            .Diagonal()
            .Map(value =>
                Complex.FromPolarCoordinates(
                    1,
                    exponent * (value.Phase < Tolerance - Math.PI ? Math.PI : value.Phase)
                )
            );
        return vectors * Matrix<Complex>.Build.DenseOfDiagonalVector(powers) * vectors.ConjugateTranspose();
    }
}
