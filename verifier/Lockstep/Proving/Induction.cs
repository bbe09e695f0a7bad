using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Paths;

namespace Qplc.Verifier.Lockstep.Proving;

/// <summary>
/// Proves every edge of a graph. The invariant of a cut point is that certain pairs of qubits, one
/// of each side, are in the same joint state. They are the pairs that the proofs of its edges need,
/// so the edges into it are proved again whenever it gains some.
/// </summary>
internal sealed class Induction(PathGraph graph, double tolerance)
{
    private readonly Dictionary<CutPoint, SortedSet<(int First, int Second)>> invariants =
        graph.CutPoints.ToDictionary(point => point, _ => new SortedSet<(int First, int Second)>());

    /// <summary>For each edge, the error of its last proof, and the number of pairs that it delivered.</summary>
    private readonly Dictionary<Edge, (double Error, int Pairs)> proved = new(
        ReferenceEqualityComparer.Instance
    );

    /// <summary>The claim that could not be proved, and where that failed.</summary>
    public (Claim Claim, Failure Failure)? Unproved { get; private set; }

    /// <summary>A bound on the distance that a run gains if it takes no edge twice. Null on a failure.</summary>
    public double? Run()
    {
        bool hasProved;
        do
        {
            hasProved = false;
            foreach (var from in Enumerable.Reverse(graph.CutPoints))
            {
                foreach (var edge in from.Edges.OrderBy(edge => edge.Target is not null).Where(IsStale))
                {
                    if (!TryProve(from, edge))
                        return null;
                    hasProved = true;
                }
            }
        } while (hasProved);

        return proved.Values.Sum(each => each.Error);
    }

    public static bool IsOneToOne(SortedSet<(int First, int Second)> pairs) =>
        pairs.DistinctBy(pair => pair.First).Count() == pairs.Count
        && pairs.DistinctBy(pair => pair.Second).Count() == pairs.Count;

    private SortedSet<(int First, int Second)> NeededAfter(Edge edge) =>
        edge.Target is null ? [] : invariants[edge.Target];

    private bool IsStale(Edge edge) =>
        !proved.TryGetValue(edge, out var last) || last.Pairs < NeededAfter(edge).Count;

    private bool TryProve(CutPoint from, Edge edge)
    {
        var pairs = NeededAfter(edge);
        var first = edge.SegmentOf(edge.First, pairs.Select(pair => pair.First));
        var second = edge.SegmentOf(edge.Second, pairs.Select(pair => pair.Second));
        Claim claim = new(first, second, edge.SharedCoins, graph.Logic)
        {
            CoinCount = Math.Max(edge.First.Measurements, edge.Second.Measurements),
            NumbersInputsAlike = from.First is null,
        };

        var precision = graph.MayCycle ? Precision.OfRounding(tolerance) : Precision.Within(tolerance);
        Prover prover = new(claim, precision);
        if (prover.TryProve() is not { } proof)
        {
            Unproved = (claim, prover.Failure!);
            return false;
        }

        proved[edge] = (proof.Error, pairs.Count);
        invariants[from].UnionWith(proof.Inputs);
        return IsOneToOne(invariants[from]);
    }
}
