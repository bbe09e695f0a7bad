using System.Numerics;
using System.Runtime.InteropServices;

namespace Qplc.Runtime.Rounding;

/// <summary>
/// Keeps the <see cref="RoundingLog"/> of a run. States round tiny amplitudes to zero, as they must,
/// or noise would fill them. A loop can repeat a tiny effect until it matters, so whatever draws a
/// conclusion about a loop first asks here whether the effect could have been real.
/// </summary>
/// <remarks>The watch is ambient, so that states can report to it with no parameter to pass.</remarks>
internal static class RoundingWatch
{
    /// <summary>It would take too many larger amplitudes to multiply up to a tiny one.</summary>
    private const double SmallAmplitude = 0.03;

    /// <summary>States drop an amplitude that is this small.</summary>
    private const double DroppedAmplitude = 1e-14;

    /// <summary>Rounding leaves up to this in place of a zero, as it does of cos(π/2).</summary>
    private const double Noise = 4e-15;

    private static readonly AsyncLocal<Account?> Ambient = new();

    /// <summary>
    /// The log so far. The difference of two readings is what happened between them.
    /// </summary>
    public static RoundingLog Log => Ambient.Value?.Log ?? default;

    /// <summary>Does some work with an empty log.</summary>
    public static T Watch<T>(Func<T> work)
    {
        var outer = Ambient.Value;
        Ambient.Value = new Account();
        try
        {
            return work();
        }
        finally
        {
            Ambient.Value = outer;
        }
    }

    public static void Note(RoundingLog events) => Ambient.Value?.Log += events;

    public static void NoteCoarseStep() => Note(new RoundingLog(CoarseSteps: 1));

    /// <summary>
    /// Notes that a qubit came so close to |0⟩ or |1⟩ that it was made classical.
    /// </summary>
    public static void NoteRoundedQubit(int qubit) => Ambient.Value?.RoundedQubits?.Add(qubit);

    /// <summary>
    /// Does some work, and adds to a set the qubits that it rounds to classical values.
    /// </summary>
    public static T CollectRoundedQubits<T>(HashSet<int> qubits, Func<T> work)
    {
        var account = Ambient.Value!;
        account.RoundedQubits = qubits;
        try
        {
            return work();
        }
        finally
        {
            account.RoundedQubits = null;
        }
    }

    /// <summary>Notes that one state stands in for another, on runs of some probability.</summary>
    public static void NoteSubstitution(double distance, double probability)
    {
        if (distance > DroppedAmplitude)
            Note(new RoundingLog(Drift: distance * probability));
    }

    /// <summary>Notes a gate that is applied on runs of some probability.</summary>
    /// <param name="matrix">A square matrix, by rows or by columns.</param>
    public static void NoteGate(ReadOnlySpan<Complex> matrix, double probability)
    {
        var amplitude = SmallestAmplitude(matrix);
        if (amplitude >= SmallAmplitude)
            return;

        Note(new RoundingLog(FaintDigits: -2 * Math.Log10(amplitude)));
        if (amplitude <= DroppedAmplitude)
            Note(new RoundingLog(Drift: amplitude * probability));
    }

    /// <summary>The smallest real or imaginary part that is not a rounded zero.</summary>
    private static double SmallestAmplitude(ReadOnlySpan<Complex> matrix)
    {
        var smallest = 1.0;
        var largestNoise = 0.0;
        foreach (var part in MemoryMarshal.Cast<Complex, double>(matrix))
        {
            var size = Math.Abs(part);
            if (size > Noise)
                smallest = Math.Min(smallest, size);
            else
                largestNoise = Math.Max(largestNoise, size);
        }

        // A gate that is the identity but for what looks like noise is a rotation by a tiny angle.
        if (largestNoise > 0 && HasUnitDiagonal(matrix))
            return Math.Min(smallest, largestNoise);
        return smallest;
    }

    private static bool HasUnitDiagonal(ReadOnlySpan<Complex> matrix)
    {
        var size = (int)Math.Sqrt(matrix.Length);
        for (var i = 0; i < matrix.Length; i += size + 1)
        {
            if (matrix[i].Real != 1)
                return false;
        }

        return true;
    }

    private sealed class Account
    {
        public RoundingLog Log { get; set; }

        public HashSet<int>? RoundedQubits { get; set; }
    }
}
