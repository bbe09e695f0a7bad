using Qplc.Compiler.Targets;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion.Strategies;

/// <summary>
/// Unfolds every call, tail calls too. It suits a recursion on the structure of its argument, which
/// ends when the slots of that argument run out.
/// <code>
/// f(l) = case l of nil -> [] | q :: rest -> q *= H; q :: f(rest)
///   ⇒    if length ≥ 1 { h slot0; if length ≥ 2 { h slot1 } }
/// </code>
/// </summary>
internal sealed class PlainUnfolding : IRecursionStrategy
{
    public string Name => "plain unfolding";

    public bool IsBounded => false;

    public bool AppliesTo(RecursionGroup group, Target target) => true;

    public Term BodyOf(ProcedurePlan plan) => plan.MergedBody;

    public bool UsesRoutines(RecursionGroup group) => group.IsTreeRecursive;
}
