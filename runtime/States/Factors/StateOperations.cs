using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Distances;
using Qplc.Runtime.States.Representations;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States.Factors;

/// <summary>
/// Operations on states in any representation. Each gives its result in the cheapest one, and shares
/// nothing mutable with its arguments unless it says so.
/// </summary>
internal static class StateOperations
{
    public static Representation BasisState(int width, BitString bits)
    {
        if (!RepresentationCosts.FavoursDense(width, rank: 1, size: 1))
        {
            KetTerm[] terms = [new(bits, 1)];
            return new SparseKets(width, [terms]);
        }

        var ket = ColumnMatrix.ZeroKets(width, 1);
        ket.Values[bits.Index] = 1;
        return new DenseKets(width, ket);
    }

    /// <summary>The tensor product, with the first state at the low positions.</summary>
    /// <param name="nextGate">No tableau is made if this gate would only expand it again.</param>
    public static Representation Product(Representation low, Representation high, Operator? nextGate = null)
    {
        var width = low.Width + high.Width;
        if (width > RepresentationCosts.MaxSmallWidth)
        {
            low = low.Shrink();
            high = high.Shrink();
        }

        if (TryTableauProduct(low, high, nextGate) is { } tableau)
            return tableau;

        var rank = low.Rank * high.Rank;
        if (!RepresentationCosts.FavoursDense(width, rank, low.Size * high.Size))
            return SparseKets.Product(low.ToSparse(), high.ToSparse());
        if (RepresentationCosts.FavoursMatrix(width, rank))
            return DensityMatrix.Product(low.ToDensity(), high.ToDensity());
        return DenseKets.Product(low.ToDense(), high.ToDense());
    }

    /// <summary>Applies a gate, perhaps in place, so nothing else may share the state.</summary>
    public static Representation Apply(Representation state, Operator gate)
    {
        var after = state.Apply(gate);
        var sparseKetsGrew = after is SparseKets && state is not Tableau && after.Size > state.Size;
        if (!sparseKetsGrew)
            return after;

        var isLarge = RepresentationCosts.FavoursTableau(after.Width, after.Size);
        if (isLarge && TableauRecogniser.Recognise(after) is { } tableau)
            return tableau;
        return after.ToAmplitudes();
    }

    /// <summary>Σ K ρ K†.</summary>
    public static Representation ApplyChannel(
        Representation state,
        IReadOnlyList<Complex[]> kraus,
        int[] targets
    )
    {
        if (state is Tableau)
            state = state.ToAmplitudes();

        var likelyRank = state.Rank * kraus.Count / 2;
        var becomesMatrix =
            RepresentationCosts.FavoursDense(state.Width, state.Rank, state.Size)
            && RepresentationCosts.FavoursMatrix(state.Width, likelyRank);
        if (becomesMatrix || state is DensityMatrix)
            return state.ToDensity().ApplyChannel(kraus, targets).Simplify();

        return kraus
            .Select(matrix => state.Copy().Apply(new(matrix, targets, [])))
            .Where(part => part.Rank > 0)
            .Aggregate((sum, part) => Mix(sum, 1, part, 1));
    }

    /// <summary>firstWeight × first + secondWeight × second.</summary>
    public static Representation Mix(
        Representation first,
        double firstWeight,
        Representation second,
        double secondWeight
    )
    {
        if (TableauPair.TryCreate(first, second)?.TryMix(firstWeight, secondWeight) is { } tableau)
            return tableau;

        if (first is DensityMatrix || second is DensityMatrix)
        {
            var firstMatrix = first.ToDensity().Matrix;
            var sum = firstMatrix.WeightedSum(firstWeight, second.ToDensity().Matrix, secondWeight);
            return new DensityMatrix(first.Width, sum);
        }

        // The kets of a mixture are those of its parts, times the roots of their weights.
        var firstScale = Math.Sqrt(firstWeight);
        var secondScale = Math.Sqrt(secondWeight);
        if (RepresentationCosts.FavoursDense(first, second))
        {
            var kets = first.ToDense().Kets.Concatenate(firstScale, second.ToDense().Kets, secondScale);
            return new DenseKets(first.Width, kets).Simplify();
        }

        var firstKets = SparseKets.Scale(first.ToSparse().Kets, firstScale);
        var secondKets = SparseKets.Scale(second.ToSparse().Kets, secondScale);
        return new SparseKets(first.Width, [.. firstKets, .. secondKets]).Simplify();
    }

    private static Tableau? TryTableauProduct(Representation low, Representation high, Operator? nextGate)
    {
        var isWorthTrying =
            low is Tableau
            || high is Tableau
            || RepresentationCosts.FavoursTableau(low.Width + high.Width, low.Size * high.Size);
        if (!isWorthTrying)
            return null;
        if (nextGate is { } gate && CliffordGate.Recognise(gate) is null)
            return null;
        if (TableauRecogniser.Recognise(low) is not { } lowTableau)
            return null;
        if (TableauRecogniser.Recognise(high) is not { } highTableau)
            return null;
        return Tableau.Product(lowTableau, highTableau);
    }
}
