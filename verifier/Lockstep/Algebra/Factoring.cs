using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Verifier.Lockstep.Algebra;

/// <summary>
/// A unitary as a tensor product: a gate that takes one of its input qubits to one of its output
/// qubits, and a matrix on the others.
/// </summary>
/// <param name="Error">A bound on the operator norm of what the product leaves out.</param>
internal sealed record Factoring(SmallMatrix Gate, SmallMatrix Rest, double Error)
{
    /// <summary>Null if the product is further than a threshold from the matrix.</summary>
    /// <param name="output">The position of the gate's qubit in a row number.</param>
    /// <param name="input">Its position in a column number.</param>
    public static Factoring? Find(SmallMatrix matrix, int output, int input, double threshold)
    {
        Quadrants quadrants = new(matrix, output, input);
        if (GuessGate(quadrants, threshold) is not { } gate)
            return null;

        var rest = new Complex[quadrants.Length];
        var residue = new Complex[matrix.Entries.Length];
        for (var entry = 0; entry < rest.Length; entry++)
        {
            var first = quadrants.IndexOf(entry);
            for (var part = 0; part < 4; part++)
                rest[entry] += Complex.Conjugate(gate[part]) * quadrants[first, part] / 2;

            for (var part = 0; part < 4; part++)
            {
                var left = quadrants[first, part] - gate[part] * rest[entry];
                if (!IsWithin(left, threshold))
                    return null;
                residue[first + quadrants.Offset(part)] = left;
            }
        }

        var error = OperatorNorm.Bound(new(residue));
        if (error > threshold)
            return null;
        return new(new(gate), new(rest), error);
    }

    /// <summary>It is false of a number that is not finite.</summary>
    private static bool IsWithin(Complex number, double threshold) =>
        ComplexSpan.SquaredMagnitude(number) <= threshold * threshold;

    /// <summary>
    /// In a product, the four entries that differ only on the gate's qubit are a multiple of the
    /// gate. The first row of the rest is a unit vector, so it has a multiple that is not small.
    /// </summary>
    private static Complex[]? GuessGate(Quadrants quadrants, double threshold)
    {
        var best = 0;
        var bestWeight = 0.0;
        for (var entry = 0; entry < quadrants.Size; entry++)
        {
            var first = quadrants.IndexOf(entry);
            var weight = ComplexSpan.SquaredMagnitude(quadrants[first, 0]);
            weight += ComplexSpan.SquaredMagnitude(quadrants[first, 1]);
            if (weight <= bestWeight)
                continue;
            best = first;
            bestWeight = weight;
        }

        var multiple = new Complex[4];
        for (var part = 0; part < 4; part++)
            multiple[part] = quadrants[best, part];

        var determinant = multiple[0] * multiple[3] - multiple[1] * multiple[2];
        if (bestWeight == 0 || Math.Abs(determinant.Magnitude - bestWeight) > 8 * threshold)
            return null;
        return NearestUnitary(multiple, determinant / determinant.Magnitude);
    }

    /// <summary>A unitary with the determinant d has the rows (a, b) and d (−b*, a*).</summary>
    private static Complex[] NearestUnitary(Complex[] matrix, Complex phase)
    {
        var a = matrix[0] + phase * Complex.Conjugate(matrix[3]);
        var b = matrix[1] - phase * Complex.Conjugate(matrix[2]);
        var norm = Math.Sqrt(ComplexSpan.SquaredMagnitude(a) + ComplexSpan.SquaredMagnitude(b));
        a /= norm;
        b /= norm;
        return [a, b, -phase * Complex.Conjugate(b), phase * Complex.Conjugate(a)];
    }
}
