using Qplc.Compiler.Heuristics;

namespace Qplc.Compiler.Specialisation.Termination;

/// <summary>
/// How deeply run-time branches may nest in a computation that is thought to end by itself.
/// </summary>
internal static class BranchAllowance
{
    /// <summary>Taking data apart needs a branch for each constructor in it.</summary>
    public static long For(long extent, int bound)
    {
        var cap = Math.Max(Thresholds.MaxNestedBranches, Thresholds.NestedBranchesPerBound * bound);
        return Math.Min(extent, cap) + Thresholds.SpareBranches;
    }
}
