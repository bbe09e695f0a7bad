using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static Qplc.Verifier.Reading.Gates.StandardMatrices;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>The Kraus operators of the channels that Braket's noise pragmas name.</summary>
internal static class NoiseChannels
{
    /// <summary>How far from keeping the trace matrices that are printed to a few digits may be.</summary>
    private const double PrintingTolerance = 1e-4;

    private const int NewtonSteps = 2;

    private static readonly Complex[][] Paulis = [Identity, X, Y, Z];

    /// <summary>Returns null if no channel has this name and takes such probabilities.</summary>
    public static Complex[][]? Find(string name, double[] probabilities)
    {
        if (!probabilities.All(probability => probability is >= 0 and <= 1))
            return null;

        return (name, probabilities) switch
        {
            ("bit_flip", [var p]) => AnyError([Identity, X], p),
            ("phase_flip", [var p]) => AnyError([Identity, Z], p),
            ("depolarizing", [var p]) => AnyError(Paulis, p),
            ("two_qubit_depolarizing", [var p]) => AnyError(Pairs(Paulis), p),
            ("two_qubit_dephasing", [var p]) => AnyError(Pairs([Identity, Z]), p),
            ("pauli_channel", [_, _, _]) => Mixture(Paulis, probabilities),
            ("amplitude_damping", [var gamma]) => DecayToZero(gamma),
            ("generalized_amplitude_damping", [var gamma, var p]) => DecayToEither(gamma, p),
            ("phase_damping", [var gamma]) => PhaseDamping(gamma),
            _ => null,
        };
    }

    /// <summary>
    /// The nearest operators for which Σ K†K is the identity, or null if these are not close to such.
    /// A single such operator is a unitary.
    /// </summary>
    public static Complex[][]? Normalise(Complex[][] operators, int size)
    {
        var build = Matrix<Complex>.Build;
        var identity = build.DenseIdentity(size);
        var matrices = Array.ConvertAll(operators, entries => build.DenseOfRowMajor(size, size, entries));
        for (var step = 0; step < NewtonSteps; step++)
        {
            var excess = -identity;
            foreach (var matrix in matrices)
                excess += matrix.ConjugateTransposeThisAndMultiply(matrix);
            if (excess.FrobeniusNorm() is not <= PrintingTolerance)
                return null;

            var correction = identity - excess / 2;
            matrices = Array.ConvertAll(matrices, matrix => matrix * correction);
        }

        return Array.ConvertAll(matrices, matrix => matrix.ToRowMajorArray());
    }

    /// <summary>With some probability, one of the unitaries after the first, each as likely.</summary>
    private static Complex[][] AnyError(Complex[][] unitaries, double probability)
    {
        var errors = unitaries.Length - 1;
        return Mixture(unitaries, [.. Enumerable.Repeat(probability / errors, errors)]);
    }

    /// <summary>The first unitary takes the probability that the others leave.</summary>
    private static Complex[][] Mixture(Complex[][] unitaries, double[] errors)
    {
        double[] probabilities = [Math.Max(0, 1 - errors.Sum()), .. errors];
        return [.. unitaries.Zip(probabilities, Weighted)];
    }

    private static Complex[][] DecayToZero(double gamma)
    {
        Complex[] decay = [0, Math.Sqrt(gamma), 0, 0];
        return [NoDecay(gamma), decay];
    }

    /// <param name="probability">That of decaying towards |0⟩ rather than |1⟩.</param>
    private static Complex[][] DecayToEither(double gamma, double probability)
    {
        List<Complex[]> operators = [];
        foreach (var matrix in DecayToZero(gamma))
        {
            // To reverse the entries exchanges |0⟩ and |1⟩.
            operators.Add(Weighted(matrix, probability));
            operators.Add(Weighted([.. Enumerable.Reverse(matrix)], 1 - probability));
        }

        return [.. operators];
    }

    private static Complex[][] PhaseDamping(double gamma)
    {
        Complex[] scattering = [0, 0, 0, Math.Sqrt(gamma)];
        return [NoDecay(gamma), scattering];
    }

    private static Complex[] NoDecay(double gamma) => [1, 0, 0, Math.Sqrt(1 - gamma)];

    private static Complex[] Weighted(Complex[] matrix, double probability) =>
        Scaled(Math.Sqrt(probability), matrix);

    private static Complex[][] Pairs(Complex[][] matrices) =>
        [.. matrices.SelectMany(_ => matrices, TensorProduct)];

    private static Complex[] TensorProduct(Complex[] high, Complex[] low)
    {
        var first = Matrix<Complex>.Build.DenseOfRowMajor(2, 2, high);
        var second = Matrix<Complex>.Build.DenseOfRowMajor(2, 2, low);
        return first.KroneckerProduct(second).ToRowMajorArray();
    }
}
