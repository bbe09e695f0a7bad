using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>Decides which representation of a state is cheapest, and converts to it.</summary>
internal static class RepresentationCosts
{
    /// <summary>Up to this many qubits, amplitudes are always cheap enough.</summary>
    public const int MaxSmallWidth = 8;

    /// <summary>Past this many amplitudes, a tableau is quicker.</summary>
    private const int MaxSmallSize = 1 << 10;

    /// <summary>A sparse amplitude costs about as much time as this many dense ones.</summary>
    private const int SparseCost = 32;

    /// <summary>Kets round far less than a matrix, so this many are kept even if it is smaller.</summary>
    private const int FewKets = 8;

    /// <summary>Past this many qubits, a matrix is too large to choose for its speed.</summary>
    private const int MaxQuickMatrixWidth = 10;

    public static bool FavoursTableau(int width, double size) => width > MaxSmallWidth && size > MaxSmallSize;

    /// <summary>Whether dense kets are cheaper than sparse ones.</summary>
    public static bool FavoursDense(int width, double rank, double size) =>
        Math.ScaleB(rank, width) <= SparseCost * size;

    /// <summary>Whether dense kets are cheaper for the kets of two states together.</summary>
    public static bool FavoursDense(Representation first, Representation second) =>
        FavoursDense(first.Width, first.Rank + second.Rank, first.Size + second.Size);

    /// <summary>
    /// Whether a density matrix is cheaper than dense kets. Kets make gates cheaper by a factor of
    /// 2^width / rank, but merging them costs rank² × 2^width against a matrix's 4^width.
    /// </summary>
    public static bool FavoursMatrix(int width, double rank)
    {
        if (rank <= FewKets)
            return false;
        if (width <= MaxQuickMatrixWidth)
            return rank * rank >= Math.ScaleB(4, width);
        return rank >= Math.ScaleB(1, width - 3);
    }

    /// <summary>The cheapest of the representations that store amplitudes.</summary>
    public static Representation ToAmplitudes(this Representation state)
    {
        if (!FavoursDense(state.Width, state.Rank, state.Size))
            return state.ToSparse();
        if (FavoursMatrix(state.Width, state.Rank))
            return state.ToDensity();
        return state.ToDense();
    }

    /// <summary>The cheapest representation of a state whose rank or width may have changed.</summary>
    public static Representation Simplify(this Representation state) =>
        state switch
        {
            Tableau { Width: > MaxSmallWidth } => state,
            Tableau => state.ToAmplitudes(),
            DensityMatrix { Rank: <= FewKets } => state.ToDense(),
            DensityMatrix => state,
            DenseKets dense => SimplifyDense(dense),
            SparseKets sparse => sparse.Compress().ToAmplitudes(),
            _ => throw UnknownKind(state),
        };

    /// <summary>
    /// Looks for a fall in rank or in nonzero amplitudes. That takes a sweep of the state, which is
    /// worth while before a tensor product multiplies its size.
    /// </summary>
    public static Representation Shrink(this Representation state) =>
        state switch
        {
            DensityMatrix density => ToKetsIfLowRank(density),
            DenseKets { IsFreshProduct: true } => state,
            DenseKets dense => ToSparseIfMostlyZero(dense),
            SparseKets or Tableau => state,
            _ => throw UnknownKind(state),
        };

    private static Representation SimplifyDense(DenseKets dense)
    {
        if (FavoursMatrix(dense.Width, dense.Rank / 2))
            return dense.ToDensity().Simplify();

        DenseKets compressed = new(dense.Width, dense.Kets.Compress());
        return ToSparseIfMostlyZero(compressed).ToAmplitudes();
    }

    private static Representation ToKetsIfLowRank(DensityMatrix density)
    {
        var maxRank = 1 << (density.Width / 2 + 1);
        if (density.Matrix.LowRankCholeskyFactor(maxRank) is not { } kets)
            return density;
        return ToSparseIfMostlyZero(new(density.Width, kets));
    }

    private static Representation ToSparseIfMostlyZero(DenseKets dense)
    {
        var maxNonzero = dense.Size / (2 * SparseCost);
        var nonzero = 0;
        foreach (var amplitude in dense.Kets.Values)
        {
            if (ComplexSpan.SquaredMagnitude(amplitude) > Representation.EpsilonSquared)
                nonzero++;
            if (nonzero > maxNonzero)
                return dense;
        }

        return dense.ToSparse();
    }

    private static ArgumentException UnknownKind(Representation state) =>
        new($"There is no cost model for {state}.", nameof(state));
}
