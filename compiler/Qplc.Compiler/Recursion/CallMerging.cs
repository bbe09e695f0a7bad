using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Makes one call of the recursive calls in exclusive arms, which would otherwise double the code at every level.
/// <code>
/// case b of { A; y = f(x); B | C; y = f(z); D }
///   ⇒    case b of { A; argument = x; frame = left (..) | C; argument = z; frame = right (..) };
///        answer = f(argument);
///        case frame of { y = answer; B | y = answer; D }
/// </code>
/// </summary>
internal sealed class CallMerging
{
    private string callee = "";
    private int names;

    public bool HasMerged => names > 0;

    public Term Merge(Term body, Variable input, IEnumerable<string> callees)
    {
        foreach (var each in callees.Intersect(Blocks.Callees(body)).ToList())
        {
            callee = each;
            body = Merge(body, [input]);
        }

        return body;
    }

    private Variable Fresh(string stem) => new($"%{stem}{names++}");

    /// <summary>The first call that some path makes outside any loop.</summary>
    private Call? SiteIn(Term term) =>
        Blocks
            .Within(term)
            .Where(each => !each.IsInLoop)
            .Select(each => each.Term)
            .OfType<Call>()
            .FirstOrDefault(call => call.Procedure == callee);

    private Term Merge(Term block, Live? live)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Merge(block, live));
        if (live is null || !Blocks.Callees(block).Contains(callee))
            return block;
        List<Term> merged = [];
        foreach (var term in Blocks.Flatten(block))
        {
            merged.Add(
                term switch
                {
                    Case choice when SiteIn(choice.Left) is { } site && SiteIn(choice.Right) is not null =>
                        MergeArms(choice, site, live),
                    Case choice => choice with
                    {
                        Left = Merge(choice.Left, Blocks.InArm(choice, Side.Left, live)),
                        Right = Merge(choice.Right, Blocks.InArm(choice, Side.Right, live)),
                    },
                    While loop => loop with { Body = Merge(loop.Body, live) },
                    Repeat repeat => repeat with { Body = Merge(repeat.Body, live?.Remove(repeat.Count)) },
                    _ => term,
                }
            );
            live = Blocks.After(term, live);
        }

        return Blocks.Of(merged);
    }

    /// <summary>The argument and the answer are optional, since some inner arm may make no call.</summary>
    private Sequence MergeArms(Case choice, Call site, Live? live)
    {
        var (argument, answer) = (Fresh("argument"), Fresh("answer"));
        var (before, after) = Split(choice, live, argument, answer);
        var called = Blocks.Of(
            site with
            {
                Target = answer,
                Source = argument,
            },
            Blocks.Wrap(answer, Side.Right, answer)
        );
        Case call = new(argument, argument, Blocks.Wrap(answer, Side.Left, argument), argument, called)
        {
            Span = site.Span,
        };
        return Blocks.Of(before, call, Merge(after, Blocks.After(Blocks.Of(before, call), live)));
    }

    /// <summary>What a block does up to its first call, and what it does with the answer.</summary>
    private (Term Before, Term After) Split(Term block, Live? live, Variable argument, Variable answer)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Split(block, live, argument, answer));
        var terms = Blocks.Flatten(block);
        var at = terms.FindIndex(term => SiteIn(term) is not null);
        if (at < 0)
        {
            return (
                Blocks.Of(block, new NewUnit(argument), Blocks.Wrap(argument, Side.Left, argument)),
                Blocks.Of(Blocks.Unwrap(answer, Side.Left, answer), new Discard(answer))
            );
        }

        var (start, rest) = (Blocks.Of(terms[..at]), Blocks.Of(terms[(at + 1)..]));
        if (terms[at] is Call call)
            return (
                Blocks.Of(start, Blocks.Wrap(argument, Side.Right, call.Source)),
                Blocks.Of(Blocks.Unwrap(call.Target, Side.Right, answer), rest)
            );

        var (choice, frame, entry) = ((Case)terms[at], Fresh("frame"), Blocks.After(start, live));
        var left = Split(choice.Left, Blocks.InArm(choice, Side.Left, entry), argument, answer);
        var right = Split(choice.Right, Blocks.InArm(choice, Side.Right, entry), argument, answer);

        // A variable that neither arm rebinds stays out of the frame, and so keeps its wires.
        var touched = Blocks
            .Within(choice with { Left = left.Before, Right = right.Before })
            .Select(each => Blocks.Uses(each.Term))
            .SelectMany(uses => uses.Consumed.Concat(uses.Bound))
            .ToImmutableHashSet()
            .Remove(argument);
        (left, right) = (Framed(left, Side.Left), Framed(right, Side.Right));
        return (
            Blocks.Of(start, choice with { Left = left.Before, Right = right.Before }),
            Blocks.Of(new Case(frame, frame, left.After, frame, right.After) { Span = choice.Span }, rest)
        );

        (Term, Term) Framed((Term Before, Term After) arm, Side side)
        {
            if (Blocks.After(arm.Before, Blocks.InArm(choice, side, entry)) is not { } waiting)
                return (arm.Before, new Impossible());
            var (pack, unpack) = Blocks.Record(frame, waiting.Intersect(touched));
            return (
                Blocks.Of(arm.Before, pack, Blocks.Wrap(frame, side, frame)),
                Blocks.Of(unpack, arm.After)
            );
        }
    }
}
