using System.Numerics;
using static Qplc.Verifier.Reading.Gates.StandardMatrices;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>
/// The matrices of the gates that other tools add, row by row, with the first qubit the most significant.
/// </summary>
internal static class DialectMatrices
{
    private static readonly Complex I = Complex.ImaginaryOne;

    public static readonly Complex[] ISwap = ByParity(even: Identity, odd: [0, I, I, 0]);

    // csharpier-ignore-start
    /// <summary>The echoed cross-resonance gate, (XI − YX) / √2.</summary>
    public static readonly Complex[] Ecr = Scaled(Math.Sqrt(0.5),
    [
         0,  0, 1, I,
         0,  0, I, 1,
         1, -I, 0, 0,
        -I,  1, 0, 0,
    ]);

    /// <summary>A <c>cx</c>, and then one the other way.</summary>
    public static readonly Complex[] DoubleCx =
    [
        1, 0, 0, 0,
        0, 0, 1, 0,
        0, 0, 0, 1,
        0, 1, 0, 0,
    ];

    public static Complex[] Rzx(double angle)
    {
        var stay = Math.Cos(angle / 2);
        var flip = -I * Math.Sin(angle / 2);
        return
        [
            stay, flip, 0,     0,
            flip, stay, 0,     0,
            0,    0,    stay,  -flip,
            0,    0,    -flip, stay,
        ];
    }

    /// <summary>Applies one matrix to |00⟩ and |11⟩, and another to |01⟩ and |10⟩.</summary>
    private static Complex[] ByParity(Complex[] even, Complex[] odd) =>
    [
        even[0], 0,      0,      even[1],
        0,       odd[0], odd[1], 0,
        0,       odd[2], odd[3], 0,
        even[2], 0,      0,      even[3],
    ];
    // csharpier-ignore-end

    /// <summary>A rotation by θ about the axis in the XY plane that makes an angle of φ with X.</summary>
    public static Complex[] R(double theta, double phi)
    {
        var stay = Math.Cos(theta / 2);
        var flip = -I * Math.Sin(theta / 2);
        return [stay, flip * Cis(-phi), flip * Cis(phi), stay];
    }

    public static Complex[] Gpi(double phi) => [0, Cis(-phi), Cis(phi), 0];

    public static Complex[] Ryy(double angle) => ByParity(Rx(-angle), Rx(angle));

    public static Complex[] XxPlusYy(double theta, double beta) => ByParity(Identity, R(theta, -beta));

    public static Complex[] XxMinusYy(double theta, double beta) => ByParity(R(theta, beta), Identity);

    public static Complex[] PhasedSwap(double angle) => ByParity(Identity, Scaled(Cis(angle), X));

    /// <summary>exp(−i(αXX + βYY + γZZ) / 2).</summary>
    public static Complex[] Rxxyyzz(double alpha, double beta, double gamma)
    {
        var even = Scaled(Cis(-gamma / 2), Rx(alpha - beta));
        var odd = Scaled(Cis(gamma / 2), Rx(alpha + beta));
        return ByParity(even, odd);
    }

    /// <summary>An XX rotation by θ, with each qubit's X axis turned by that qubit's phase.</summary>
    public static Complex[] MolmerSorensen(double firstPhase, double secondPhase, double theta) =>
        ByParity(R(theta, firstPhase + secondPhase), R(theta, firstPhase - secondPhase));

    /// <summary>Gives a phase to one basis state of two qubits.</summary>
    public static Complex[] PhaseOn(int basisState, double angle)
    {
        var matrix = ByParity(Identity, Identity);
        matrix[4 * basisState + basisState] = Cis(angle);
        return matrix;
    }
}
