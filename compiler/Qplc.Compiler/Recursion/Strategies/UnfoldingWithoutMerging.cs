using Qplc.Compiler.Targets;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion.Strategies;

/// <summary>
/// Unfolds the body as the source has it. It suits a recursion whose arms shrink different parts of
/// the argument, as in merging two lists. The join of those arguments is no smaller than the
/// original, so with merged calls it would not be seen to end. Routines keep the circuit from
/// doubling.
/// <code>
/// f(a, b) = if toss() then x :: f(tail a, b) else y :: f(a, tail b)
///   ⇒    def f22 { if toss() { f12 } else { f21 } }    one for each pair of lengths
/// </code>
/// </summary>
internal sealed class UnfoldingWithoutMerging : IRecursionStrategy
{
    public string Name => "unfolding without merging";

    public bool IsBounded => false;

    public bool AppliesTo(RecursionGroup group, Target target) => group.HasMergedCalls && target.HasRoutines;

    public Term BodyOf(ProcedurePlan plan) => plan.Procedure.Body;

    public bool UsesRoutines(RecursionGroup group) => true;
}
