using Qplc.Runtime.Noise;
using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// The classical part of a paused branch. Branches with equal classical states merge. Dead cells
/// are left out, so they never keep two branches apart.
/// </summary>
/// <param name="Frame">The running routine, with its callers.</param>
/// <param name="Position">Its next instruction.</param>
/// <param name="Values">The contents of the classical cells of all frames.</param>
/// <param name="Initialised">The cells that have been written or reset, if that is checked.</param>
internal readonly record struct ClassicalState(Frame Frame, int Position, WordMap Values, CellSet Initialised)
{
    /// <summary>The qubits' clocks, in a run where waiting qubits decay.</summary>
    public Timeline? Timeline { get; init; }

    /// <summary>What a forecast has let it keep. Null if it has had none.</summary>
    public KeptCells? Kept { get; init; }

    /// <summary>
    /// Orders two states by their place in the text, as if each call were written out in place.
    /// The outermost difference decides, and a call comes before what is inside it.
    /// </summary>
    public static int CompareByPosition(ClassicalState first, ClassicalState second)
    {
        var left = new Location(first.Frame, first.Position);
        var right = new Location(second.Frame, second.Position);

        // The walk goes outwards, so each difference that it finds overrides the one before.
        var order = 0;
        while (!ReferenceEquals(left.Frame, right.Frame))
        {
            var depthDifference = left.Frame.Depth - right.Frame.Depth;
            if (depthDifference != 0)
                order = depthDifference;
            else if (left.Position != right.Position)
                order = left.Position - right.Position;

            if (depthDifference >= 0)
                left = left.CallSite;
            if (depthDifference <= 0)
                right = right.CallSite;
        }

        if (left.Position != right.Position)
            return left.Position - right.Position;
        return order;
    }

    private readonly record struct Location(Frame Frame, int Position)
    {
        public Location CallSite => new(Frame.Caller!, Frame.CallPosition);
    }
}
