using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Qplc.Runtime.Denotation;

/// <summary>The entries of a density matrix that are not zero. Bit j of a row or column index belongs to <c>Qubits[j]</c>.</summary>
internal sealed record DensityFactor(
    ImmutableArray<int> Qubits,
    IReadOnlyDictionary<(BigInteger Row, BigInteger Column), Complex> Entries
)
{
    public const int MaxEntries = 1 << 20;

    /// <summary>A sum that is this much smaller than its terms is what rounding left of zero.</summary>
    private const double Rounding = 4e-15;

    /// <summary>The state of no qubits.</summary>
    public static DensityFactor One { get; } = Sum([], [(0, 0, 1)]);

    public double Trace =>
        Entries.Where(entry => entry.Key.Row == entry.Key.Column).Sum(entry => entry.Value.Real);

    private IEnumerable<(BigInteger Row, BigInteger Column, Complex Value)> Terms =>
        Entries.Select(entry => (entry.Key.Row, entry.Key.Column, entry.Value));

    public static bool IsSet(BigInteger index, int bit) => !(index >> bit).IsEven;

    /// <summary>Adds up terms, of which several may fall on one entry.</summary>
    public static DensityFactor Sum(
        ImmutableArray<int> qubits,
        IEnumerable<(BigInteger Row, BigInteger Column, Complex Value)> terms
    )
    {
        Dictionary<(BigInteger, BigInteger), Complex> entries = [];
        foreach (var (row, column, value) in terms)
        {
            var total = entries.GetValueOrDefault((row, column)) + value;
            if (total.MagnitudeSquared() <= Rounding * Rounding * value.MagnitudeSquared())
                entries.Remove((row, column));
            else
                entries[(row, column)] = total;
            if (entries.Count > MaxEntries)
                throw new DensityTooLargeException(qubits.Length);
        }

        return new(qubits, entries);
    }

    public static DensityFactor Product(IEnumerable<DensityFactor> factors) =>
        factors
            .DefaultIfEmpty(One)
            .Aggregate(
                (low, high) =>
                    Sum(
                        low.Qubits.AddRange(high.Qubits),
                        from a in high.Terms
                        from b in low.Terms
                        select (
                            (a.Row << low.Qubits.Length) | b.Row,
                            (a.Column << low.Qubits.Length) | b.Column,
                            a.Value * b.Value
                        )
                    )
            );

    public DensityFactor Times(double weight) => weight == 1 ? this : Sum(Qubits, Scaled(weight));

    /// <summary>A weighted sum with a matrix on the same qubits.</summary>
    public DensityFactor Mix(double weight, DensityFactor other, double otherWeight) =>
        Sum(Qubits, Scaled(weight).Concat(other.InOrder(Qubits).Scaled(otherWeight)));

    /// <summary>UρU†, where U acts on the targets if all the controls are 1.</summary>
    public DensityFactor Conjugate(
        Matrix<Complex> unitary,
        IEnumerable<int> targets,
        IEnumerable<int> controls
    )
    {
        int[] bits = [.. targets.Reverse().Select(qubit => Qubits.IndexOf(qubit))];
        int[] controlBits = [.. controls.Select(qubit => Qubits.IndexOf(qubit))];
        Dictionary<BigInteger, List<(BigInteger Index, Complex Amplitude)>> images = [];
        List<(BigInteger Index, Complex Amplitude)> Image(BigInteger index) =>
            images.TryGetValue(index, out var known)
                ? known
                : images[index] = controlBits.All(bit => IsSet(index, bit))
                    ? Column(unitary, bits, index)
                    : [(index, 1)];

        var half = Sum(
            Qubits,
            from term in Terms
            from row in Image(term.Row)
            select (row.Index, term.Column, row.Amplitude * term.Value)
        );
        return Sum(
            Qubits,
            from term in half.Terms
            from column in Image(term.Column)
            select (term.Row, column.Index, term.Value * column.Amplitude.Conjugate())
        );
    }

    /// <summary>⟨i|ρ|i⟩ on one qubit, or with no <paramref name="outcome"/> the sum over i, which is the partial trace.</summary>
    public DensityFactor Without(int qubit, bool? outcome)
    {
        var bit = Qubits.IndexOf(qubit);
        var below = (BigInteger.One << bit) - 1;
        BigInteger Closed(BigInteger index) => (index >> (bit + 1) << bit) | (index & below);
        return Sum(
            Qubits.RemoveAt(bit),
            from term in Terms
            let value = IsSet(term.Row, bit)
            where value == IsSet(term.Column, bit) && value == (outcome ?? value)
            select (Closed(term.Row), Closed(term.Column), term.Value)
        );
    }

    /// <summary>The same matrix, with the bits of its indices in another order.</summary>
    public DensityFactor InOrder(ImmutableArray<int> order)
    {
        if (order.SequenceEqual(Qubits))
            return this;
        int[] sources = [.. order.Select(qubit => Qubits.IndexOf(qubit))];
        BigInteger Moved(BigInteger index) =>
            sources.Reverse().Aggregate(BigInteger.Zero, (high, bit) => (high << 1) | ((index >> bit) & 1));
        return Sum(order, Terms.Select(term => (Moved(term.Row), Moved(term.Column), term.Value)));
    }

    /// <summary>The largest difference between two entries. Infinite for a matrix on other qubits.</summary>
    public double DistanceTo(DensityFactor other) =>
        Qubits.Length != other.Qubits.Length || !Qubits.All(other.Qubits.Contains) ? double.PositiveInfinity
        : Entries == other.Entries && Qubits.SequenceEqual(other.Qubits) ? 0
        : Mix(1, other, -1).Entries.Values.Select(entry => entry.Magnitude).DefaultIfEmpty().Max();

    /// <summary>Vectors v with ρ = Σ v v†, by Cholesky's method with pivoting. Each has a real, positive largest entry.</summary>
    public IEnumerable<Dictionary<BigInteger, Complex>> Kets()
    {
        var negligible = 1e-13 * Trace;
        for (var rest = this; ; )
        {
            var (pivot, _, diagonal) = rest
                .Terms.Where(term => term.Row == term.Column)
                .OrderByDescending(term => (float)term.Value.Real)
                .ThenBy(term => term.Row)
                .FirstOrDefault();
            if (diagonal.Real <= negligible)
                yield break;
            var ket = rest
                .Terms.Where(term => term.Column == pivot && term.Value.Magnitude > Rounding * diagonal.Real)
                .ToDictionary(term => term.Row, term => term.Value / Math.Sqrt(diagonal.Real));
            yield return ket;
            rest = Sum(
                Qubits,
                rest.Terms.Concat(
                    from a in ket
                    from b in ket
                    select (a.Key, b.Key, -a.Value * b.Value.Conjugate())
                )
            );
        }
    }

    /// <summary>What the unitary makes of one basis state. <paramref name="bits"/> starts with its least significant qubit.</summary>
    private static List<(BigInteger Index, Complex Amplitude)> Column(
        Matrix<Complex> unitary,
        int[] bits,
        BigInteger index
    )
    {
        BigInteger Spread(int small) =>
            bits.Index()
                .Aggregate(BigInteger.Zero, (sum, bit) =>
                    sum | (BigInteger)((small >> bit.Index) & 1) << bit.Item
                );
        var column = bits.Index().Sum(bit => IsSet(index, bit.Item) ? 1 << bit.Index : 0);
        return
        [
            .. from row in Enumerable.Range(0, unitary.RowCount)
            where unitary[row, column].Magnitude > Rounding
            select (index - Spread(column) + Spread(row), unitary[row, column]),
        ];
    }

    private IEnumerable<(BigInteger Row, BigInteger Column, Complex Value)> Scaled(double weight) =>
        Terms.Select(term => term with { Value = term.Value * weight });
}
