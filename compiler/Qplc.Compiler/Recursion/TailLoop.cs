using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Turns procedures that call each other in tail position into one loop. Its state is the next call, or how the chain ended.
/// An ending that recurses further waits until after the loop, so that unrolling the loop does not copy it.
/// <code>
/// f(x) = if c then g(y) else r
///   ⇒    state = right f(x);
///        while state is right { case state of f(x) -> if c then state = right g(y) else state = left r | g(x) -> .. }
/// </code>
/// </summary>
internal sealed class TailLoop
{
    /// <summary>The guard of the loop.</summary>
    public static readonly Variable State = new("%state");

    private static readonly Variable Content = new("%content");

    private readonly List<Procedure> members;
    private readonly IReadOnlySet<string> group;
    private readonly List<Func<Variable, Term>> endings = [output => new Move(output, Content)];
    private readonly Term round;

    public TailLoop(List<Procedure> members, IReadOnlyList<string> keys, IReadOnlySet<string> group)
    {
        (this.members, Keys, this.group) = (members, keys, group);
        var steps = members.Select(member =>
            Blocks.Of(
                new Move(member.Input.Variable, Content),
                Step(Blocks.Flatten(member.Body), [member.Input.Variable], member.Output.Variable)
            )
        );
        round = Blocks.Of(Blocks.Unwrap(Content, Side.Right, State), Dispatch([.. steps]));
    }

    private IReadOnlyList<string> Keys { get; }

    public Term BodyOf(int index)
    {
        var member = members[index];
        return Blocks.Of(
            Tag(Side.Right, index, member.Input.Variable),
            new While(State, round, Index: null) { Span = member.Span },
            Blocks.Unwrap(Content, Side.Left, State),
            Dispatch([.. endings.Select(ending => ending(member.Output.Variable))])
        );
    }

    /// <summary>What the source calls a part of the state: see <see cref="Shapes.Position"/>.</summary>
    public string NameOf(string part)
    {
        var index = part.IndexOf('L', 1) - 1;
        if (part is not ['R', ..] || index < 0)
            return $"the result of '{members[0].SourceName}'";
        var (member, inside) = (members[index], part[(index + 2)..]);
        var name = TailCalls
            .Follow(
                member.Input.Variable,
                Blocks.Flatten(member.Body).TakeWhile(term => term is Move or Unpair)
            )
            .Where(variable =>
                !variable.Key.IsTemporary
                && variable.Value is { } prefix
                && inside.StartsWith(prefix, StringComparison.Ordinal)
            )
            .Select(variable => $"'{variable.Key}'");
        return name.FirstOrDefault() ?? $"the input of '{member.SourceName}'";
    }

    /// <summary>Alternative number k is k rights around a left.</summary>
    private static Sequence Tag(Side side, int index, Variable source) =>
        Blocks.Of([
            Blocks.Wrap(State, Side.Left, source),
            .. Enumerable.Repeat(Blocks.Wrap(State, Side.Right, State), index),
            Blocks.Wrap(State, side, State),
        ]);

    private static Term Dispatch(List<Term> arms) =>
        Enumerable
            .Reverse(arms)
            .Aggregate((Term)new Impossible(), (rest, arm) => new Case(Content, Content, arm, Content, rest));

    private Term Step(List<Term> block, Live? live, Variable output)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Step(block, live, output));
        if (!TailCalls.In(block, output).Any(call => Keys.Contains(call.Procedure)))
            return End(Blocks.Of(block), live, output);
        var (start, last, shuffles) = TailCalls.Ending(block);
        if (last is Call call)
            return Blocks.Of([.. start, Tag(Side.Right, Keys.ToList().IndexOf(call.Procedure), call.Source)]);
        var (choice, entry) = ((Case)last!, Blocks.After(Blocks.Of(start), live));
        Term Arm(Term arm, Side side) =>
            Step([.. Blocks.Flatten(arm), .. shuffles], Blocks.InArm(choice, side, entry), output);
        return Blocks.Of([
            .. start,
            choice with
            {
                Left = Arm(choice.Left, Side.Left),
                Right = Arm(choice.Right, Side.Right),
            },
        ]);
    }

    private Sequence End(Term block, Live? live, Variable output)
    {
        if (live is null || !Blocks.Callees(block).Any(group.Contains))
            return Blocks.Of(block, Tag(Side.Left, 0, output));
        var (pack, unpack) = Blocks.Record(Content, live);
        endings.Add(result => Blocks.Of(unpack, block, new Move(result, output)));
        return Blocks.Of(pack, Tag(Side.Left, endings.Count - 1, Content));
    }
}
