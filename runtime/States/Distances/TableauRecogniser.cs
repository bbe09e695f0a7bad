using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Representations;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States.Distances;

/// <summary>
/// Finds the tableau of a state from its amplitudes, so it does not matter which gates made it.
/// </summary>
/// <remarks>
/// A stabiliser state is spread evenly over an affine space of basis states. The equations of that
/// space give its generators that have no X, and a few columns of the density matrix give the rest.
/// That is only a guess, so the result is then compared with the whole state.
/// </remarks>
internal sealed class TableauRecogniser
{
    /// <summary>A stabiliser state becomes a tableau well before it is this large.</summary>
    private const int MaxAmplitudes = 1 << 12;

    private const double Tolerance = 1e-12;

    private readonly SparseKets state;

    /// <summary>One basis state of the affine space.</summary>
    private readonly BitString origin;

    /// <summary>A basis of the affine space, as the X bits of Pauli operators.</summary>
    private readonly RowEchelon directions;

    private TableauRecogniser(SparseKets state, IEnumerable<BitString> basisStates)
    {
        this.state = state;
        origin = basisStates.First();
        directions = DirectionsTo(basisStates);
    }

    /// <summary>Null if the state is no stabiliser state, or is too large to test.</summary>
    public static Tableau? Recognise(Representation state)
    {
        if (state is Tableau tableau)
            return tableau;
        if (state.Size > MaxAmplitudes)
            return null;

        var sparse = state.ToSparse();
        var diagonal = DiagonalOf(sparse);
        if (!int.IsPow2(diagonal.Count))
            return null;

        var uniform = 1.0 / diagonal.Count;
        if (diagonal.Values.Any(probability => Math.Abs(probability - uniform) > Tolerance))
            return null;

        TableauRecogniser recogniser = new(sparse, diagonal.Keys);
        if (recogniser.Guess(diagonal.Count) is not { } guess || guess.Size != diagonal.Count)
            return null;
        if (new AmplitudePair(guess.ToSparse(), sparse).DistanceBound() <= StatePair.Epsilon)
            return guess;
        return null;
    }

    private static Dictionary<BitString, double> DiagonalOf(SparseKets state)
    {
        Dictionary<BitString, double> diagonal = [];
        foreach (var (basisState, amplitude) in state.Kets.SelectMany(ket => ket))
        {
            var probability = ComplexSpan.SquaredMagnitude(amplitude);
            diagonal[basisState] = diagonal.GetValueOrDefault(basisState) + probability;
        }

        return diagonal;
    }

    private Tableau? Guess(int basisStates)
    {
        var isAffine = directions.Rows.Count == BitOperations.Log2((uint)basisStates);
        if (!isAffine)
            return null;

        StabiliserGroup group = new();
        foreach (var generator in ParityGenerators().Concat(FlipGenerators(1.0 / basisStates)))
        {
            if (!generator.IsHermitian || group.Project(generator) != Projection.Added)
                return null;
        }

        return new(state.Width, group);
    }

    /// <summary>A basis of the steps from the origin to some basis states.</summary>
    private RowEchelon DirectionsTo(IEnumerable<BitString> basisStates)
    {
        var steps = basisStates.Select(basisState => new Pauli(basisState ^ origin, default));
        return RowEchelon.Of(steps, pauli => pauli.X);
    }

    /// <summary>The products of Z that are constant on the affine space.</summary>
    private IEnumerable<Pauli> ParityGenerators()
    {
        foreach (var position in Enumerable.Range(0, state.Width).Except(directions.Pivots))
        {
            var pivots = directions.PivotsWhere(direction => direction.X[position]);
            var z = BitString.Of(pivots.Append(position));
            yield return new(default, z, 2 * (z.CountCommonOnes(origin) % 2));
        }
    }

    /// <summary>
    /// If i^p X^x Z^z fixes ρ, then ρ[k ^ x, k] = i^p (−1)^(z·k) ρ[k, k] for every k. So the origin's
    /// column shows each x, and a step in each direction shows one bit of z.
    /// </summary>
    /// <param name="uniform">The value of each diagonal entry.</param>
    private IEnumerable<Pauli> FlipGenerators(double uniform)
    {
        var originColumn = ColumnOf(origin);
        var stepColumns = directions.Rows.ConvertAll(direction => ColumnOf(origin ^ direction.Row.X));
        var coherent = originColumn.Where(entry => entry.Value.Magnitude > uniform / 2);
        foreach (var (_, flip) in DirectionsTo(coherent.Select(entry => entry.Key)).Rows)
        {
            var flipped = origin ^ flip.X;
            var atOrigin = originColumn.GetValueOrDefault(flipped);
            List<int> negating = [];
            foreach (var (direction, column) in directions.Rows.Zip(stepColumns))
            {
                var afterStep = column.GetValueOrDefault(flipped ^ direction.Row.X);
                if ((afterStep * Complex.Conjugate(atOrigin)).Real < 0)
                    negating.Add(direction.Pivot);
            }

            var z = BitString.Of(negating);
            var phase = Pauli.PhaseOf(atOrigin) + 2 * z.CountCommonOnes(origin);
            yield return new(flip.X, z, phase & 3);
        }
    }

    /// <summary>One column of the density matrix, by row.</summary>
    private Dictionary<BitString, Complex> ColumnOf(BitString column)
    {
        Dictionary<BitString, Complex> entries = [];
        foreach (var ket in state.Kets)
        {
            var term = Array.Find(ket, each => each.BasisState == column);
            var weight = Complex.Conjugate(term.Amplitude);
            if (weight == Complex.Zero)
                continue;

            foreach (var (row, amplitude) in ket)
                entries[row] = entries.GetValueOrDefault(row) + amplitude * weight;
        }

        return entries;
    }
}
