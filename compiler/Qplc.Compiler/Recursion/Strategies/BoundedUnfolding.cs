using Qplc.Compiler.Targets;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion.Strategies;

/// <summary>
/// The last resort, for a recursion whose depth only measurements decide. Tail calls run as a loop,
/// and any other call overflows if its procedure already has bound + 1 active calls.
/// <code>
/// f() = if toss() then s(f()) else 0
///   ⇒    if toss() { if toss() { overflow } }    at bound 1
/// </code>
/// </summary>
internal sealed class BoundedUnfolding : IRecursionStrategy
{
    public string Name => "bounded unfolding";

    public bool IsBounded => true;

    public bool AppliesTo(RecursionGroup group, Target target) => true;

    public Term BodyOf(ProcedurePlan plan) => plan.LoopedBody;

    public bool UsesRoutines(RecursionGroup group) => group.IsTreeRecursive;
}
