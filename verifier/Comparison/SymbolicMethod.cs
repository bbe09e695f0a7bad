using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Distributions;
using Qplc.Runtime.Symbolic.Execution;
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

    public Verification? TryCompare(Question question) =>
        DeclinedException.OrNull(() => CompareOrExplain(question));

    public Verification? CompareOrExplain(Question question)
    {
        if (question.First.Symbolic is not { } one || question.Second.Symbolic is not { } other)
            return null;

        // The file goes first. If it overflows, its source grows without end, and is slow to give up on.
        BitLogic logic = new();
        var second = CliffordPath.AllOf(other, logic, question.AsChannel);
        if (question.Promise is not null && CanEnd(second, RunEnding.Overflow))
            throw new DeclinedException("it overflows");

        var first = CliffordPath.AllOf(one, logic, question.AsChannel);

        // A path with no result keeps no state, so nothing shows which inputs take which such ending.
        if (question.InputWires > 0 && CanEnd(second, RunEnding.Overflow) && CanEnd(second, RunEnding.Abort))
            throw new DeclinedException("nothing shows which runs abort and which overflow");
        if (first[^1].Rounding + second[^1].Rounding > question.Tolerance)
            throw new DeclinedException("its gates are further from Clifford gates than the tolerance");
        if (new PathComparison(logic, first, second).FindWitness() is not { } witness)
            return new Verification(Verdict.Equal, Distance: 0, Witness: null);

        if (first.Concat(second).All(IsSmall))
            return null;
        if (witness.Distance.ToDouble() > question.Tolerance)
            return Differing(question, witness);
        if (question.InputWires > 0)
            return FindTellingInput(question, one, other);
        return null;
    }

    /// <summary>A difference that is certain on one input of many hardly shows on Bell pairs.</summary>
    private static Verification? FindTellingInput(
        Question question,
        ISymbolicProgram one,
        ISymbolicProgram other
    )
    {
        foreach (var input in UniformInput.All)
        {
            BitLogic logic = new();
            var first = CliffordPath.AllOf(input.Feed(one), logic, asChannel: false);
            var second = CliffordPath.AllOf(input.Feed(other), logic, asChannel: false);
            var witness = new PathComparison(logic, first, second).FindWitness();
            if (witness is null || witness.Distance.ToDouble() <= question.Tolerance)
                continue;

            var result = Differing(question, witness);
            string ket = new(input.Symbol, question.InputWires);
            return result with { Witness = $"on the input |{ket}⟩, {result.Witness}" };
        }

        return null;
    }

    private static Verification Differing(Question question, Witness witness)
    {
        var inFirst = witness.First.ToDouble();
        var inSecond = witness.Second.ToDouble();
        return question.DifferIn(witness.Event, inFirst, inSecond, witness.Distance.ToDouble());
    }

    private static bool CanEnd(List<CliffordPath> paths, RunEnding ending) =>
        paths.Exists(path => path.Result.Ending == ending);

    private static bool IsSmall(CliffordPath path) =>
        path.State.RandomOutcomes <= MaxSmallOutcomes
        && path.State.QubitCount <= MaxSmallQubits
        && path.Result.Features.Count <= MaxSmallFeatures;
}
