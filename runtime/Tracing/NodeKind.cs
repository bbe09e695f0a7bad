namespace Qplc.Runtime.Tracing;

/// <summary>Whether a path of the reduction graph goes on from a node, and if not, how it ends.</summary>
internal enum NodeKind
{
    Running,
    Halt,
    Abort,

    /// <summary>It repeats an earlier node on its path.</summary>
    Diverge,

    /// <summary>It could take a step, but the graph stopped growing first.</summary>
    Unresolved,

    /// <summary>It follows a measurement outcome whose probability is 0.</summary>
    Impossible,
}
