using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>Raises a gate to a power, for the modifiers <c>inv</c> and <c>pow</c>.</summary>
internal static class GatePowers
{
    /// <summary>The most qubits of a gate whose steps are multiplied into one matrix.</summary>
    private const int MaxMatrixWidth = 7;

    /// <summary>A whole power up to this repeats the steps, with no diagonalising.</summary>
    private const int MaxPreferredRepetitions = 8;

    /// <summary>How many global phases are tried, to move the eigenvalues away from -1.</summary>
    private const int TrialPhases = 16;

    /// <summary>An eigenphase this close to -π counts as π.</summary>
    private const double PhaseTolerance = 1e-9;

    public static GateStep[] Raise(SourceSpan span, GateStep[] steps, int width, double exponent)
    {
        var fitsOneMatrix = steps.Length == 1 || width <= MaxMatrixWidth;
        var isSmall = Math.Abs(exponent) <= MaxPreferredRepetitions;
        if (double.IsInteger(exponent) && (isSmall || !fitsOneMatrix))
            return Repeat(span, steps, exponent);
        if (!fitsOneMatrix)
            throw QasmErrors.GatePowerTooWide(span, MaxMatrixWidth);

        // A power of a controlled gate is the controlled power.
        if (steps is [var step])
            return [step with { Matrix = PrincipalPower(StepMatrices.OnTargets(step), exponent) }];

        var matrix = PrincipalPower(StepMatrices.Product(steps, width), exponent);
        int[] targets = [.. Enumerable.Range(0, width)];
        return [new GateStep(matrix, targets, Controls: [], NegativeControls: [])];
    }

    private static GateStep[] Repeat(SourceSpan span, GateStep[] steps, double exponent)
    {
        var times = Math.Abs(exponent);
        if (times * Math.Max(1, steps.Length) > Gate.MaxSteps)
            throw QasmErrors.GateTooLong(span, Gate.MaxSteps);

        if (exponent < 0)
            steps = [.. Enumerable.Reverse(steps).Select(Invert)];
        return [.. Enumerable.Repeat(steps, (int)times).SelectMany(copy => copy)];
    }

    private static GateStep Invert(GateStep step)
    {
        var adjoint = StepMatrices.OnTargets(step).ConjugateTranspose();
        return step with { Matrix = adjoint.ToRowMajorArray() };
    }

    /// <summary>Diagonalises a unitary, and scales each eigenphase, taken in (-π, π].</summary>
    private static Complex[] PrincipalPower(Matrix<Complex> unitary, double exponent)
    {
        var vectors = OrthonormalEigenvectors(unitary);
        var eigenvalues = (vectors.ConjugateTranspose() * unitary * vectors).Diagonal();
        var powers = eigenvalues.Map(value =>
            Complex.FromPolarCoordinates(1, exponent * PrincipalPhase(value))
        );
        var diagonal = Matrix<Complex>.Build.DenseOfDiagonalVector(powers);
        return (vectors * diagonal * vectors.ConjugateTranspose()).ToRowMajorArray();
    }

    private static double PrincipalPhase(Complex eigenvalue)
    {
        if (eigenvalue.Phase < PhaseTolerance - Math.PI)
            return Math.PI;
        return eigenvalue.Phase;
    }

    /// <summary>
    /// A general eigensolver may give skew vectors where eigenvalues repeat, but a Hermitian one
    /// does not. So this solves the Cayley transform i(1 - U)/(1 + U), which is Hermitian and has
    /// the eigenvectors of U. It exists only if -1 is no eigenvalue, so U is first given a global
    /// phase that keeps its eigenvalues far from -1.
    /// </summary>
    private static Matrix<Complex> OrthonormalEigenvectors(Matrix<Complex> unitary)
    {
        var identity = Matrix<Complex>.Build.DenseIdentity(unitary.RowCount);
        var shifted = Enumerable
            .Range(0, TrialPhases)
            .Select(trial => unitary * Complex.FromPolarCoordinates(1, trial + 0.5))
            .MinBy(candidate => NormOfInverse(identity + candidate))!;
        var cayley = (identity - shifted) * (identity + shifted).Inverse() * Complex.ImaginaryOne;

        // Adding the adjoint removes the asymmetry that rounding leaves.
        var hermitian = cayley + cayley.ConjugateTranspose();
        return hermitian.Evd(Symmetricity.Hermitian).EigenVectors;
    }

    private static double NormOfInverse(Matrix<Complex> matrix)
    {
        var norm = matrix.Inverse().FrobeniusNorm();
        return double.IsFinite(norm) ? norm : double.MaxValue;
    }
}
