using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Paths;
using Qplc.Verifier.Lockstep.Proving;
using Qplc.Verifier.Lockstep.Witnesses;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Compares two circuits of any width and any gates, if they have nearly the same structure. It
/// applies the gates of one and undoes those of the other, and never holds a state. It says
/// <c>different</c> only with an event whose probability it has computed on both sides.
/// </summary>
internal sealed class LockstepMethod : IComparisonMethod
{
    /// <summary>With more outcomes in its conditions, a circuit has too many paths to take one by one.</summary>
    private const int MaxDecidedCoins = 7;

    /// <summary>A proof that would not hold for this many iterations of a loop is worth too little.</summary>
    private const int MinIterations = 100;

    public string Name => "lockstep";

    /// <summary>Whether it leaves small programs to the dense method, which gives the exact distance.</summary>
    public bool DeclinesSmall { get; init; } = true;

    public Verification? TryCompare(Question question)
    {
        if (question.First.Symbolic is not { } first || question.Second.Symbolic is not { } second)
            return null;
        if (question.First.InputWireCount != question.Second.InputWireCount)
            return null;
        if (DeclinesSmall && ProblemSize.IsSmall(question))
            return null;
        return DeclinedException.OrNull(() => Compare(question, first, second));
    }

    private static Verification? Compare(Question question, ISymbolicProgram first, ISymbolicProgram second)
    {
        BitLogic logic = new();
        PathGraph graph = new(first, second, logic) { AsChannel = question.AsChannel };
        graph.Explore();
        Induction induction = new(graph, logic, question.Tolerance);
        if (induction.Run() is { } error)
            return Equal(question, graph, error);
        if (induction.Unproved is not var (claim, failure))
            return null;

        // An optimiser may have moved gates between the arms of branches, which each path hides.
        if (CountConditionCoins(claim) is > 0 and <= MaxDecidedCoins)
        {
            if (DeclinedException.OrNull(() => CompareByPaths(question, first, second)) is { } result)
                return result;
        }

        if (graph.CutPoints is not [{ Edges: [{ SharedCoins: [] } only] }])
            return null;
        WitnessSearch search = new(failure, Observable.AllOf(claim, only.Features), question.Tolerance);
        return search.Find() is { } witness ? Differing(question, witness) : null;
    }

    private static Verification? CompareByPaths(
        Question question,
        ISymbolicProgram first,
        ISymbolicProgram second
    )
    {
        BitLogic logic = new();
        PathGraph graph = new(first, second, logic)
        {
            AsChannel = question.AsChannel,
            DecidesConditions = true,
        };
        graph.Explore();
        if (new Induction(graph, logic, question.Tolerance).Run() is not { } error)
            return null;
        return Equal(question, graph, error);
    }

    private static int CountConditionCoins(Claim claim)
    {
        var gates = claim.First.Steps.Concat(claim.Second.Steps).OfType<GateStep>();
        return Support.Of(claim.Logic, gates.Select(gate => gate.Condition).Distinct()).Length;
    }

    private static Verification? Equal(Question question, PathGraph graph, double error)
    {
        if (error > question.Tolerance)
            return null;

        Verification equal = new(Verdict.Equal, error, Witness: null);
        if (!graph.MayCycle)
            return equal;
        if (error * MinIterations > question.Tolerance)
            return null;
        return equal.WithNote(
            "loops were compared by induction, so the distance is that of rounding in one iteration"
        );
    }

    private static Verification Differing(Question question, LocalWitness witness)
    {
        var text =
            $"{witness.Event}, with probability {Rounded(witness.First):G9} in {question.First.Name} "
            + $"and {Rounded(witness.Second):G9} in {question.Second.Name}";
        if (question.InputWires > 0)
            text = $"with every input wire in |0⟩, {text}";
        return Verification.Differing(witness.Distance, text).WithNote("the distance is a lower bound");

        static double Rounded(double probability) => Math.Abs(Math.Round(probability, 14));
    }
}
