using System.Numerics;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>The operator i^Phase · X^X · Z^Z, where each row of bits says which qubits the letter acts on.</summary>
internal readonly record struct Pauli(BitString X, BitString Z, int Phase = 0)
{
    private static readonly Complex[] PowersOfI = [1, Complex.ImaginaryOne, -1, -Complex.ImaginaryOne];

    public bool IsScalar => X.IsZero && Z.IsZero;

    public bool IsHermitian => (Phase + X.Overlap(Z)) % 2 == 0;

    public static Pauli operator *(Pauli a, Pauli b) =>
        new(a.X ^ b.X, a.Z ^ b.Z, (a.Phase + b.Phase + 2 * a.Z.Overlap(b.X)) & 3);

    public static Pauli operator -(Pauli pauli) => pauli with { Phase = pauli.Phase ^ 2 };

    public static Pauli operator <<(Pauli pauli, int distance) =>
        new(pauli.X << distance, pauli.Z << distance, pauli.Phase);

    public static Pauli XOn(int position) => new(BitString.Bit(position), default);

    /// <summary>The operator that fixes a qubit with this value.</summary>
    public static Pauli ZOn(int position, bool value = false) =>
        new(default, BitString.Bit(position), value ? 2 : 0);

    /// <summary>The number of quarter turns nearest to a number's angle.</summary>
    public static int PhaseOf(Complex value) => (int)Math.Round(value.Phase / (Math.PI / 2)) & 3;

    public bool Anticommutes(Pauli other) => (X.Overlap(other.Z) + Z.Overlap(other.X)) % 2 == 1;

    /// <summary>It takes |key⟩ to this number times |key ^ X⟩.</summary>
    public Complex FactorOn(BitString key) => PowersOfI[(Phase + 2 * Z.Overlap(key)) & 3];

    public Pauli Moved(int[] places) => new(X.Moved(places), Z.Moved(places), Phase);

    /// <summary>The sign of a Hermitian operator when it is written with X, Y and Z.</summary>
    public char Sign() => ((Phase - X.Overlap(Z)) & 3) == 0 ? '+' : '-';

    public char Letter(int position) => "IXZY"[(X[position] ? 1 : 0) + (Z[position] ? 2 : 0)];
}
