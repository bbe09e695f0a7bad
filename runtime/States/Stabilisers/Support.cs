using System.Numerics;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>
/// The basis states of a stabiliser state. A sum of shifts takes the origin to one ket, and flips reach the rest of that ket.
/// </summary>
internal sealed class Support
{
    public Support(int width, IEnumerable<Pauli> generators)
    {
        var (flips, diagonal) = Echelon(generators, pauli => pauli.X);
        var flipped = BitString.Of(flips.Select(flip => flip.Pivot));

        // Each ket has one basis state that is 0 at the flips' pivots. There the diagonal generators are equations on the other bits.
        var (equations, _) = Echelon(diagonal, pauli => (pauli.Z | flipped) ^ flipped);
        var bound = flipped | BitString.Of(equations.Select(equation => equation.Pivot));
        BitString Pivots(Func<Pauli, bool> test) =>
            BitString.Of(equations.Where(each => test(each.Row)).Select(each => each.Pivot));
        Flips = flips.ConvertAll(flip => flip.Row);
        Origin = Pivots(row => row.Phase != 0);
        var unbound = Enumerable.Range(0, width).Where(position => !bound[position]);
        Shifts = [.. unbound.Select(free => BitString.Bit(free) | Pivots(row => row.Z[free]))];
    }

    public BitString Origin { get; }

    public List<Pauli> Flips { get; }

    public List<BitString> Shifts { get; }

    /// <summary>Everything that some of the steps reach, by a Gray code. Each step must undo itself.</summary>
    public static IEnumerable<T> Span<T, TStep>(T start, List<TStep> steps, Func<T, TStep, T> take)
    {
        yield return start;
        for (var count = 1L; BitOperations.TrailingZeroCount(count) < steps.Count; count++)
            yield return start = take(start, steps[BitOperations.TrailingZeroCount(count)]);
    }

    /// <summary>Gauss-Jordan elimination on some bits of each row. Rows with none of those bits left are given apart.</summary>
    public static (List<(int Pivot, Pauli Row)> Reduced, List<Pauli> Spent) Echelon(
        IEnumerable<Pauli> rows,
        Func<Pauli, BitString> bitsOf
    )
    {
        List<(int Pivot, Pauli Row)> reduced = [];
        List<BitString> bits = [];
        List<Pauli> spent = [];
        foreach (var given in rows)
        {
            var (row, own) = (given, bitsOf(given));
            for (var i = 0; i < reduced.Count; i++)
            {
                if (own[reduced[i].Pivot])
                    (row, own) = (row * reduced[i].Row, own ^ bits[i]);
            }

            if (own.IsZero)
            {
                spent.Add(row);
                continue;
            }

            var pivot = own.Ones().Last();
            for (var i = 0; i < reduced.Count; i++)
            {
                if (bits[i][pivot])
                    (reduced[i], bits[i]) = ((reduced[i].Pivot, reduced[i].Row * row), bits[i] ^ own);
            }

            reduced.Add((pivot, row));
            bits.Add(own);
        }

        return (reduced, spent);
    }
}
