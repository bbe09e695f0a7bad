using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Channels;
using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Paths;
using Qplc.Verifier.Lockstep.Proving;
using Qplc.Verifier.Lockstep.Witnesses;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// One comparison by the lockstep method. It tries for a proof with as few paths as it can, and
/// then with more. If none succeeds, it looks for a witness.
/// </summary>
internal sealed class LockstepCheck(Question question, ISymbolicProgram first, ISymbolicProgram second)
{
    /// <summary>With more outcomes in its conditions, a circuit has too many paths to take one by one.</summary>
    private const int MaxDecidedCoins = 7;

    /// <summary>A proof that would not hold for this many iterations of a loop is worth too little.</summary>
    private const int MinIterations = 100;

    /// <summary>The last claim that could not be proved.</summary>
    private Claim? unproved;

    /// <summary>What stopped the last attempt that did not get as far as a proof.</summary>
    private string? obstacle;

    /// <summary>Null unless a proof has failed on a path that all runs take.</summary>
    private Func<LocalWitness?>? findWitness;

    /// <summary>The iterations of a loop that the file need deliver, if it has promised only so many.</summary>
    private long? PromisedIterations =>
        question is { Promise: { LimitsIterations: true } promise, Reference: null } ? promise.Bound : null;

    /// <exception cref="DeclinedException">There is neither a proof nor a witness.</exception>
    public Verification Run() => TryEachWay() ?? throw new DeclinedException(Reason());

    private string Reason()
    {
        if (unproved is not null)
            return "the two sides fall out of step, and no small part of the result shows a difference";
        return obstacle ?? "it cannot bound the distance within the tolerance";
    }

    private Verification? TryEachWay()
    {
        if (question.Second.MayHaveLoop && DeclinedException.OrNull(ProveByCounting) is { } counted)
            return counted;

        SpeculativeProgram one = new(first);
        SpeculativeProgram other = new(second);
        RecordingOptions plain = new(question.AsChannel);
        var result = TryProve(new(one, other, plain));

        // A file that has room for an overflow nearly always has a path to one, which would be found late.
        if (question.Promise is not null && PromisedIterations is null)
            return result;

        plain = plain with { PromisedIterations = PromisedIterations };
        var knowing = plain with { FollowsBasisStates = true };
        if (!one.IsUnchanged || !other.IsUnchanged)
            result ??= TryProve(new(first, second, knowing)) ?? TryProve(new(first, second, plain));

        // An optimiser may have moved gates between the arms of branches, which each path hides.
        if (unproved is not null && CountConditionCoins(unproved) is > 0 and <= MaxDecidedCoins)
            result ??= TryProve(new(first, second, knowing with { DecidesConditions = true }));
        if (result is null && findWitness?.Invoke() is { } witness)
            return Differing(witness);
        return result;
    }

    private static int CountConditionCoins(Claim claim) => Support.Of(claim.Logic, claim.Conditions).Length;

    private Verification? ProveByCounting()
    {
        var error = new CountedInduction(question.AsChannel, question.Tolerance).Run(first, second);
        if (error is null || error > question.Tolerance)
            return null;
        return new(Verdict.Equal, error.Value, Witness: null);
    }

    private Verification? TryProve(PathGraph graph)
    {
        try
        {
            return Prove(graph);
        }
        catch (DeclinedException declined)
        {
            obstacle = declined.Message;
            return null;
        }
    }

    private Verification? Prove(PathGraph graph)
    {
        graph.Explore();
        Induction induction = new(graph, question.Tolerance);
        if (induction.Run() is { } error)
            return Pass(graph, error);
        if (induction.Unproved is not var (claim, failure))
            return null;

        unproved = claim;
        if (graph.CutPoints is [{ Edges: [{ SharedCoins: [] } only] }])
            findWitness = () =>
                new WitnessSearch(failure, Observable.AllOf(claim, only.Features), question.Tolerance).Find();
        return null;
    }

    private Verification? Pass(PathGraph graph, double error)
    {
        if (error > question.Tolerance)
            return null;
        if (graph.Overflows.Count > 0)
            return Bounded(graph);

        Verification equal = new(Verdict.Equal, error, Witness: null);
        if (!graph.MayCycle)
            return equal;
        if (error * MinIterations > question.Tolerance)
            return null;
        return equal.WithNote(
            "loops were compared by induction, so the distance is that of rounding in one iteration"
        );
    }

    private Verification? Bounded(PathGraph graph)
    {
        var overflow = Interval.Exactly(0);
        foreach (var (segment, fixedCoins) in graph.Overflows)
        {
            if (PathProbability.Of(segment, fixedCoins, graph.Logic) is not { } path)
                return null;
            overflow = new(overflow.AtLeast + path.AtLeast, Math.Min(1, overflow.AtMost + path.AtMost));
        }

        var verdict = overflow.AtMost <= Verification.Tolerance ? Verdict.Equal : Verdict.Bounded;
        Verification result = new(verdict, overflow.AtMost, Witness: null)
        {
            Overflow = overflow.AtMost,
            ProvenOverflow = overflow.AtLeast,
            Bound = PromisedIterations,
        };
        if (overflow.AtLeast < overflow.AtMost)
            return result.WithNote("the overflow is an upper bound");
        return result;
    }

    private Verification Differing(LocalWitness witness)
    {
        var happening = witness.Event;
        if (question.InputWires > 0)
            happening = $"with every input wire in |0⟩, {happening}";
        return question.DifferIn(
            happening,
            Rounded(witness.First),
            Rounded(witness.Second),
            witness.Distance
        );

        static double Rounded(double probability) => Math.Abs(Math.Round(probability, 14));
    }
}
