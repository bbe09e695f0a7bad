using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Compares two circuits of any width and any gates, if they have nearly the same structure. It
/// applies the gates of one and undoes those of the other, and never holds a state. It says
/// <c>different</c> only with an event whose probability it has computed on both sides.
/// </summary>
internal sealed class LockstepMethod : IComparisonMethod
{
    public string Name => "lockstep";

    /// <summary>Whether it leaves small programs to the dense method, which gives the exact distance.</summary>
    public bool DeclinesSmall { get; init; } = true;

    public Verification? TryCompare(Question question) =>
        DeclinedException.OrNull(() => CompareOrExplain(question));

    public Verification? CompareOrExplain(Question question)
    {
        if (question.First.Symbolic is not { } first || question.Second.Symbolic is not { } second)
            return null;
        if (question.First.InputWireCount != question.Second.InputWireCount)
            return null;
        if (DeclinesSmall && ProblemSize.IsSmall(question))
            return null;
        return new LockstepCheck(question, first, second).Run();
    }
}
