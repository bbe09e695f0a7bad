using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Tells a tiny rotation from rounding. Decompositions take anything below
/// <see cref="Angle.Tolerance"/> for rounding, but a loop can repeat a rotation that small until
/// it shows, and a loop that leaves rarely depends on all of its digits.
/// </summary>
internal static class Precision
{
    /// <summary>Beside an angle of about 1, a smaller one keeps fewer than 11 digits.</summary>
    private const double MaxTinyAngle = 1e-5;

    /// <summary>A decomposition may divide an angle among hundreds of gates, and round each.</summary>
    private const double MaxTinyEntry = 1e-9;

    /// <summary>What one matrix product, or one angle, can add to the error of an entry.</summary>
    private const double RoundingPerGate = 2e-15;

    public static bool IsTiny(double angle) => angle != 0 && Math.Abs(angle) < MaxTinyAngle;

    /// <summary>Such a gate must not be multiplied with others.</summary>
    public static bool HasTinyAngle(this Apply gate) => gate.Angles.Any(IsTiny);

    /// <summary>Whether a decomposition might take some real part of the matrix for rounding.</summary>
    public static bool HasTinyEntries(Unitary matrix)
    {
        // The formulas of a larger matrix have larger angles in them, and so round more.
        var rounding = RoundingPerGate * matrix.RowCount;
        return matrix.Enumerate().Any(entry => IsTinyPart(entry.Real) || IsTinyPart(entry.Imaginary));

        bool IsTinyPart(double part) => Math.Abs(part) > rounding && Math.Abs(part) < MaxTinyEntry;
    }

    /// <summary>Whether two products of so many gates differ only by a phase and by rounding.</summary>
    public static bool AgreeUpToPhase(Unitary first, Unitary second, int gateCount)
    {
        var overlap = first.ConjugateTransposeThisAndMultiply(second).Trace();
        var phase = Unitaries.Cis(overlap.Phase);
        return Unitaries.Distance(first * phase, second) <= gateCount * RoundingPerGate;
    }
}
