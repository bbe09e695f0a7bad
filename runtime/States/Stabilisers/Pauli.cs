using System.Numerics;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>The Pauli operator i^Phase · X^X · Z^Z. A qubit with both letters has XZ = −iY.</summary>
/// <param name="X">The positions that X acts on.</param>
/// <param name="Z">The positions that Z acts on.</param>
/// <param name="Phase">A power of i, from 0 to 3.</param>
internal readonly record struct Pauli(BitString X, BitString Z, int Phase = 0)
{
    private static readonly ImmutableArray<Complex> PowersOfI =
    [
        1,
        Complex.ImaginaryOne,
        -1,
        -Complex.ImaginaryOne,
    ];

    /// <summary>Whether it is a multiple of the identity.</summary>
    public bool IsScalar => X.IsZero && Z.IsZero;

    public bool IsHermitian => (Phase + X.CountCommonOnes(Z)) % 2 == 0;

    public static Pauli operator *(Pauli a, Pauli b)
    {
        // Each of a's Zs that passes one of b's Xs gives a minus sign.
        var phase = a.Phase + b.Phase + 2 * a.Z.CountCommonOnes(b.X);
        return new(a.X ^ b.X, a.Z ^ b.Z, phase & 3);
    }

    public static Pauli operator -(Pauli pauli) => pauli with { Phase = pauli.Phase ^ 2 };

    /// <summary>The same operator on positions that are higher by some distance.</summary>
    public static Pauli operator <<(Pauli pauli, int distance) =>
        new(pauli.X << distance, pauli.Z << distance, pauli.Phase);

    public static Pauli XOn(int position) => new(BitString.Bit(position), default);

    public static Pauli ZOn(int position) => new(default, BitString.Bit(position));

    /// <summary>The stabiliser of a qubit that has some value: Z for 0, and −Z for 1.</summary>
    public static Pauli Fixing(int position, bool value)
    {
        if (value)
            return -ZOn(position);
        return ZOn(position);
    }

    /// <summary>The power of i that is nearest to a number in angle.</summary>
    public static int PhaseOf(Complex value)
    {
        var quarterTurns = value.Phase / (Math.PI / 2);
        return (int)Math.Round(quarterTurns) & 3;
    }

    public bool Anticommutes(Pauli other)
    {
        var clashes = X.CountCommonOnes(other.Z) + Z.CountCommonOnes(other.X);
        return clashes % 2 == 1;
    }

    /// <summary>The operator takes |k⟩ to this number times |k ^ X⟩.</summary>
    public Complex CoefficientOn(BitString basisState) =>
        PowersOfI[(Phase + 2 * Z.CountCommonOnes(basisState)) & 3];

    /// <inheritdoc cref="BitString.MoveBits"/>
    public Pauli MoveQubits(int[] places) => new(X.MoveBits(places), Z.MoveBits(places), Phase);

    /// <summary>The sign of a Hermitian operator when it is written with X, Y and Z.</summary>
    public char Sign()
    {
        var phaseWithYs = (Phase - X.CountCommonOnes(Z)) & 3;
        if (phaseWithYs == 0)
            return '+';
        return '-';
    }

    public char Letter(int position) =>
        (X[position], Z[position]) switch
        {
            (false, false) => 'I',
            (true, false) => 'X',
            (false, true) => 'Z',
            (true, true) => 'Y',
        };
}
