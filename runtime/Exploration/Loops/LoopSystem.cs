using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>One round from a state of probability 1: what stays in the loop, by place, and the probability that leaves.</summary>
internal sealed record LoopRound(List<(int Place, QuantumState State)> Staying, double Exit);

/// <summary>For each place, the sum of all its states that can still leave. The rest of the probability diverges.</summary>
internal sealed record LoopSolution(QuantumState?[] Visits, double Diverge, double Rounding);

/// <summary>The linear system of one loop, whose configurations are the places 0, 1, ...</summary>
/// <param name="start">The state now at each place, if any.</param>
/// <param name="run">Gives null when the budget is spent.</param>
/// <param name="maxProducts">The budget for the elimination.</param>
internal sealed class LoopSystem(
    List<QuantumState?> start,
    Func<int, QuantumState, LoopRound?> run,
    double maxProducts
)
{
    private const int MaxUnknowns = 4096;

    /// <summary>What rounding can leave of a probability that comes from a matrix and not from kets.</summary>
    private const double MatrixRounding = 1e-14;

    /// <summary>
    /// The error that a round of some dozens of gates can add to a state that varies. It never decays where the loop conserves it.
    /// </summary>
    private const double RoundingPerRound = 1e-14;

    /// <summary>A loop whose error could be more than this is not solved.</summary>
    private const double MaxRounding = 1e-3;

    private readonly StateSpace?[] spaces = new StateSpace?[start.Count];

    public LoopSolution? Solve()
    {
        if (!FindSpaces())
            return null;
        var whole = Array.ConvertAll(spaces, space => ColumnMatrix.Identity(space?.Dimension ?? 0));
        if (Probe(whole) is not { } probes)
            return null;

        // States that can never leave would be visited for ever. No other part depends on them, so they count as one more way out.
        var live = LiveParts(probes);
        if (live.Zip(whole).All(each => each.First.Count == each.Second.Count))
            return Solve(whole, probes);
        return Probe(live) is { } liveProbes ? Solve(live, liveProbes) : null;
    }

    private static double Weight(ColumnMatrix kets) => ComplexSpan.SquaredNorm(kets.Values);

    /// <summary>Grows the spaces until a round from the even mixture of each stays inside them.</summary>
    private bool FindSpaces()
    {
        Queue<int> grown = new();
        bool Include(int place, QuantumState state)
        {
            var isNew = spaces[place] is null;
            if (
                ((spaces[place] ??= new(state.Table.Clone())).Include(state) || isNew)
                && !grown.Contains(place)
            )
                grown.Enqueue(place);
            return !spaces[place]!.IsTooLarge;
        }

        if (!start.Index().All(each => each.Item is null || Include(each.Index, each.Item)))
            return false;
        while (grown.TryDequeue(out var place))
        {
            var round = run(place, spaces[place]!.StateOf(ColumnMatrix.Identity(spaces[place]!.Dimension)));
            if (round?.Staying.TrueForAll(each => Include(each.Place, each.State)) != true)
                return false;
        }

        var unknowns = spaces.Sum(space => Math.Pow(space?.Dimension ?? 0, 2));
        return unknowns <= MaxUnknowns
            && unknowns * spaces.Max(space => Math.Pow(space?.Dimension ?? 0, 4)) / 3 <= maxProducts;
    }

    /// <summary>A round from each state of the tomographic basis of each part.</summary>
    private List<Image>[]? Probe(ColumnMatrix[] parts)
    {
        var images = Array.ConvertAll(parts, _ => new List<Image>());
        foreach (var (place, part) in parts.Index())
        {
            for (var number = 0; number < part.Count * part.Count; number++)
            {
                // Factors that are independent in a mixture may be joined in a pure state, and then the space must still grow.
                if (
                    run(place, spaces[place]!.StateOf(part.Times(Tomography.Ket(part.Count, number))))
                        is not { } round
                    || round.Staying.Exists(each => spaces[each.Place]?.Include(each.State) != false)
                )
                {
                    return null;
                }

                var exit = round.Exit < MatrixRounding && spaces[place]!.HasMixedFactors ? 0 : round.Exit;
                images[place]
                    .Add(
                        new(
                            round.Staying.ConvertAll(each =>
                                (each.Place, spaces[each.Place]!.Coordinates(each.State))
                            ),
                            exit
                        )
                    );
            }
        }

        return images;
    }

    /// <summary>For each place, the subspace orthogonal to the states that never leave. It grows backwards from the exits.</summary>
    private ColumnMatrix[] LiveParts(List<Image>[] probes)
    {
        var live = Array.ConvertAll(spaces, space => new ColumnMatrix(
            [],
            Math.Max(1, space?.Dimension ?? 0)
        ));
        bool Grow(int place, Func<Image, double> chance)
        {
            var (size, known) = (spaces[place]?.Dimension ?? 0, live[place]);
            if (known.Count == size)
                return false;
            var chances = probes[place].Select(chance).ToArray();
            if (chances.Max() is var most && most <= Form.Impossible)
                return false;
            var observable = Tomography.Observable(size, Array.ConvertAll(chances, each => each / most));
            var support = observable.CholeskyFactor(least: 10 * MatrixRounding)!.Value;
            live[place] = known.Concatenate(
                1,
                known.Residue(known.Residue(support).Basis(10 * MatrixRounding)).Basis(),
                1
            );
            return live[place].Count > known.Count;
        }

        double Onward(Image image) =>
            image.Staying.Sum(each =>
                live[each.Place].Count == 0 ? 0 : Weight(live[each.Place].GramMatrix(each.Kets))
            );
        var places = Enumerable.Range(0, live.Length).ToList();
        for (var grown = places.Count(place => Grow(place, image => image.Exit)); grown > 0; places.Reverse())
            grown = places.Count(place => Grow(place, Onward));
        return live;
    }

    private LoopSolution? Solve(ColumnMatrix[] parts, List<Image>[] probes)
    {
        var offsets = new int[parts.Length + 1];
        for (var place = 0; place < parts.Length; place++)
            offsets[place + 1] = offsets[place] + probes[place].Count;

        // The weights of some states on the live parts' bases, and their probability outside those parts.
        (double[] Weights, double Trapped) Resolve(IEnumerable<(int Place, ColumnMatrix Kets)> states)
        {
            var (weights, trapped) = (new double[offsets[^1]], 0.0);
            foreach (var (place, kets) in states)
            {
                if (parts[place].Count > 0)
                    Tomography.AddWeights(
                        parts[place].GramMatrix(kets).Outer(),
                        weights.AsSpan(offsets[place])
                    );
                if (parts[place].Count < kets.Height)
                    trapped += Weight(parts[place].Residue(kets));
            }

            return (weights, trapped);
        }

        var images = probes.SelectMany(each => each).ToList();
        var moves = images.ConvertAll(image => Resolve(image.Staying));
        var occupied = start.Index().Where(each => each.Item is not null);
        var first = Resolve(
            occupied.Select(each => (each.Index, spaces[each.Index]!.Coordinates(each.Item!)))
        );
        double[] exits = [.. images.Zip(moves, (image, move) => image.Exit + move.Trapped)];
        if (
            AbsorbingChain.Visits([.. moves.Select(move => move.Weights)], exits, first.Weights, maxProducts)
            is not { } visits
        )
            return null;

        var diverge = Math.Max(
            0,
            first.Trapped + visits.Zip(moves, (count, move) => count * move.Trapped).Sum()
        );
        var rounding = parts.Any(part => part.Height > 1) ? RoundingPerRound * Math.Abs(visits.Sum()) : 0;
        QuantumState? StateAt(ColumnMatrix part, int place)
        {
            var weights = visits[offsets[place]..offsets[place + 1]];
            if (weights.Sum() is var trace && trace <= 0)
                return null;
            var kets = Tomography
                .Sum(part.Count, Array.ConvertAll(weights, weight => weight / trace))
                .CholeskyFactor(least: 1e-16)!
                .Value;
            return new(spaces[place]!.StateOf(part.Times(kets)).Table, trace);
        }

        return rounding <= MaxRounding ? new([.. parts.Select(StateAt)], diverge, rounding) : null;
    }

    /// <summary>A <see cref="LoopRound"/> with each state as kets in its space's basis.</summary>
    private sealed record Image(List<(int Place, ColumnMatrix Kets)> Staying, double Exit);
}
