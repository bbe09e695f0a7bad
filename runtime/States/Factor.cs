using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace Qplc.Runtime.States;

/// <summary>The density matrix Σ |k⟩⟨k| of some qubits, immutable. Qubit number i of the list is bit i of a basis state.</summary>
internal sealed class Factor(ImmutableArray<int> qubits, ImmutableArray<Ket> kets)
{
    private const long MostAmplitudes = 1L << 26;

    public ImmutableArray<int> Qubits { get; } = qubits;

    public ImmutableArray<Ket> Kets { get; } = kets;

    public double Trace => Kets.Sum(ket => ket.SquaredNorm);

    private int Width => Qubits.Length;

    private long Size => Kets.Sum(ket => (long)ket.Size);

    public static Factor Basis(int qubit, bool value) => new([qubit], [Ket.Of(1, 1, [(value ? 1 : 0, 1)])]);

    public static Factor Product(IEnumerable<Factor> factors) =>
        factors
            .OrderByDescending(factor => factor.Width)
            .Aggregate(
                (a, b) =>
                {
                    var width = a.Width + b.Width;
                    if (a.Size * b.Size > MostAmplitudes)
                        throw Ket.TooLargeToHold(width);
                    var kets =
                        from x in a.Kets
                        from y in b.Kets
                        let high = y.Entries.ToList()
                        select Ket.Of(
                            width,
                            x.Entries.LongCount() * high.Count,
                            x.Entries.SelectMany(_ => high, (l, h) => (l.Key | (h.Key << a.Width), l.Amplitude * h.Amplitude))
                        );
                    return new(a.Qubits.AddRange(b.Qubits), [.. kets]);
                }
            );

    /// <summary>The kets as the columns of a matrix, with a row for each basis state that any of them uses.</summary>
    public static (Matrix<Complex> Columns, List<BigInteger> Keys) Tabulate(ImmutableArray<Ket> kets, int width)
    {
        var keys = kets.SelectMany(ket => ket.Entries).Select(entry => entry.Key).Distinct().ToList();
        if ((long)keys.Count * kets.Length > MostAmplitudes)
            throw Ket.TooLargeToHold(width);
        var rows = keys.Index().ToDictionary(key => key.Item, key => key.Index);
        var columns = Matrix<Complex>.Build.Dense(keys.Count, kets.Length);
        foreach (var (column, ket) in kets.Index())
        {
            foreach (var (key, amplitude) in ket.Entries)
                columns[rows[key], column] = amplitude;
        }

        return (columns, keys);
    }

    /// <summary>Orthonormal columns that span the vectors, leaving out what is shorter than <paramref name="least"/>.</summary>
    public static Matrix<Complex> Span(IEnumerable<ComplexVector> vectors, double least)
    {
        List<ComplexVector> basis = [];
        foreach (var vector in vectors.OrderByDescending(vector => vector.L2Norm()).TakeWhile(vector => basis.Count < vector.Count))
        {
            // Gram-Schmidt needs a second pass to stay orthogonal.
            var rest = basis.Concat(basis).Aggregate(vector, (left, unit) => left - unit * unit.ConjugateDotProduct(left));
            if (rest.L2Norm() > least)
                basis.Add(rest / rest.L2Norm());
        }

        return Matrix<Complex>.Build.DenseOfColumnVectors(basis);
    }

    public Factor Scale(double weight) => new(Qubits, [.. Kets.Select(ket => ket.Scale(Math.Sqrt(weight)))]);

    public Factor Apply(Complex[] matrix, IEnumerable<int> targets, IEnumerable<int> controls)
    {
        int[] Positions(IEnumerable<int> labels) => [.. labels.Select(label => Qubits.IndexOf(label))];
        return new(Qubits, [.. Kets.Select(ket => ket.Apply(Width, matrix, Positions(targets), Positions(controls)))]);
    }

    /// <summary>What is left without a qubit, when it has one of these values.</summary>
    public Factor Without(int qubit, params bool[] values) =>
        new(
            Qubits.Remove(qubit),
            [.. values.SelectMany(value => Kets.Select(ket => ket.Project(Width, Qubits.IndexOf(qubit), value))).Where(ket => ket.Size > 0)]
        );

    /// <summary>The same state, with its qubits listed in another order.</summary>
    public Factor Ordered(ImmutableArray<int> order)
    {
        if (order.SequenceEqual(Qubits))
            return this;
        var from = Qubits.Index().ToDictionary(qubit => qubit.Item, qubit => qubit.Index);
        BigInteger Permute(BigInteger key) =>
            order.Reverse().Aggregate(BigInteger.Zero, (sum, qubit) => (sum << 1) + (Ket.IsSet(key, from[qubit]) ? 1 : 0));
        return new(
            order,
            [.. Kets.Select(ket => Ket.Of(Width, ket.Size, ket.Entries.Select(entry => (Permute(entry.Key), entry.Amplitude))))]
        );
    }

    /// <summary>The same state, with no more kets than its rank. K and KW give the same matrix when W spans the rows of K.</summary>
    public Factor Compressed()
    {
        if (Kets.Length == 1)
            return this;
        var (columns, keys) = Tabulate(Kets, Width);
        var fewer = columns * Span(columns.Conjugate().EnumerateRows(), 1e-10 * Math.Sqrt(Trace));
        return fewer.ColumnCount == Kets.Length
            ? this
            : new(Qubits, [.. fewer.EnumerateColumns().Select(column => Ket.Of(Width, keys.Count, keys.Zip(column)))]);
    }
}
