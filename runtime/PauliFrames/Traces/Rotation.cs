using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Clifford;
using static System.Numerics.Complex;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>A one-qubit unitary, row by row. Its global phase does not matter.</summary>
internal readonly record struct Rotation(Complex A, Complex B, Complex C, Complex D)
{
    /// <summary>The square of an error that no number of shots could show.</summary>
    private const double EpsilonSquared = 1e-24;

    private static readonly double RootHalf = Math.Sqrt(0.5);
    private static readonly Rotation H = new(RootHalf, RootHalf, RootHalf, -RootHalf);
    private static readonly Rotation S = new(1, 0, 0, ImaginaryOne);
    private static readonly Rotation RootX = H * S * H;

    public static Rotation Identity { get; } = Of(PauliMatrices.Identity);

    /// <summary>Bit 0 of an index says whether there is an X, and bit 1 whether there is a Z.</summary>
    private static readonly Rotation[] Paulis =
    [
        Identity,
        Of(PauliMatrices.X),
        Of(PauliMatrices.Z),
        Of(PauliMatrices.Y),
    ];

    /// <summary>Each Clifford gate is a Pauli gate followed by exactly one of these.</summary>
    private static readonly Rotation[] AxisPermutations = [Identity, H, S, H * S, S * H, RootX];

    public Rotation Inverse => new(Conjugate(A), Conjugate(C), Conjugate(B), Conjugate(D));

    public Complex[] Matrix => [A, B, C, D];

    /// <summary>The right one acts first.</summary>
    public static Rotation operator *(Rotation left, Rotation right) =>
        new(
            left.A * right.A + left.B * right.C,
            left.A * right.B + left.B * right.D,
            left.C * right.A + left.D * right.C,
            left.C * right.B + left.D * right.D
        );

    public static Rotation Of(Complex[] matrix)
    {
        return new(matrix[0], matrix[1], matrix[2], matrix[3]);
    }

    /// <summary>The gate that does before another what this one does after it.</summary>
    public Rotation MovedBefore(Rotation other) => other.Inverse * this * other;

    public bool Matches(Rotation other)
    {
        var ratio = Inverse * other;
        var offDiagonal = ComplexSpan.SquaredMagnitude(ratio.B);
        return offDiagonal + ComplexSpan.SquaredMagnitude(ratio.A - ratio.D) < EpsilonSquared;
    }

    /// <summary>Null unless it is a Pauli gate.</summary>
    public LocalPauli? AsPauli()
    {
        for (var i = 0; i < Paulis.Length; i++)
        {
            if (Matches(Paulis[i]))
                return new(X: i & 1, Z: i >> 1, Phase: 0);
        }

        return null;
    }

    /// <summary>Null unless it is a Clifford gate.</summary>
    public (LocalPauli First, Rotation Permutation)? AsClifford()
    {
        foreach (var permutation in AxisPermutations)
        {
            if ((permutation.Inverse * this).AsPauli() is { } pauli)
                return (pauli, permutation);
        }

        return null;
    }
}
