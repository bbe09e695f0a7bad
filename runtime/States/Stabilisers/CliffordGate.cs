using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>
/// A gate that maps Pauli operators to Pauli operators. It is found from its matrix, so its name and spelling do not matter.
/// </summary>
internal sealed class CliffordGate
{
    private const int MaxQubits = 3;
    private const double Tolerance = 1e-14;

    /// <summary>The position of each bit of the matrix's indices.</summary>
    private readonly int[] positions;

    /// <summary>The images of X on each qubit, then of Z on each.</summary>
    private readonly Pauli[] images;

    /// <summary>For each Pauli on the gate's qubits, what conjugation adds to its bits and its phase.</summary>
    private readonly Pauli?[] changes;

    private CliffordGate(int[] positions, Pauli[] images) =>
        (this.positions, this.images, changes) = (positions, images, new Pauli?[1 << images.Length]);

    public static CliffordGate? Of(Operator gate)
    {
        var qubits = gate.Qubits;
        if (qubits.Length > MaxQubits)
            return null;
        var (whole, images) = (gate.Over(qubits), new Pauli[2 * qubits.Length]);
        for (var i = 0; i < images.Length; i++)
        {
            if (
                Image(whole, i < qubits.Length ? Pauli.XOn(i) : Pauli.ZOn(i - qubits.Length)) is not { } image
            )
                return null;
            images[i] = image;
        }

        return new([.. Enumerable.Reverse(qubits)], images);
    }

    public Pauli Conjugate(Pauli pauli)
    {
        var local = 0;
        for (var i = 0; i < positions.Length; i++)
            local |=
                (pauli.X[positions[i]] ? 1 << i : 0)
                | (pauli.Z[positions[i]] ? 1 << (positions.Length + i) : 0);
        if (local == 0)
            return pauli;
        var change = changes[local] ??= ChangeOf(local);
        return new(pauli.X ^ change.X, pauli.Z ^ change.Z, (pauli.Phase + change.Phase) & 3);
    }

    /// <summary>U P U†, if that is a Pauli operator.</summary>
    private static Pauli? Image(Operator gate, Pauli pauli)
    {
        var image = new Complex[gate.Size, gate.Size];
        for (var row = 0; row < gate.Size; row++)
        {
            for (var column = 0; column < gate.Size; column++)
            {
                for (var k = 0; k < gate.Size; k++)
                    image[row, column] +=
                        gate[row, k ^ pauli.X.Index]
                        * pauli.FactorOn(new((ulong)k))
                        * Complex.Conjugate(gate[column, k]);
            }
        }

        var indices = Enumerable.Range(0, gate.Size);
        var x = indices.MaxBy(row => ComplexSpan.Square(image[row, 0]));
        var z = indices
            .Where(bit => int.IsPow2(bit) && (image[x ^ bit, bit] * Complex.Conjugate(image[x, 0])).Real < 0)
            .Sum();
        Pauli guess = new(new((ulong)x), new((ulong)z), Pauli.PhaseOf(image[x, 0]));
        Complex Expected(int row, int column) => row == (column ^ x) ? guess.FactorOn(new((ulong)column)) : 0;
        return indices.All(row =>
            indices.All(column => (image[row, column] - Expected(row, column)).Magnitude < Tolerance)
        )
            ? guess
            : null;
    }

    private Pauli ChangeOf(int local)
    {
        var image = images.Where((_, i) => (local >> i & 1) == 1).Aggregate((a, b) => a * b);
        BitString Placed(int bits) => BitString.Of(positions.Where((_, i) => (bits >> i & 1) == 1));
        return new(
            Placed(image.X.Index ^ local),
            Placed(image.Z.Index ^ (local >> positions.Length)),
            image.Phase
        );
    }
}
