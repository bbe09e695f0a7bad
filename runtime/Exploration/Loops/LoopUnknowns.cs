using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>Some states, in terms of a loop's unknowns.</summary>
/// <param name="Weights">Their weight on each basis state.</param>
/// <param name="Trapped">Their probability outside the subspaces, from where it never leaves.</param>
internal readonly record struct Decomposition(double[] Weights, double Trapped);

/// <summary>
/// Numbers the unknowns of a loop's system. There is one for each state of the
/// <see cref="Tomography"/> basis of each node's subspace.
/// </summary>
internal sealed class LoopUnknowns
{
    private readonly ColumnMatrix[] subspaces;

    /// <summary>The number of each node's first unknown, and then the count of all of them.</summary>
    private readonly int[] offsets;

    /// <param name="subspaces">For each node, an orthonormal basis of part of its space.</param>
    public LoopUnknowns(ColumnMatrix[] subspaces)
    {
        this.subspaces = subspaces;
        offsets = new int[subspaces.Length + 1];
        for (var node = 0; node < subspaces.Length; node++)
        {
            var dimension = subspaces[node].ColumnCount;
            offsets[node + 1] = offsets[node] + dimension * dimension;
        }
    }

    public Range RangeOf(int node) => offsets[node]..offsets[node + 1];

    public Decomposition Decompose(IEnumerable<NodeKets> states)
    {
        var weights = new double[offsets[^1]];
        var trapped = 0.0;
        foreach (var (node, kets) in states)
        {
            var subspace = subspaces[node];
            if (subspace.ColumnCount > 0)
            {
                var density = subspace.GramMatrix(kets).OuterProduct();
                Tomography.AddWeights(density, weights.AsSpan(RangeOf(node)));
            }

            if (subspace.ColumnCount < kets.Height)
                trapped += kets.OrthogonalTo(subspace).SquaredNorm();
        }

        return new(weights, trapped);
    }
}
