using Qplc.Runtime.Rounding;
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
    Tracking tracking,
    double maxProducts
)
{
    private const int MaxUnknowns = 4096;

    /// <summary>A share of an observable's largest value that is only rounding.</summary>
    private const double ObservableEpsilon = 1e-13;

    /// <summary>
    /// The error that a round of some dozens of gates can add to a state that varies. It never decays
    /// if the loop conserves it.
    /// </summary>
    private const double RoundingPerRound = 1e-14;

    /// <summary>The share of a node's visits that is too small to need a ket of its own.</summary>
    private const double NegligibleShare = 1e-16;

    /// <summary>The space of each node, or null for one that no state reaches.</summary>
    private readonly StateSpace?[] spaces = new StateSpace?[start.Count];

    /// <summary>The nodes whose spaces have grown since a round was last run from them.</summary>
    private readonly Queue<int> grown = new();

    /// <summary>The qubits that some round has rounded to a classical value.</summary>
    private readonly HashSet<int> roundedQubits = [];

    /// <summary>The worst that any one round has done.</summary>
    private RoundingLog worstRound;

    /// <summary>How far a round can move a state without the spaces showing it.</summary>
    private double UnseenDrift => spaces.Max(space => space?.Drift ?? 0);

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
        var live = LiveSubspaces.Find(dimensions, images, ObservableEpsilon);
        if (live.Select(subspace => subspace.ColumnCount).SequenceEqual(dimensions))
            return SolveOn(whole, images);
        if (RunFromBasisStates(live) is not { } liveImages)
            return null;
        if (SolveOn(live, liveImages) is not { } solution)
            return null;
        return JudgeTrap(live, solution);
    }

    /// <summary>Keeps a solution's claim that some states never leave only if rounding allows it.</summary>
    private LoopSolution JudgeTrap(ColumnMatrix[] live, LoopSolution solution)
    {
        // The visits leave out the trapped states, so with a leak they may be wrong by any amount.
        if (!Enumerable.Range(0, live.Length).All(node => IsTrapClosed(node, live)))
            return solution with { Rounding = double.PositiveInfinity };

        var roundAndDrift = worstRound + new RoundingLog(Drift: UnseenDrift);
        if (roundAndDrift.HiddenChance > 0)
            return solution with { Diverge = 0, Unresolved = solution.Diverge };
        return solution;
    }

    /// <summary>
    /// Runs a round from a node's trapped states alone. Beside the live ones, a rare way out would
    /// be lost in the rounding of a common one.
    /// </summary>
    private bool IsTrapClosed(int node, ColumnMatrix[] live)
    {
        var dimension = spaces[node]?.Dimension ?? 0;
        if (live[node].ColumnCount == dimension)
            return true;
        if (ImageOf(node, ColumnMatrix.Identity(dimension).OrthogonalTo(live[node])) is not { } image)
            return false;

        var leak = image.Exit + LiveSubspaces.ProbabilityIn(live, image);
        return leak <= worstRound.Floor;
    }

    /// <summary>Runs a round, and notes what it may have rounded away.</summary>
    private LoopRound? RunRound(int node, QuantumState state)
    {
        var before = RoundingWatch.Log;
        var round = RoundingWatch.CollectRoundedQubits(roundedQubits, () => runRound(node, state));
        worstRound = RoundingLog.Max(worstRound, RoundingWatch.Log - before);
        return round;
    }

    /// <summary>Grows the spaces until a round from anywhere in each stays inside them.</summary>
    private bool FindSpaces()
    {
        foreach (var (node, state) in start.Index())
        {
            if (state is not null && !TryInclude(node, state))
                return false;
        }

        while (grown.TryDequeue(out var node))
        {
            if (RunRound(node, spaces[node]!.Probe()) is not { } round)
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
        var space = spaces[node] ?? new(state.Table.Clone(), tracking, roundedQubits);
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

    private RoundImage? ImageOf(int node, ColumnMatrix kets)
    {
        if (RunRound(node, spaces[node]!.StateOf(kets)) is not { } round)
            return null;

        // Factors that are independent in a mixture may be joined in a pure state. The space would
        // then have to grow, which would spoil the images so far.
        foreach (var (next, state) in round.Staying)
        {
            if (spaces[next]?.Include(state) != Growth.None)
                return null;
        }

        // A density matrix leaves noise where a probability should be zero.
        var exit = round.Exit;
        if (worstRound.CoarseSteps > 0 && exit < worstRound.Floor)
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

        var rounding = ErrorPerVisit(subspaces) * Math.Abs(visits.Sum());
        if (subspaces.Any(subspace => subspace.Height > 1))
            rounding += RoundingPerRound;

        var trappedLater = visits.Zip(moves, (count, move) => count * move.Trapped).Sum();
        var diverge = Math.Max(0, initial.Trapped + trappedLater);
        var states = new QuantumState?[subspaces.Length];
        for (var node = 0; node < states.Length; node++)
            states[node] = SumOfVisits(node, subspaces[node], visits[unknowns.RangeOf(node)]);
        return new(states, diverge, Unresolved: 0, rounding);
    }

    /// <summary>
    /// With one live state at each node, the loop is a classical Markov chain. Solving that subtracts
    /// nothing, so the only error is in what the rounds themselves have missed.
    /// </summary>
    private double ErrorPerVisit(ColumnMatrix[] subspaces)
    {
        var missed = worstRound.HiddenChance + worstRound.Drift + UnseenDrift;
        var mayLeakUnseen = worstRound.HiddenChance > 0 && subspaces.Any(subspace => subspace.Height > 1);
        if (mayLeakUnseen || subspaces.Any(subspace => subspace.ColumnCount > 1))
            return missed + RoundingPerRound;
        return missed;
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
