using System.Runtime.InteropServices;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>
/// Σ |k⟩⟨k| with only the nonzero amplitudes stored, for any number of qubits. It is immutable.
/// </summary>
internal sealed class SparseKets : Representation
{
    private const int BytesPerTerm = 32;
    private const int BytesPerKet = 32;

    /// <summary>A term, with its share of the list and the table that a gate fills.</summary>
    private const int WorkingBytesPerTerm = 96;

    public SparseKets(int width, KetTerm[][] kets)
        : base(width)
    {
        Kets = kets;
        Size = kets.Sum(ket => (double)ket.Length);
        Charge(Size * (BytesPerTerm + BitString.HeapBytes(width)) + Rank * BytesPerKet);
    }

    public KetTerm[][] Kets { get; }

    public override double Rank => Kets.Length;

    public override double Size { get; }

    /// <summary>Refuses to build kets with this many terms if they would not fit.</summary>
    public static void Reserve(double terms, int width) =>
        WorkScope.Reserve(terms, WorkingBytesPerTerm + width / 8, width);

    /// <summary>The columns of a matrix as kets, given the basis state of each row.</summary>
    public static SparseKets OfColumns(int width, ColumnMatrix columns, Func<int, BitString> basisStateOf) =>
        new(width, [.. NonzeroColumns(columns, basisStateOf)]);

    /// <summary>The tensor product, with the first state at the low positions.</summary>
    public static SparseKets Product(SparseKets low, SparseKets high)
    {
        var width = low.Width + high.Width;
        Reserve(low.Size * high.Size, width);
        List<KetTerm[]> products = [];
        foreach (var highKet in high.Kets)
        {
            foreach (var lowKet in low.Kets)
                products.Add(Product(lowKet, low.Width, highKet));
        }

        return new(width, [.. products]);
    }

    /// <summary>A copy of some kets, times a number.</summary>
    public static KetTerm[][] Scale(KetTerm[][] kets, double factor)
    {
        return Array.ConvertAll(kets, ket => Array.ConvertAll(ket, ScaleTerm));

        KetTerm ScaleTerm(KetTerm term) => term with { Amplitude = term.Amplitude * factor };
    }

    /// <summary>The same state with no more kets than its rank.</summary>
    public SparseKets Compress()
    {
        if (Kets.Length == 1)
            return this;

        List<KetTerm[]> fewer = [];
        foreach (var sector in Sector.Split(Kets))
            fewer.AddRange(CompressSector(sector));
        return new(Width, [.. fewer]);
    }

    public override Representation Apply(Operator gate)
    {
        SparseGate sparseGate = new(gate);
        Reserve(Size * sparseGate.MaxBranching, Width);
        var images = Kets.Select(sparseGate.Apply).Where(ket => ket.Length > 0);
        return new SparseKets(Width, [.. images]);
    }

    public override Representation PartialTrace(int[] kept)
    {
        var parts = SplitByValue(IndexMap.Complement(kept, Width), kept);
        return new SparseKets(kept.Length, [.. parts.Values.SelectMany(kets => kets)]);
    }

    public override Readings Measure(int[] positions)
    {
        var others = IndexMap.Complement(positions, Width);
        var parts = SplitByValue(positions, others)
            .Select(part => new Part(part.Key, part.Value, part.Value.Sum(SquaredNorm)))
            .Where(part => part.Weight > ProbabilityEpsilon)
            .OrderBy(part => part.Bits)
            .ToList();
        var total = parts.Sum(part => part.Weight);
        var readings = parts.ConvertAll(ReadingOf);
        return new(readings, readings.Max(reading => reading.Probability));

        Reading ReadingOf(Part part) =>
            new(part.Bits, Probability: part.Weight / total, Collapse: () => Normalise(part));

        SparseKets Normalise(Part part) =>
            new(others.Length, Scale([.. part.Kets], 1 / Math.Sqrt(part.Weight)));
    }

    public override BitString? UncertainPositions()
    {
        var first = Kets[0][0].BasisState;
        BitString varying = default;
        foreach (var ket in Kets)
        {
            foreach (var term in ket)
                varying |= term.BasisState ^ first;
        }

        return varying;
    }

    public override SparseKets ToSparse() => this;

    public override DenseKets ToDense()
    {
        var columns = ColumnMatrix.ZeroKets(Width, Rank);
        for (var column = 0; column < Kets.Length; column++)
        {
            foreach (var (basisState, amplitude) in Kets[column])
                columns[column][basisState.Index] = amplitude;
        }

        return new(Width, columns);
    }

    private static IEnumerable<KetTerm[]> NonzeroColumns(
        ColumnMatrix columns,
        Func<int, BitString> basisStateOf
    )
    {
        List<KetTerm> ket = [];
        for (var column = 0; column < columns.ColumnCount; column++)
        {
            ket.Clear();
            for (var row = 0; row < columns.Height; row++)
            {
                var amplitude = columns[column][row];
                if (ComplexSpan.SquaredMagnitude(amplitude) > EpsilonSquared)
                    ket.Add(new(basisStateOf(row), amplitude));
            }

            if (ket.Count > 0)
                yield return [.. ket];
        }
    }

    private static KetTerm[] Product(KetTerm[] low, int lowWidth, KetTerm[] high)
    {
        var product = new KetTerm[low.Length * high.Length];
        var count = 0;
        foreach (var highTerm in high)
        {
            var highBits = highTerm.BasisState << lowWidth;
            foreach (var lowTerm in low)
            {
                // A new qubit is usually |0⟩, and then a long basis state is shared and not copied.
                var basisState = lowTerm.BasisState;
                if (!highBits.IsZero)
                    basisState |= highBits;
                product[count] = new(basisState, lowTerm.Amplitude * highTerm.Amplitude);
                count++;
            }
        }

        return product;
    }

    private static double SquaredNorm(KetTerm[] ket) =>
        ket.Sum(term => ComplexSpan.SquaredMagnitude(term.Amplitude));

    private IEnumerable<KetTerm[]> CompressSector(Sector sector)
    {
        if (sector.Members.Count > 1)
        {
            var columns = sector.ToMatrix().Compress();
            if (columns.ColumnCount < sector.Members.Count)
                return NonzeroColumns(columns, sector.BasisStateOf);
        }

        return sector.Members.Select(member => Kets[member]);
    }

    /// <summary>
    /// For each value of some positions, the part of each ket that has it, on the kept positions.
    /// </summary>
    private Dictionary<BitString, List<KetTerm[]>> SplitByValue(int[] positions, int[] kept)
    {
        Reserve(Size, Width);
        var valuePlaces = IndexMap.Inverse(positions, Width);
        var keptPlaces = IndexMap.Inverse(kept, Width);
        Dictionary<BitString, List<KetTerm[]>> parts = [];
        foreach (var ket in Kets)
        {
            var groups = ket.GroupBy(
                term => term.BasisState.MoveBits(valuePlaces),
                term => new KetTerm(term.BasisState.MoveBits(keptPlaces), term.Amplitude)
            );
            foreach (var group in groups)
            {
                ref var kets = ref CollectionsMarshal.GetValueRefOrAddDefault(parts, group.Key, out _);
                kets ??= [];
                kets.Add([.. group]);
            }
        }

        return parts;
    }

    /// <summary>The unnormalised state that goes with one result of a measurement.</summary>
    private readonly record struct Part(BitString Bits, List<KetTerm[]> Kets, double Weight);
}
