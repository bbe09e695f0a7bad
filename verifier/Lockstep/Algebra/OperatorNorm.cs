using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Verifier.Lockstep.Algebra;

/// <summary>
/// Upper bounds on the largest singular value of an error. To change a gate by E moves any state
/// by at most that much, so the bounds of all such changes add up to one on the trace distance.
/// </summary>
internal static class OperatorNorm
{
    /// <summary>A tighter bound is not worth its cost for an error that is only rounding.</summary>
    private const double Rounding = 1e-14;

    private const int MaxTightQubits = 4;

    public static double Bound(SmallMatrix error)
    {
        var frobenius = Frobenius(error.Entries);
        if (frobenius < Rounding || error.Qubits > MaxTightQubits)
            return frobenius;

        // The Frobenius norm of E†E counts each singular value to the fourth power.
        var gram = error.Then(error.Adjoint(), [.. Enumerable.Range(0, error.Qubits)]);
        return Math.Sqrt(Frobenius(gram.Entries));
    }

    public static double Distance(SmallMatrix one, SmallMatrix other)
    {
        var difference = new Complex[one.Entries.Length];
        for (var i = 0; i < difference.Length; i++)
            difference[i] = one.Entries[i] - other.Entries[i];
        return Bound(new(difference));
    }

    /// <summary>The distance after the second is multiplied by the phase that brings it nearest.</summary>
    public static double DistanceUpToPhase(SmallMatrix one, SmallMatrix other)
    {
        var overlap = Complex.Zero;
        for (var i = 0; i < one.Entries.Length; i++)
            overlap += one.Entries[i] * Complex.Conjugate(other.Entries[i]);

        var phase = Complex.FromPolarCoordinates(1, overlap.Phase);
        return Distance(one, new(Array.ConvertAll(other.Entries, entry => phase * entry)));
    }

    private static double Frobenius(Complex[] entries)
    {
        var sum = 0.0;
        foreach (var entry in entries)
            sum += ComplexSpan.SquaredMagnitude(entry);
        return Math.Sqrt(sum);
    }
}
