using System.Numerics;

namespace Qplc.Runtime.Kernels;

/// <summary>The one-qubit Pauli operators, row by row.</summary>
internal static class PauliMatrices
{
    public static readonly Complex[] Identity = [1, 0, 0, 1];
    public static readonly Complex[] X = [0, 1, 1, 0];
    public static readonly Complex[] Y = [0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0];
    public static readonly Complex[] Z = [1, 0, 0, -1];
}
