using Qplc.Compiler.CoreTerms;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Makes one call out of the recursive calls in the two arms of a <c>case</c>. Under a measured
/// condition both arms are compiled, so two calls would double the circuit at every level.
/// <code>
/// case b of { A; y = f(x); B | C; y = f(z); D }
///   ⇒    case b of { A; argument = x; frame = left (..) | C; argument = z; frame = right (..) };
///        answer = f(argument);
///        case frame of { y = answer; B | y = answer; D }
/// </code>
/// The frame records which arm ran, and holds the variables that the arm needs after the call.
/// </summary>
/// <param name="group">The keys of the procedures whose calls are merged.</param>
internal sealed class CallMerging(IReadOnlySet<string> group)
{
    private int temporaryCount;

    public bool HasMerged => temporaryCount > 0;

    /// <summary>Merges the calls to each member of the group in turn.</summary>
    public Term Rewrite(Procedure procedure, Term body)
    {
        var callees = group.Intersect(body.Callees()).ToList();
        foreach (var callee in callees)
            body = MergeInBlock(body, LiveVariables.AtStartOf(procedure), callee);
        return body;
    }

    /// <summary>
    /// A call to <paramref name="callee"/> that no loop inside the term encloses.
    /// </summary>
    private static Call? FindCall(Term term, string callee)
    {
        foreach (var (inner, isInLoop) in term.DescendantsAndSelf())
        {
            if (!isInLoop && inner is Call call && call.Procedure == callee)
                return call;
        }

        return null;
    }

    private Term MergeInBlock(Term block, LiveVariables live, string callee)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => MergeInBlock(block, live, callee));
        if (!live.IsReachable || !block.Callees().Contains(callee))
            return block;

        List<Term> merged = [];
        foreach (var step in block.Flatten())
        {
            merged.Add(MergeInStep(step, live, callee));
            live = live.After(step);
        }

        return Build.Sequence(merged);
    }

    private Term MergeInStep(Term step, LiveVariables live, string callee)
    {
        if (step is While loop)
            return loop with { Body = MergeInBlock(loop.Body, live, callee) };
        if (step is Repeat repeat)
            return repeat with { Body = MergeInBlock(repeat.Body, live.Without(repeat.Count), callee) };
        if (step is CountedLoop counted)
            return counted with { Body = MergeInBlock(counted.Body, live.InBody(counted), callee) };
        if (step is not Case choice)
            return step;

        if (FindCall(choice.Left, callee) is { } call && FindCall(choice.Right, callee) is not null)
            return MergeArms(choice, call, live);
        return choice with
        {
            Left = MergeInBlock(choice.Left, live.InArm(choice, Side.Left), callee),
            Right = MergeInBlock(choice.Right, live.InArm(choice, Side.Right), callee),
        };
    }

    private Sequence MergeArms(Case choice, Call call, LiveVariables live)
    {
        SharedCall shared = new(call.Procedure, NewTemporary("argument"), NewTemporary("answer"));
        var (before, after) = Split(choice, live, shared);
        var callIfAsked = CallIfAsked(call, shared);

        // The arms may make further calls after their first.
        var liveAfterCall = live.After(before).After(callIfAsked);
        return Build.Sequence(before, callIfAsked, MergeInBlock(after, liveAfterCall, shared.Callee));
    }

    private static Case CallIfAsked(Call call, SharedCall shared)
    {
        var (_, argument, answer) = shared;
        var skipped = Build.Wrap(answer, Side.Left, argument);
        var made = Build.Sequence(
            call with
            {
                Target = answer,
                Source = argument,
            },
            Build.Wrap(answer, Side.Right, answer)
        );
        return new Case(argument, argument, skipped, argument, made) { Span = call.Span };
    }

    /// <summary>Cuts a block in two at the first call on each of its paths.</summary>
    private Halves Split(Term block, LiveVariables live, SharedCall shared)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Split(block, live, shared));

        var steps = block.Flatten();
        var index = steps.FindIndex(step => FindCall(step, shared.Callee) is not null);
        if (index < 0)
            return SplitWithoutCall(block, shared);

        var start = Build.Sequence(steps[..index]);
        var rest = Build.Sequence(steps[(index + 1)..]);
        Halves middle;
        if (steps[index] is Call call)
            middle = SplitCall(call, shared);
        else
            middle = SplitCase((Case)steps[index], live.After(start), shared);
        return new Halves(Build.Sequence(start, middle.Before), Build.Sequence(middle.After, rest));
    }

    private static Halves SplitWithoutCall(Term block, SharedCall shared)
    {
        var (_, argument, answer) = shared;
        var passNothing = Build.Wrap(argument, Side.Left, argument);
        var receiveNothing = Build.Unwrap(answer, Side.Left, answer);
        return new Halves(
            Build.Sequence(block, new NewUnit(argument), passNothing),
            Build.Sequence(receiveNothing, new Discard(answer))
        );
    }

    private static Halves SplitCall(Call call, SharedCall shared) =>
        new(
            Build.Wrap(shared.Argument, Side.Right, call.Source),
            Build.Unwrap(call.Target, Side.Right, shared.Answer)
        );

    private Halves SplitCase(Case choice, LiveVariables live, SharedCall shared)
    {
        var frame = NewTemporary("frame");
        var left = Split(choice.Left, live.InArm(choice, Side.Left), shared);
        var right = Split(choice.Right, live.InArm(choice, Side.Right), shared);

        // A variable that neither arm touches stays out of the frame, and so keeps its wires.
        var touched = TouchedBy(choice with { Left = left.Before, Right = right.Before });
        touched.Remove(shared.Argument);
        left = SaveInFrame(left, Side.Left);
        right = SaveInFrame(right, Side.Right);
        return new Halves(
            choice with
            {
                Left = left.Before,
                Right = right.Before,
            },
            new Case(frame, frame, left.After, frame, right.After) { Span = choice.Span }
        );

        Halves SaveInFrame(Halves arm, Side side)
        {
            var atCall = live.InArm(choice, side).After(arm.Before);
            if (!atCall.IsReachable)
                return arm with { After = new Impossible() };

            var saved = atCall.Variables.Intersect(touched);
            return new Halves(
                Build.Sequence(arm.Before, Build.Pack(frame, saved), Build.Wrap(frame, side, frame)),
                Build.Sequence(Build.Unpack(frame, saved), arm.After)
            );
        }
    }

    private static HashSet<Variable> TouchedBy(Term block)
    {
        HashSet<Variable> touched = [];
        foreach (var occurrence in block.DescendantsAndSelf())
        {
            var use = VariableUse.Of(occurrence.Term);
            touched.UnionWith(use.Consumed);
            touched.UnionWith(use.Bound);
        }

        return touched;
    }

    private Variable NewTemporary(string stem) => new($"%{stem}{temporaryCount++}");

    /// <summary>
    /// The one call that stands for several. Its argument and answer are options, because some
    /// inner arm may make no call: <c>left ()</c> is none, and <c>right x</c> is x.
    /// </summary>
    private sealed record SharedCall(string Callee, Variable Argument, Variable Answer);

    /// <summary>What a block does up to a call, and what it does with the answer.</summary>
    private sealed record Halves(Term Before, Term After);
}
