using Qplc.Language.Core;

namespace Qplc.Compiler.CoreTerms;

/// <summary>
/// The variables that are bound, and not yet consumed, at one point of a procedure.
/// </summary>
/// <param name="IsReachable">False at a point that no run gets to, as after <c>abort</c>.</param>
internal sealed record LiveVariables(ImmutableHashSet<Variable> Variables, bool IsReachable)
{
    private static readonly LiveVariables Unreachable = new([], IsReachable: false);

    public static LiveVariables AtStartOf(Procedure procedure) =>
        new([procedure.Input.Variable], IsReachable: true);

    public LiveVariables After(Term term)
    {
        if (!IsReachable)
            return this;
        if (DeepStack.IsLow)
            return DeepStack.Continue(After, term);

        switch (term)
        {
            case Abort or Impossible:
                return Unreachable;
            case Sequence sequence:
                return sequence.Terms.Aggregate(this, (live, step) => live.After(step));
            case Case choice:
                return AfterEitherArm(choice);
            default:
                var use = VariableUse.Of(term);
                return this with { Variables = Variables.Except(use.Consumed).Union(use.Bound) };
        }
    }

    /// <summary>At the start of one arm of a <c>case</c> that starts here.</summary>
    public LiveVariables InArm(Case choice, Side side)
    {
        var content = side == Side.Left ? choice.LeftVariable : choice.RightVariable;
        return this with { Variables = Variables.Remove(choice.Source).Add(content) };
    }

    /// <summary>At the start of the body of a <c>for</c> that starts here.</summary>
    public LiveVariables InBody(CountedLoop loop) =>
        this with
        {
            Variables = Variables.Remove(loop.From).Remove(loop.To).Add(loop.Counter),
        };

    public LiveVariables Without(Variable variable) => this with { Variables = Variables.Remove(variable) };

    /// <summary>
    /// The arms that get to their end agree, so the first such arm has the answer.
    /// </summary>
    private LiveVariables AfterEitherArm(Case choice)
    {
        var afterLeft = InArm(choice, Side.Left).After(choice.Left);
        if (afterLeft.IsReachable)
            return afterLeft;
        return InArm(choice, Side.Right).After(choice.Right);
    }
}
