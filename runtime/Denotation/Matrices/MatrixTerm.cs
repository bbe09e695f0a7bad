using System.Numerics;

namespace Qplc.Runtime.Denotation.Matrices;

/// <summary>The matrix <c>Value · |Row⟩⟨Column|</c>. A sparse matrix is a sum of these.</summary>
internal readonly record struct MatrixTerm(BigInteger Row, BigInteger Column, Complex Value)
{
    public bool IsDiagonal => Row == Column;
}
