using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Distributions;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Compares two Clifford programs exactly, at any width, with their outcomes as symbols. It says
/// <c>different</c> only with an event whose probability it has computed on both sides.
/// </summary>
internal sealed class SymbolicMethod : IComparisonMethod
{
    // Up to these sizes a difference is left to the dense method, which gives the exact distance
    // and a whole result as its witness.
    private const int MaxSmallOutcomes = 10;
    private const int MaxSmallQubits = 32;
    private const int MaxSmallFeatures = 200;

    public string Name => "symbolic";

    public Verification? TryCompare(Question question) => DeclinedException.OrNull(() => Compare(question));

    private static Verification? Compare(Question question)
    {
        if (question.First.Symbolic is not { } one || question.Second.Symbolic is not { } other)
            return null;

        BitLogic logic = new();
        var first = CliffordPath.AllOf(one, logic, question.AsChannel);
        var second = CliffordPath.AllOf(other, logic, question.AsChannel);
        if (question.Promise is not null && second.Exists(path => path.Result.Ending == RunEnding.Overflow))
            return null;
        if (new PathComparison(logic, first, second).FindWitness() is not { } witness)
            return new Verification(Verdict.Equal, Distance: 0, Witness: null);

        var distance = witness.Distance.ToDouble();
        if (distance <= question.Tolerance || first.Concat(second).All(IsSmall))
            return null;

        var text =
            $"{witness.Event}, with probability {witness.First.ToDouble():G9} in {question.First.Name} "
            + $"and {witness.Second.ToDouble():G9} in {question.Second.Name}";
        return new Verification(Verdict.Different, distance, text).WithNote("the distance is a lower bound");
    }

    private static bool IsSmall(CliffordPath path) =>
        path.State.RandomOutcomes <= MaxSmallOutcomes
        && path.State.QubitCount <= MaxSmallQubits
        && path.Result.Features.Count <= MaxSmallFeatures;
}
