using Qplc.Compiler.Targets;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion.Strategies;

/// <summary>
/// One way to compile a recursion. Each unfolds it, by evaluating the callee's body at every call.
/// They differ in which rewriting of the body they unfold, and in what makes the unfolding end.
/// </summary>
internal interface IRecursionStrategy
{
    /// <summary>What the log calls it.</summary>
    string Name { get; }

    /// <summary>
    /// Whether a call past the bound overflows. Such a strategy always succeeds. Any other gives up
    /// when the recursion does not seem to end by itself.
    /// </summary>
    bool IsBounded { get; }

    /// <summary>Whether it is worth trying on this group.</summary>
    bool AppliesTo(RecursionGroup group, Target target);

    /// <summary>The body to evaluate at a call.</summary>
    Term BodyOf(ProcedurePlan plan);

    /// <summary>
    /// Whether recursive calls become routines, one for each layout of the argument.
    /// </summary>
    bool UsesRoutines(RecursionGroup group);
}
