using System.Runtime.Intrinsics;

namespace Qplc.Runtime.Kernels;

/// <summary>Arithmetic on a vector register, so that one kernel serves every instruction set.</summary>
internal interface ILanes<TVector>
    where TVector : unmanaged
{
    static abstract TVector Broadcast(double value);

    static abstract TVector Multiply(TVector a, TVector b);

    /// <summary>sum + a × b.</summary>
    static abstract TVector AddProduct(TVector sum, TVector a, TVector b);
}

/// <summary>AVX-512.</summary>
internal readonly struct Lanes512 : ILanes<Vector512<double>>
{
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    public static Vector512<double> AddProduct(
        Vector512<double> sum,
        Vector512<double> a,
        Vector512<double> b
    ) => Vector512.MultiplyAddEstimate(a, b, sum);
}

/// <summary>AVX2.</summary>
internal readonly struct Lanes256 : ILanes<Vector256<double>>
{
    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    public static Vector256<double> Multiply(Vector256<double> a, Vector256<double> b) => a * b;

    public static Vector256<double> AddProduct(
        Vector256<double> sum,
        Vector256<double> a,
        Vector256<double> b
    ) => Vector256.MultiplyAddEstimate(a, b, sum);
}

/// <summary>Arm, and x86 without AVX2.</summary>
internal readonly struct Lanes128 : ILanes<Vector128<double>>
{
    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    public static Vector128<double> Multiply(Vector128<double> a, Vector128<double> b) => a * b;

    public static Vector128<double> AddProduct(
        Vector128<double> sum,
        Vector128<double> a,
        Vector128<double> b
    ) => Vector128.MultiplyAddEstimate(a, b, sum);
}
