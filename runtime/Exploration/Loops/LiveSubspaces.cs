using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>
/// Finds, for each node of a loop, the subspace that is orthogonal to the states that never leave.
/// </summary>
/// <remarks>
/// This is backward reachability. The probability of leaving in one round is an observable, and its
/// support is live. So is the support of the probability of reaching something live, and so on.
/// </remarks>
internal sealed class LiveSubspaces
{
    private readonly int[] dimensions;
    private readonly List<RoundImage>[] images;
    private readonly double tolerance;
    private readonly ColumnMatrix[] live;

    private LiveSubspaces(int[] dimensions, List<RoundImage>[] images, double tolerance)
    {
        this.dimensions = dimensions;
        this.images = images;
        this.tolerance = tolerance;
        live = Array.ConvertAll(dimensions, dimension => new ColumnMatrix([], Math.Max(1, dimension)));
    }

    /// <summary>An orthonormal basis of each node's live subspace.</summary>
    /// <param name="images">For each node, a round from each state of its tomographic basis.</param>
    /// <param name="tolerance">A relative probability that is only rounding.</param>
    public static ColumnMatrix[] Find(int[] dimensions, List<RoundImage>[] images, double tolerance)
    {
        LiveSubspaces search = new(dimensions, images, tolerance);
        var nodes = Enumerable.Range(0, dimensions.Length).ToList();
        var hasGrown = search.Sweep(nodes, image => image.Exit);
        while (hasGrown)
        {
            // Sweeping both ways in turn crosses a long chain of nodes quickly, whichever way it runs.
            hasGrown = search.Sweep(nodes, image => ProbabilityIn(search.live, image));
            nodes.Reverse();
        }

        return search.live;
    }

    /// <summary>The probability that a round ends in some subspaces, one for each node.</summary>
    public static double ProbabilityIn(ColumnMatrix[] subspaces, RoundImage image)
    {
        var total = 0.0;
        foreach (var (node, kets) in image.Staying)
        {
            if (subspaces[node].ColumnCount == 0)
                continue;

            // An overlap is noise only if it is small beside its own state, however unlikely that is.
            var overlap = subspaces[node].GramMatrix(kets).SquaredNorm();
            if (overlap > Representation.ProbabilityEpsilon * kets.SquaredNorm())
                total += overlap;
        }

        return total;
    }

    private bool Sweep(List<int> nodes, Func<RoundImage, double> probabilityOf)
    {
        var hasGrown = false;
        foreach (var node in nodes)
            hasGrown |= AddSupport(node, probabilityOf);
        return hasGrown;
    }

    /// <summary>Adds the support of an observable to a node's subspace, and says if that grew.</summary>
    private bool AddSupport(int node, Func<RoundImage, double> probabilityOf)
    {
        var known = live[node];
        if (known.ColumnCount == dimensions[node])
            return false;

        var probabilities = images[node].Select(probabilityOf).ToArray();
        var largest = probabilities.Max();
        if (largest <= 0)
            return false;

        var scaled = Array.ConvertAll(probabilities, probability => probability / largest);
        var support = Tomography.Observable(dimensions[node], scaled).CholeskyFactor(tolerance);
        live[node] = known.Extend(support.OrthogonalTo(known), tolerance);
        return live[node].ColumnCount > known.ColumnCount;
    }
}
