using Qplc.Verifier.Lockstep.Algebra;

namespace Qplc.Verifier.Lockstep.Circuits;

/// <summary>A unitary on some wires, one for each position of its matrix.</summary>
internal sealed record Block(SmallMatrix Matrix, int[] Wires)
{
    /// <summary>A matrix on one more wire takes four times the memory, and eight times the work.</summary>
    public const int MaxWires = 8;

    /// <summary>A bit for each position on which it is known to commute with Z.</summary>
    public int DiagonalMask { get; init; }

    public bool IsDiagonalOn(int position) => (DiagonalMask & (1 << position)) != 0;

    public Block Inverse() => this with { Matrix = Matrix.Adjoint() };
}
