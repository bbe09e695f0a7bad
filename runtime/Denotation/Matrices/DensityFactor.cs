using System.Numerics;
using MathNet.Numerics;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Rounding;

namespace Qplc.Runtime.Denotation.Matrices;

/// <summary>A sparse matrix on some qubits: one tensor factor of a <see cref="Density"/>.</summary>
/// <param name="Qubits">Bit j of a row or column index belongs to <c>Qubits[j]</c>.</param>
/// <param name="Entries">The entries that are not zero.</param>
internal sealed record DensityFactor(
    ImmutableArray<int> Qubits,
    IReadOnlyDictionary<(BigInteger Row, BigInteger Column), Complex> Entries
)
{
    public const int MaxEntries = 1 << 20;

    /// <summary>A sum that is this much smaller than its terms is taken to be a rounded zero.</summary>
    public const double Epsilon = 4e-15;

    /// <summary>A sum whose square is this much smaller than a term's has lost many of its digits.</summary>
    private const double SevereCancellation = 1e-6;

    private const int TermsPerReport = 1 << 14;

    /// <summary>The state of no qubits: the 1 × 1 matrix 1.</summary>
    public static DensityFactor One { get; } = FromTerms([], [new MatrixTerm(0, 0, 1)]);

    public double Trace => DiagonalTerms.Sum(term => term.Value.Real);

    public IEnumerable<MatrixTerm> Terms =>
        Entries.Select(entry => new MatrixTerm(entry.Key.Row, entry.Key.Column, entry.Value));

    public IEnumerable<MatrixTerm> DiagonalTerms => Terms.Where(term => term.IsDiagonal);

    /// <summary>
    /// Adds terms up, of which several may fall on one entry. Every operation builds its result
    /// here, so this is also where size is limited and where long work can be cancelled.
    /// </summary>
    public static DensityFactor FromTerms(ImmutableArray<int> qubits, IEnumerable<MatrixTerm> terms)
    {
        Dictionary<(BigInteger Row, BigInteger Column), Complex> entries = [];
        var termsAdded = 0L;
        var hasLostDigits = false;
        foreach (var (row, column, value) in terms)
        {
            var total = entries.GetValueOrDefault((row, column)) + value;
            hasLostDigits |= total.MagnitudeSquared() < SevereCancellation * value.MagnitudeSquared();
            var cancels = total.MagnitudeSquared() <= Epsilon * Epsilon * value.MagnitudeSquared();
            if (cancels)
                entries.Remove((row, column));
            else
                entries[(row, column)] = total;

            if (entries.Count > MaxEntries)
                throw new DensityTooLargeException(qubits.Length);

            termsAdded++;
            if (termsAdded % TermsPerReport == 0)
                WorkScope.Current.ReportProgress(new Activity("computing a density matrix", 0));
        }

        if (hasLostDigits)
            RoundingWatch.NoteCoarseStep();
        return new DensityFactor(qubits, entries);
    }

    /// <summary>The tensor product, with the first factor's qubits in the lowest bits.</summary>
    public static DensityFactor Product(IEnumerable<DensityFactor> factors) =>
        factors.DefaultIfEmpty(One).Aggregate(Tensor);

    public DensityFactor Scale(double weight)
    {
        if (weight == 1)
            return this;
        return FromTerms(Qubits, ScaledTerms(weight));
    }

    /// <summary>A weighted sum with another matrix on the same qubits.</summary>
    public DensityFactor Mix(double weight, DensityFactor other, double otherWeight)
    {
        var otherTerms = other.Reorder(Qubits).ScaledTerms(otherWeight);
        return FromTerms(Qubits, ScaledTerms(weight).Concat(otherTerms));
    }

    /// <summary>UρU†, computed as (Uρ)U†.</summary>
    public DensityFactor Conjugate(ControlledUnitary unitary)
    {
        var leftProduct =
            from term in Terms
            from row in unitary.Column(term.Row)
            select new MatrixTerm(row.Index, term.Column, row.Amplitude * term.Value);
        var half = FromTerms(Qubits, leftProduct);

        var rightProduct =
            from term in half.Terms
            from column in unitary.Column(term.Column)
            select new MatrixTerm(term.Row, column.Index, term.Value * column.Amplitude.Conjugate());
        return FromTerms(Qubits, rightProduct);
    }

    /// <summary>⟨i|ρ|i⟩ on one qubit, for the outcome i. The result is not normalised.</summary>
    public DensityFactor Project(int qubit, bool outcome) =>
        Contract(qubit, keepsOutcome: value => value == outcome);

    /// <summary>The partial trace over one qubit.</summary>
    public DensityFactor TraceOut(int qubit) => Contract(qubit, keepsOutcome: _ => true);

    /// <summary>The same matrix, with the bits of its indices in another order.</summary>
    public DensityFactor Reorder(ImmutableArray<int> order)
    {
        if (order.SequenceEqual(Qubits))
            return this;

        int[] oldBits = [.. order.Select(qubit => Qubits.IndexOf(qubit))];
        MatrixTerm Permute(MatrixTerm term)
        {
            var row = BasisIndex.Gather(term.Row, oldBits);
            var column = BasisIndex.Gather(term.Column, oldBits);
            return new MatrixTerm(row, column, term.Value);
        }

        return FromTerms(order, Terms.Select(Permute));
    }

    /// <summary>Whether both hold one table of entries, on the same qubits.</summary>
    public bool IsSameAs(DensityFactor other) =>
        ReferenceEquals(Entries, other.Entries) && Qubits.SequenceEqual(other.Qubits);

    /// <summary>The largest difference between entries. Infinite for a matrix on other qubits.</summary>
    public double DistanceTo(DensityFactor other)
    {
        if (Qubits.Length != other.Qubits.Length || !Qubits.All(other.Qubits.Contains))
            return double.PositiveInfinity;
        if (IsSameAs(other))
            return 0;

        var difference = Mix(1, other, -1);
        var magnitudes = difference.Entries.Values.Select(entry => entry.Magnitude);
        return magnitudes.DefaultIfEmpty().Max();
    }

    private static DensityFactor Tensor(DensityFactor low, DensityFactor high)
    {
        var shift = low.Qubits.Length;
        MatrixTerm Multiply(MatrixTerm highTerm, MatrixTerm lowTerm)
        {
            var row = (highTerm.Row << shift) | lowTerm.Row;
            var column = (highTerm.Column << shift) | lowTerm.Column;
            return new MatrixTerm(row, column, highTerm.Value * lowTerm.Value);
        }

        var products = high.Terms.SelectMany(_ => low.Terms, Multiply);
        return FromTerms(low.Qubits.AddRange(high.Qubits), products);
    }

    /// <summary>The sum of ⟨i|ρ|i⟩ on one qubit, over the outcomes i that are kept.</summary>
    private DensityFactor Contract(int qubit, Func<bool, bool> keepsOutcome)
    {
        var bit = Qubits.IndexOf(qubit);
        bool IsKept(MatrixTerm term)
        {
            var outcome = BasisIndex.IsSet(term.Row, bit);
            return outcome == BasisIndex.IsSet(term.Column, bit) && keepsOutcome(outcome);
        }

        MatrixTerm RemoveQubit(MatrixTerm term)
        {
            var row = BasisIndex.RemoveBit(term.Row, bit);
            var column = BasisIndex.RemoveBit(term.Column, bit);
            return new MatrixTerm(row, column, term.Value);
        }

        return FromTerms(Qubits.RemoveAt(bit), Terms.Where(IsKept).Select(RemoveQubit));
    }

    private IEnumerable<MatrixTerm> ScaledTerms(double weight) =>
        Terms.Select(term => term with { Value = term.Value * weight });
}
