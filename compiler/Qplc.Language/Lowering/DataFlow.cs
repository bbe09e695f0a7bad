using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Language.Lowering;

/// <summary>What a term needs of the variables, and what it does to them.</summary>
internal sealed class Flow
{
    /// <summary>The variables whose values on entry it may use: "gen" in liveness analysis.</summary>
    public HashSet<Variable> Reads { get; } = [];

    /// <summary>The variables that every path binds: "kill" in liveness analysis.</summary>
    public HashSet<Variable> Kills { get; } = [];

    /// <summary>The variables to which some path may give another value.</summary>
    public HashSet<Variable> Assigns { get; } = [];

    /// <summary>Whether every path meets <c>abort</c>.</summary>
    public bool Aborts { get; set; }

    /// <summary>Whether it has a gate, a barrier, a delay or a call that is lent qubits.</summary>
    public bool ActsOnQubits { get; set; }

    /// <summary>Adds what happens next on every path.</summary>
    public void Then(Flow next)
    {
        if (Aborts)
            return;

        Maybe(next);
        Kills.UnionWith(next.Kills);
        Aborts = next.Aborts;
    }

    /// <summary>Adds what happens next on some paths only.</summary>
    public void Maybe(Flow next)
    {
        Reads.UnionWith(next.Reads.Where(variable => !Kills.Contains(variable)));
        Assigns.UnionWith(next.Assigns);
        ActsOnQubits |= next.ActsOnQubits;
    }

    public void Bind(Variable variable)
    {
        Kills.Add(variable);
        Assigns.Add(variable);
    }
}

/// <summary>Finds the <see cref="Flow"/> of terms, once for each term that has blocks.</summary>
internal sealed class DataFlow
{
    private readonly Dictionary<Term, Flow> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>The result must not be changed.</summary>
    public Flow Of(Term term)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Of, term);
        if (term.Blocks().IsEmpty)
            return OwnFlowOf(term);

        if (!known.TryGetValue(term, out var flow))
        {
            flow = OfCompound(term);
            known[term] = flow;
        }

        return flow;
    }

    /// <summary>What a term does before any of its blocks runs.</summary>
    private static Flow OwnFlowOf(Term term)
    {
        Flow flow = new() { Aborts = term is Abort, ActsOnQubits = term.IsQuantumOperation() };
        foreach (var (variable, use) in term.Uses())
        {
            if (use == Use.Binds)
                flow.Bind(variable);
            else
                flow.Reads.Add(variable);
        }

        if (term is LendingCall call)
        {
            foreach (var argument in call.Arguments.Where(lent => lent.Passing == Passing.LentClassical))
                flow.Bind(argument.Variable);
        }

        return flow;
    }

    private Flow OfCompound(Term term)
    {
        switch (term)
        {
            case Case choice:
                return OfCase(choice);
            case While or Repeat or CountedLoop:
                var loop = OwnFlowOf(term);
                loop.Maybe(Of(term.Blocks()[0]));
                return loop;
            default:
                return OfBlocksInOrder(term);
        }
    }

    private Flow OfBlocksInOrder(Term term)
    {
        Flow flow = new();
        foreach (var block in term.Blocks())
            flow.Then(Of(block));
        if (term is Bracket bracket)
            flow.Assigns.ExceptWith(bracket.Restored);
        return flow;
    }

    private Flow OfCase(Case choice)
    {
        var flow = OwnFlowOf(choice);
        var left = Of(choice.Left);
        var right = Of(choice.Right);
        flow.Maybe(left);
        flow.Maybe(right);
        flow.Aborts = left.Aborts && right.Aborts;

        // An arm that aborts counts as binding everything.
        if (left.Aborts)
            flow.Kills.UnionWith(right.Kills);
        else if (right.Aborts)
            flow.Kills.UnionWith(left.Kills);
        else
            flow.Kills.UnionWith(left.Kills.Intersect(right.Kills));
        return flow;
    }
}
