using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// What <see cref="Planner"/> has prepared for compiling the calls of one procedure.
/// </summary>
internal sealed class ProcedurePlan(string key, Procedure procedure, RecursionGroup group)
{
    /// <summary>The name by which calls refer to the procedure.</summary>
    public string Key { get; } = key;

    public Procedure Procedure { get; } = procedure;

    public RecursionGroup Group { get; } = group;

    /// <summary>The body after <see cref="CallMerging"/>.</summary>
    public Term MergedBody { get; set; } = procedure.Body;

    /// <summary>
    /// The body with its tail recursion made a loop, and then its other calls merged.
    /// </summary>
    public Term LoopedBody { get; set; } = procedure.Body;

    /// <summary>The loop in <see cref="LoopedBody"/>, if the procedure is tail recursive.</summary>
    public TailLoop? TailLoop { get; set; }

    /// <summary>
    /// The procedures that it calls in tail position, other than those in its loop. Such a call
    /// does not count towards the bound.
    /// </summary>
    public HashSet<string> TailCallees { get; set; } = [];

    /// <summary>Whether it does enough, and is called often enough, for a routine to pay.</summary>
    public bool IsWorthARoutine { get; set; }
}
