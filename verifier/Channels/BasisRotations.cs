using System.Numerics;

namespace Qplc.Verifier.Channels;

/// <summary>For each Pauli basis, the gate after which a measurement of Z measures in that basis.</summary>
internal static class BasisRotations
{
    private static readonly double SqrtHalf = Math.Sqrt(0.5);

    public static readonly Complex[] ZToZ = [1, 0, 0, 1];
    public static readonly Complex[] XToZ = [SqrtHalf, SqrtHalf, SqrtHalf, -SqrtHalf];
    public static readonly Complex[] YToZ = [SqrtHalf, new(0, -SqrtHalf), SqrtHalf, new(0, SqrtHalf)];
}
