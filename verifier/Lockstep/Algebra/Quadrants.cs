using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Verifier.Lockstep.Algebra;

/// <summary>
/// A matrix as four smaller ones, the <i>parts</i>. Part 2i + j has the entries in which one output
/// qubit is i and one input qubit is j.
/// </summary>
internal readonly struct Quadrants(SmallMatrix matrix, int output, int input)
{
    /// <summary>The number of rows of a part.</summary>
    public int Size => matrix.Size / 2;

    /// <summary>The number of entries of a part.</summary>
    public int Length => Size * Size;

    /// <summary>An entry of a part, given where that entry of part 0 is in the matrix.</summary>
    public Complex this[int first, int part] => matrix.Entries[first + Offset(part)];

    /// <summary>Where an entry of part 0 is in the matrix.</summary>
    public int IndexOf(int entry)
    {
        var row = SmallMatrix.InsertBit(entry >> (matrix.Qubits - 1), output, 0);
        var column = SmallMatrix.InsertBit(entry & (Size - 1), input, 0);
        return (row << matrix.Qubits) + column;
    }

    public int Offset(int part)
    {
        var row = (part >> 1) << output;
        var column = (part & 1) << input;
        return (row << matrix.Qubits) + column;
    }

    /// <summary>
    /// The inner products of the parts. This is the Choi matrix of the channel from the input qubit
    /// to the output qubit, when the other inputs are maximally mixed.
    /// </summary>
    public Complex[] Gram()
    {
        var gram = new Complex[16];
        for (var entry = 0; entry < Length; entry++)
        {
            var first = IndexOf(entry);
            for (var pair = 0; pair < gram.Length; pair++)
            {
                var other = Complex.Conjugate(this[first, pair & 3]);
                gram[pair] += this[first, pair >> 2] * other;
            }
        }

        for (var pair = 0; pair < gram.Length; pair++)
            gram[pair] /= Size;
        return gram;
    }

    /// <summary>It is 1 if the input qubit goes to the output qubit untouched by the others.</summary>
    public double Purity() => Gram().Sum(entry => ComplexSpan.SquaredMagnitude(entry)) / 4;
}
