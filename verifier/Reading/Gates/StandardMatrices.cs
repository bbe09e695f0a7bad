using System.Numerics;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>
/// The matrices of OpenQASM's gates, row by row. They are written apart from the matrices of QPL's
/// gates, so that a mistake in one table cannot cancel the same mistake in the other.
/// </summary>
internal static class StandardMatrices
{
    private static readonly Complex I = Complex.ImaginaryOne;
    private static readonly double SqrtHalf = Math.Sqrt(0.5);
    private static readonly Complex HalfOnePlusI = (1 + I) / 2;
    private static readonly Complex HalfOneMinusI = (1 - I) / 2;

    public static readonly Complex[] Identity = [1, 0, 0, 1];
    public static readonly Complex[] X = [0, 1, 1, 0];
    public static readonly Complex[] Y = [0, -I, I, 0];
    public static readonly Complex[] Z = [1, 0, 0, -1];
    public static readonly Complex[] H = [SqrtHalf, SqrtHalf, SqrtHalf, -SqrtHalf];
    public static readonly Complex[] S = [1, 0, 0, I];
    public static readonly Complex[] Sdg = [1, 0, 0, -I];
    public static readonly Complex[] Sx = [HalfOnePlusI, HalfOneMinusI, HalfOneMinusI, HalfOnePlusI];
    public static readonly Complex[] Sxdg = [HalfOneMinusI, HalfOnePlusI, HalfOnePlusI, HalfOneMinusI];

    // csharpier-ignore-start
    public static readonly Complex[] Swap =
    [
        1, 0, 0, 0,
        0, 0, 1, 0,
        0, 1, 0, 0,
        0, 0, 0, 1,
    ];

    /// <summary>The last two qubits of <c>rccx</c>: Z or Y, as the first of them is 0 or 1.</summary>
    public static readonly Complex[] RelativePhaseCcx =
    [
        1,  0, 0,  0,
        0, -1, 0,  0,
        0,  0, 0, -I,
        0,  0, I,  0,
    ];

    /// <summary>The last two qubits of <c>rc3x</c>: iZ or iY, in the same way.</summary>
    public static readonly Complex[] RelativePhaseC3x =
    [
        I,  0,  0, 0,
        0, -I,  0, 0,
        0,  0,  0, 1,
        0,  0, -1, 0,
    ];

    public static Complex[] Rxx(double angle)
    {
        var stay = Math.Cos(angle / 2);
        var flip = -I * Math.Sin(angle / 2);
        return
        [
            stay, 0,    0,    flip,
            0,    stay, flip, 0,
            0,    flip, stay, 0,
            flip, 0,    0,    stay,
        ];
    }

    public static Complex[] Rzz(double angle)
    {
        var even = Cis(-angle / 2);
        var odd = Cis(angle / 2);
        return
        [
            even, 0,   0,   0,
            0,    odd, 0,   0,
            0,    0,   odd, 0,
            0,    0,   0,   even,
        ];
    }
    // csharpier-ignore-end

    public static Complex[] GlobalPhase(double angle) => [Cis(angle)];

    public static Complex[] Phase(double angle) => [1, 0, 0, Cis(angle)];

    public static Complex[] Rx(double angle)
    {
        var cos = Math.Cos(angle / 2);
        var sin = Math.Sin(angle / 2);
        return [cos, -I * sin, -I * sin, cos];
    }

    public static Complex[] Ry(double angle)
    {
        var cos = Math.Cos(angle / 2);
        var sin = Math.Sin(angle / 2);
        return [cos, -sin, sin, cos];
    }

    public static Complex[] Rz(double angle)
    {
        return [Cis(-angle / 2), 0, 0, Cis(angle / 2)];
    }

    /// <summary>The textbook matrix of three Euler angles, whose first entry is real.</summary>
    public static Complex[] Euler(double theta, double phi, double lambda)
    {
        var cos = Math.Cos(theta / 2);
        var sin = Math.Sin(theta / 2);
        return [cos, -Cis(lambda) * sin, Cis(phi) * sin, Cis(phi + lambda) * cos];
    }

    /// <summary>Version 3's <c>U</c>. Its added phase of θ/2 makes it periodic in 2π.</summary>
    public static Complex[] U(double theta, double phi, double lambda) =>
        PhasedEuler(theta, phi, lambda, theta / 2);

    /// <summary><c>u3</c>, which is also version 2's <c>U</c>. Its determinant is 1.</summary>
    public static Complex[] U3(double theta, double phi, double lambda) =>
        PhasedEuler(theta, phi, lambda, -(phi + lambda) / 2);

    public static Complex[] PhasedEuler(double theta, double phi, double lambda, double phase) =>
        Scaled(Cis(phase), Euler(theta, phi, lambda));

    public static Complex[] Scaled(Complex factor, Complex[] matrix) =>
        Array.ConvertAll(matrix, entry => entry * factor);

    /// <summary>e^(i angle).</summary>
    public static Complex Cis(double angle) => Complex.FromPolarCoordinates(1, angle);
}
