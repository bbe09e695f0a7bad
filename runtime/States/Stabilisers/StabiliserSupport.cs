using System.Numerics;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>
/// The basis states that a stabiliser state can be found in, which form an affine space over GF(2).
/// A mixed state has one ket for each sum of <see cref="Shifts"/>. The ket holds that sum plus
/// <see cref="Origin"/>, and all that <see cref="Flips"/> reach from there.
/// </summary>
internal sealed class StabiliserSupport
{
    private const int StepsPerCancellationCheck = 1 << 16;

    public StabiliserSupport(int width, IEnumerable<Pauli> generators)
    {
        var flips = RowEchelon.Of(generators, pauli => pauli.X);
        var flipPivots = BitString.Of(flips.Pivots);
        Flips = flips.Rows.ConvertAll(flip => flip.Row);

        // Each ket has one basis state that is 0 at the flips' pivots.
        // There, the generators with no X are parity equations on the other bits.
        var equations = RowEchelon.Of(flips.Dependent, pauli => (pauli.Z | flipPivots) ^ flipPivots);
        Origin = BitString.Of(equations.PivotsWhere(row => row.Phase != 0));

        var allPivots = flipPivots | BitString.Of(equations.Pivots);
        foreach (var free in Enumerable.Range(0, width))
        {
            if (allPivots[free])
                continue;
            var dependents = equations.PivotsWhere(row => row.Z[free]);
            Shifts.Add(BitString.Of(dependents.Append(free)));
        }
    }

    public BitString Origin { get; }

    /// <summary>Stabilisers whose X parts are independent.</summary>
    public List<Pauli> Flips { get; }

    public List<BitString> Shifts { get; } = [];

    /// <summary>
    /// All that some subset of the steps reaches, in Gray code order, so that each takes one step.
    /// Each step must undo itself.
    /// </summary>
    public static IEnumerable<T> Span<T, TStep>(T start, List<TStep> steps, Func<T, TStep, T> take)
    {
        var current = start;
        yield return current;
        for (var count = 1L; BitOperations.TrailingZeroCount(count) < steps.Count; count++)
        {
            if (count % StepsPerCancellationCheck == 0)
                WorkScope.ThrowIfCancelled();
            current = take(current, steps[BitOperations.TrailingZeroCount(count)]);
            yield return current;
        }
    }
}
