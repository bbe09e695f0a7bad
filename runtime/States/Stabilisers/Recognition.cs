using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>Finds the tableau of a state from its amplitudes, so it does not matter which gates made it.</summary>
internal static class Recognition
{
    /// <summary>A stabiliser state becomes a tableau well before it is this large, so larger states are not worth a look.</summary>
    private const int MaxAmplitudes = 1 << 12;

    public static Tableau? Of(Form form)
    {
        if (form is Tableau || form.Size > MaxAmplitudes)
            return form as Tableau;
        var sparse = form.ToSparse();
        Dictionary<BitString, double> diagonal = [];
        foreach (var (key, amplitude) in sparse.Kets.SelectMany(ket => ket))
            diagonal[key] = diagonal.GetValueOrDefault(key) + ComplexSpan.Square(amplitude);
        var even = 1.0 / diagonal.Count;
        if (!int.IsPow2(diagonal.Count) || diagonal.Values.Any(chance => Math.Abs(chance - even) > 1e-12))
            return null;

        var origin = diagonal.Keys.First();
        var directions = BasisOf(diagonal.Keys.Select(key => key ^ origin));
        if (directions.Count != BitOperations.Log2((uint)diagonal.Count))
            return null;
        StabiliserGroup group = new([], []);
        foreach (
            var generator in Parities(form.Width, origin, directions)
                .Concat(Flips(sparse, origin, directions, even))
        )
        {
            if (!generator.IsHermitian || group.Project(generator) != Projection.Added)
                return null;
        }

        // The generators were read from a few entries, so the whole state must still be checked.
        Tableau guess = new(form.Width, group);
        return
            guess.Size == diagonal.Count
            && FormPair.Of(guess.ToSparse(), sparse).DistanceBound() <= FormPair.Rounding
            ? guess
            : null;
    }

    private static List<(int Pivot, Pauli Row)> BasisOf(IEnumerable<BitString> vectors) =>
        Support.Echelon(vectors.Select(vector => new Pauli(vector, default)), pauli => pauli.X).Reduced;

    /// <summary>The products of Z that are constant on the basis states in use.</summary>
    private static IEnumerable<Pauli> Parities(
        int width,
        BitString origin,
        List<(int Pivot, Pauli Row)> directions
    ) =>
        from position in Enumerable.Range(0, width).Except(directions.Select(direction => direction.Pivot))
        let z = BitString.Of(
            directions
                .Where(direction => direction.Row.X[position])
                .Select(direction => direction.Pivot)
                .Append(position)
        )
        select new Pauli(default, z, 2 * (z.Overlap(origin) % 2));

    /// <summary>If i^p X^w Z^z fixes ρ, then ρ[k ^ w, k] = i^p (−1)^(z·k) ρ[k, k] for every k.</summary>
    private static IEnumerable<Pauli> Flips(
        SparseKets state,
        BitString origin,
        List<(int Pivot, Pauli Row)> directions,
        double even
    )
    {
        var first = ColumnOf(state, origin);
        var others = directions.ConvertAll(direction => ColumnOf(state, origin ^ direction.Row.X));
        foreach (
            var (_, flip) in BasisOf(
                first.Where(entry => entry.Value.Magnitude > even / 2).Select(entry => entry.Key ^ origin)
            )
        )
        {
            var value = first.GetValueOrDefault(origin ^ flip.X);
            bool Negates(Pauli step, int i) =>
                (others[i].GetValueOrDefault(origin ^ step.X ^ flip.X) * Complex.Conjugate(value)).Real < 0;
            var z = BitString.Of(
                directions
                    .Where((direction, i) => Negates(direction.Row, i))
                    .Select(direction => direction.Pivot)
            );
            yield return new(flip.X, z, (Pauli.PhaseOf(value) + 2 * z.Overlap(origin)) & 3);
        }
    }

    private static Dictionary<BitString, Complex> ColumnOf(SparseKets state, BitString column)
    {
        Dictionary<BitString, Complex> entries = [];
        foreach (var ket in state.Kets)
        {
            var weight = Complex.Conjugate(Array.Find(ket, entry => entry.Key == column).Amplitude);
            foreach (var (key, amplitude) in weight == Complex.Zero ? [] : ket)
                entries[key] = entries.GetValueOrDefault(key) + amplitude * weight;
        }

        return entries;
    }
}
