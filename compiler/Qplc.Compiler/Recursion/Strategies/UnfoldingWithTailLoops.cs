using Qplc.Compiler.Targets;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion.Strategies;

/// <summary>
/// Runs tail calls as a loop, and unfolds the other calls. It suits a recursion on a structure that
/// may also retry a step any number of times.
/// <code>
/// f(n) = if toss() then f(n) else case n of 0 -> 0 | s(k) -> s(f(k))
///   ⇒    while retry { retry = toss() }; while retry { retry = toss() }; ...    one for each level
/// </code>
/// </summary>
internal sealed class UnfoldingWithTailLoops : IRecursionStrategy
{
    public string Name => "unfolding with tail loops";

    public bool IsBounded => false;

    public bool AppliesTo(RecursionGroup group, Target target) => group.HasTailLoop;

    public Term BodyOf(ProcedurePlan plan) => plan.LoopedBody;

    public bool UsesRoutines(RecursionGroup group) => group.IsTreeRecursive;
}
