namespace Qplc.Compiler.Recursion;

/// <summary>
/// A strongly connected component of the call graph: procedures that can all reach each other, or
/// one that is not recursive.
/// </summary>
internal sealed class RecursionGroup(int size)
{
    /// <summary>The number of procedures.</summary>
    public int Size { get; } = size;

    /// <summary>
    /// Whether any recursive call is left once tail recursion has been made a loop.
    /// </summary>
    public bool NeedsStrategy { get; set; }

    /// <summary>Whether some member is tail recursive.</summary>
    public bool HasTailLoop { get; set; }

    /// <summary>Whether <see cref="CallMerging"/> has changed some member.</summary>
    public bool HasMergedCalls { get; set; }

    /// <summary>
    /// Whether one call may make several more, so that only routines keep it small.
    /// </summary>
    public bool IsTreeRecursive { get; set; }
}
