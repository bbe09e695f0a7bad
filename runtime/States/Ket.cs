using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.States;

/// <summary>An immutable, unnormalised vector: a list of its nonzero amplitudes, or all of them when few are zero.</summary>
internal sealed class Ket
{
    private const int WidestDense = 26;
    private const int MostSparse = 1 << 22;
    private const int TooLarge = 2001;

    /// <summary>The square of an amplitude that is only rounding.</summary>
    private const double Dust = 1e-30;

    private readonly Complex[] amplitudes;

    /// <summary>The basis state of each amplitude, or null when that is its index.</summary>
    private readonly BigInteger[]? keys;

    private Ket(Complex[] amplitudes, BigInteger[]? keys) => (this.amplitudes, this.keys) = (amplitudes, keys);

    public int Size => amplitudes.Length;

    public double SquaredNorm => amplitudes.Sum(Square);

    public IEnumerable<(BigInteger Key, Complex Amplitude)> Entries =>
        amplitudes.Select((amplitude, i) => (keys?[i] ?? i, amplitude)).Where(entry => Square(entry.amplitude) > Dust);

    public static double Square(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    public static bool IsSet(BigInteger key, int position) => !(key >> position).IsEven;

    /// <summary>From entries with distinct keys, of which there are at most <paramref name="count"/>.</summary>
    public static Ket Of(int width, long count, IEnumerable<(BigInteger Key, Complex Amplitude)> entries)
    {
        if (width is > 3 and <= WidestDense && count >= 1L << (width - 3))
        {
            var dense = new Complex[1 << width];
            foreach (var (key, amplitude) in entries)
                dense[(int)key] = amplitude;
            return new(dense, null);
        }

        if (count > MostSparse)
            throw TooLargeToHold(width);
        var listed = entries.Where(entry => Square(entry.Amplitude) > Dust).ToList();
        return new([.. listed.Select(entry => entry.Amplitude)], [.. listed.Select(entry => entry.Key)]);
    }

    public static DiagnosticException TooLargeToHold(int width) =>
        DiagnosticException.Limit(
            TooLarge,
            default,
            $"a state of {width} entangled qubits is past the simulator's limit of 2^{WidestDense} amplitudes"
        );

    public Ket Scale(double factor) => new([.. amplitudes.Select(amplitude => amplitude * factor)], keys);

    public Ket Apply(int width, Complex[] matrix, int[] targets, int[] controls)
    {
        if (keys is null)
        {
            Complex[] copy = [.. amplitudes];
            GateKernel.Apply(copy, matrix, targets, controls);
            return new(copy, null);
        }

        var size = 1 << targets.Length;
        BigInteger Bits(int index) =>
            targets
                .Index()
                .Aggregate(BigInteger.Zero, (sum, t) => sum | (BigInteger)(index >> (targets.Length - 1 - t.Index) & 1) << t.Item);
        var bits = Enumerable.Range(0, size).Select(Bits).ToArray();
        Dictionary<BigInteger, Complex> next = [];
        foreach (var (key, amplitude) in Entries)
        {
            if (!controls.All(control => IsSet(key, control)))
            {
                next[key] = amplitude;
                continue;
            }

            var column = targets.Aggregate(0, (sum, target) => 2 * sum + (IsSet(key, target) ? 1 : 0));
            for (var row = 0; row < size; row++)
            {
                if (matrix[row * size + column] is var entry && entry != Complex.Zero && (key ^ bits[column] ^ bits[row]) is var image)
                    next[image] = next.GetValueOrDefault(image) + entry * amplitude;
            }
        }

        return Of(width, next.Count, next.Select(entry => (entry.Key, entry.Value)));
    }

    /// <summary>The part in which one qubit has a value, without that qubit.</summary>
    public Ket Project(int width, int position, bool value)
    {
        var low = (BigInteger.One << position) - 1;
        var part = Entries.Where(entry => IsSet(entry.Key, position) == value);
        return Of(
            width - 1,
            part.Count(),
            part.Select(entry => ((entry.Key >> (position + 1) << position) | (entry.Key & low), entry.Amplitude))
        );
    }
}
