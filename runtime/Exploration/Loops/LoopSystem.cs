using Qplc.Runtime.States;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>Builds and solves the linear system of one loop. Its configurations are the nodes.</summary>
/// <remarks>
/// <list type="number">
/// <item>Find the <see cref="StateSpace"/> of each node.</item>
/// <item>Run a round from each state of a basis of each space, which gives the round's matrix.</item>
/// <item>Keep only the <see cref="LiveSubspaces"/>, from which the loop can still end.</item>
/// <item>Solve for the visits to each basis state, as in an <see cref="AbsorbingChain"/>.</item>
/// </list>
/// </remarks>
/// <param name="start">The state that is now at each node, if any.</param>
/// <param name="runRound">Runs a round from a node. It gives null when the budget is spent.</param>
/// <param name="maxProducts">The budget for the elimination, in multiplications.</param>
internal sealed class LoopSystem(
    List<QuantumState?> start,
    Func<int, QuantumState, LoopRound?> runRound,
    double maxProducts
)
{
    private const int MaxUnknowns = 4096;

    /// <summary>What rounding can leave of a probability that comes from a density matrix.</summary>
    private const double MatrixEpsilon = 1e-14;

    /// <summary>
    /// The error that a round of some dozens of gates can add to a state that varies. It never decays
    /// if the loop conserves it.
    /// </summary>
    private const double RoundingPerRound = 1e-14;

    /// <summary>A loop whose error could be more than this is not solved.</summary>
    private const double MaxRounding = 1e-3;

    /// <summary>The share of a node's visits that is too small to need a ket of its own.</summary>
    private const double NegligibleShare = 1e-16;

    /// <summary>The space of each node, or null for one that no state reaches.</summary>
    private readonly StateSpace?[] spaces = new StateSpace?[start.Count];

    /// <summary>The nodes whose spaces have grown since a round was last run from them.</summary>
    private readonly Queue<int> grown = new();

    /// <summary>Null if the loop is too large to solve, or the budget runs out.</summary>
    public LoopSolution? Solve()
    {
        if (!FindSpaces())
            return null;

        var dimensions = Array.ConvertAll(spaces, space => space?.Dimension ?? 0);
        if (!IsAffordable(dimensions))
            return null;

        var whole = Array.ConvertAll(dimensions, ColumnMatrix.Identity);
        if (RunFromBasisStates(whole) is not { } images)
            return null;

        // States that can never leave would be visited for ever. Nothing else depends on them, so
        // falling into them counts as one more way out.
        var live = LiveSubspaces.Find(dimensions, images, 10 * MatrixEpsilon);
        if (live.Select(subspace => subspace.ColumnCount).SequenceEqual(dimensions))
            return SolveOn(whole, images);
        if (RunFromBasisStates(live) is not { } liveImages)
            return null;
        return SolveOn(live, liveImages);
    }

    /// <summary>Grows the spaces until a round from the even mixture of each stays inside them.</summary>
    private bool FindSpaces()
    {
        foreach (var (node, state) in start.Index())
        {
            if (state is not null && !TryInclude(node, state))
                return false;
        }

        while (grown.TryDequeue(out var node))
        {
            var space = spaces[node]!;
            var evenMixture = space.StateOf(ColumnMatrix.Identity(space.Dimension));
            if (runRound(node, evenMixture) is not { } round)
                return false;
            if (!round.Staying.TrueForAll(next => TryInclude(next.Node, next.State)))
                return false;
        }

        return true;
    }

    /// <summary>Grows a node's space to hold a state. False if that would be too large.</summary>
    private bool TryInclude(int node, QuantumState state)
    {
        var isNew = spaces[node] is null;
        var space = spaces[node] ?? new(state.Table.Clone());
        spaces[node] = space;

        var growth = space.Include(state);
        if (growth == Growth.TooLarge)
            return false;
        if ((isNew || growth == Growth.Grew) && !grown.Contains(node))
            grown.Enqueue(node);
        return true;
    }

    /// <summary>A space of dimension d has d² unknowns, and eliminating each takes about d⁴/3.</summary>
    private bool IsAffordable(int[] dimensions)
    {
        var unknowns = dimensions.Sum(dimension => Math.Pow(dimension, 2));
        var products = unknowns * Math.Pow(dimensions.Max(), 4) / 3;
        return unknowns <= MaxUnknowns && products <= maxProducts;
    }

    /// <summary>A round from each state of the tomographic basis of each node's subspace.</summary>
    private List<RoundImage>[]? RunFromBasisStates(ColumnMatrix[] subspaces)
    {
        var images = new List<RoundImage>[subspaces.Length];
        foreach (var (node, subspace) in subspaces.Index())
        {
            images[node] = [];
            var dimension = subspace.ColumnCount;
            for (var number = 0; number < dimension * dimension; number++)
            {
                if (ImageOf(node, subspace.Times(Tomography.Ket(dimension, number))) is not { } image)
                    return null;
                images[node].Add(image);
            }
        }

        return images;
    }

    private RoundImage? ImageOf(int node, ColumnMatrix ket)
    {
        var space = spaces[node]!;
        if (runRound(node, space.StateOf(ket)) is not { } round)
            return null;

        // Factors that are independent in a mixture may be joined in a pure state. The space would
        // then have to grow, which would spoil the images so far.
        foreach (var (next, state) in round.Staying)
        {
            if (spaces[next]?.Include(state) != Growth.None)
                return null;
        }

        var exit = round.Exit;
        if (exit < MatrixEpsilon && space.HasMixedFactors)
            exit = 0;
        return new(round.Staying.ConvertAll(next => CoordinatesOf(next.Node, next.State)), exit);
    }

    private NodeKets CoordinatesOf(int node, QuantumState state) =>
        new(node, spaces[node]!.Coordinates(state));

    private LoopSolution? SolveOn(ColumnMatrix[] subspaces, List<RoundImage>[] imagesByNode)
    {
        LoopUnknowns unknowns = new(subspaces);
        var images = imagesByNode.SelectMany(each => each).ToList();
        var moves = images.ConvertAll(image => unknowns.Decompose(image.Staying));
        var initial = unknowns.Decompose(StartKets());
        double[][] matrix = [.. moves.Select(move => move.Weights)];
        var exits = new double[images.Count];
        for (var i = 0; i < exits.Length; i++)
            exits[i] = images[i].Exit + moves[i].Trapped;
        if (AbsorbingChain.Visits(matrix, exits, initial.Weights, maxProducts) is not { } visits)
            return null;

        var rounding = 0.0;
        if (subspaces.Any(subspace => subspace.Height > 1))
            rounding = RoundingPerRound * Math.Abs(visits.Sum());
        if (rounding is not <= MaxRounding)
            return null;

        var trappedLater = visits.Zip(moves, (count, move) => count * move.Trapped).Sum();
        var diverge = Math.Max(0, initial.Trapped + trappedLater);
        var states = new QuantumState?[subspaces.Length];
        for (var node = 0; node < states.Length; node++)
            states[node] = SumOfVisits(node, subspaces[node], visits[unknowns.RangeOf(node)]);
        return new(states, diverge, rounding);
    }

    private IEnumerable<NodeKets> StartKets()
    {
        foreach (var (node, state) in start.Index())
        {
            if (state is not null)
                yield return CoordinatesOf(node, state);
        }
    }

    /// <summary>The sum of a subspace's basis states, each times the visits to it.</summary>
    private QuantumState? SumOfVisits(int node, ColumnMatrix subspace, double[] visits)
    {
        var trace = visits.Sum();
        if (trace <= 0)
            return null;

        var shares = Array.ConvertAll(visits, count => count / trace);
        var kets = Tomography.WeightedSum(subspace.ColumnCount, shares).CholeskyFactor(NegligibleShare);
        var normalised = spaces[node]!.StateOf(subspace.Times(kets));
        return new(normalised.Table, trace);
    }
}
