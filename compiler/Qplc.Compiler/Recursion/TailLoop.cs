using Qplc.Compiler.CoreTerms;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Turns procedures that call each other in tail position into one loop (a trampoline).
/// <code>
/// f(x) = if c then g(y) else r
///   ⇒    state = right f(x);
///        while state is right {
///          case state of f(x) -> if c then state = right g(y) else state = left r | g(x) -> ..
///        }
/// </code>
/// The state is <c>right</c> with the next call, or <c>left</c> with the exit that the chain took.
/// Either is one of several alternatives, and alternative k is k <c>right</c>s around a
/// <c>left</c>. Exit 0 holds the result. An exit that makes further recursive calls is put off
/// until after the loop, so that unrolling the loop does not copy it, and its alternative holds its
/// live variables.
/// </summary>
internal sealed class TailLoop
{
    /// <summary>The variable that holds the state, and is the guard of the loop.</summary>
    public static readonly Variable State = new("%state");

    /// <summary>Holds what is inside the state while that is taken apart.</summary>
    private static readonly Variable Content = new("%content");

    private readonly List<Procedure> members;
    private readonly List<string> keys;
    private readonly IReadOnlySet<string> group;
    private readonly Term iteration;

    /// <summary>
    /// For each exit, the code that turns <see cref="Content"/> into a given output.
    /// </summary>
    private readonly List<Func<Variable, Term>> exits = [output => new Move(output, Content)];

    /// <param name="members">The procedures on the cycle of tail calls.</param>
    /// <param name="keys">Their keys, in the same order.</param>
    /// <param name="group">
    /// The keys of all the procedures that are recursive together with them.
    /// </param>
    public TailLoop(List<Procedure> members, List<string> keys, IReadOnlySet<string> group)
    {
        this.members = members;
        this.keys = keys;
        this.group = group;
        var nextCall = Build.Unwrap(Content, Side.Right, State);
        iteration = Build.Sequence(nextCall, Dispatch(members.ConvertAll(RunOneCall)));
    }

    /// <summary>The new body of one member: it enters the loop, and then takes the exit.</summary>
    public Term BodyOf(int index)
    {
        var member = members[index];
        return Build.Sequence(
            SetState(Side.Right, index, member.Input.Variable),
            new While(State, iteration, Index: null) { Span = member.Span },
            Build.Unwrap(Content, Side.Left, State),
            Dispatch(exits.ConvertAll(exit => exit(member.Output.Variable)))
        );
    }

    /// <summary>Whether a route into the state leads to the argument of the next call.</summary>
    /// <param name="route">
    /// The steps through the sides of sums (L, R) and through pairs (1, 2).
    /// </param>
    public static bool IsArgument(string route) => route.StartsWith('R');

    /// <summary>Whether a route into the state leads to what the chain ended with.</summary>
    public static bool IsResult(string route) => route.StartsWith('L');

    /// <summary>What a message should call the part of the state that a route leads to.</summary>
    public string Describe(string route)
    {
        if (!IsArgument(route))
            return $"the result of '{members[0].SourceName}'";

        // The input of member k is at R, then k more Rs, then L.
        var index = route.IndexOf('L') - 1;
        var member = members[index];
        var routeInInput = route[(index + 2)..];
        var unpacking = member.Body.Flatten().TakeWhile(step => step is Move or Unpair);
        foreach (var (parameter, part) in TailCalls.TrackParts(member.Input.Variable, unpacking))
        {
            if (parameter.IsTemporary || part is null)
                continue;
            if (routeInInput.StartsWith(part, StringComparison.Ordinal))
                return $"'{parameter}'";
        }

        return $"the input of '{member.SourceName}'";
    }

    private static Sequence SetState(Side side, int alternative, Variable content) =>
        Build.Sequence([
            Build.Wrap(State, Side.Left, content),
            .. Enumerable.Repeat(Build.Wrap(State, Side.Right, State), alternative),
            Build.Wrap(State, side, State),
        ]);

    /// <summary>Runs the arm for the alternative that <see cref="Content"/> holds.</summary>
    private static Term Dispatch(List<Term> arms)
    {
        Term dispatch = new Impossible();
        for (var i = arms.Count - 1; i >= 0; i--)
            dispatch = new Case(Content, Content, arms[i], Content, dispatch);
        return dispatch;
    }

    private Term RunOneCall(Procedure member)
    {
        var live = LiveVariables.AtStartOf(member);
        var body = Rewrite(member.Body.Flatten(), live, member.Output.Variable);
        return Build.Sequence(new Move(member.Input.Variable, Content), body);
    }

    /// <summary>Makes each path through a block end by setting the state.</summary>
    private Sequence Rewrite(List<Term> steps, LiveVariables live, Variable output)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Rewrite(steps, live, output));
        if (!TailCalls.In(steps, output).Any(call => keys.Contains(call.Procedure)))
            return RewriteExit(Build.Sequence(steps), live, output);

        var (start, last, shuffles) = TailCalls.SplitAtLastAction(steps);
        if (last is Call tailCall)
        {
            var setNextCall = SetState(Side.Right, keys.IndexOf(tailCall.Procedure), tailCall.Source);
            return Build.Sequence([.. start, setNextCall]);
        }

        var choice = (Case)last!;
        var liveAtCase = live.After(Build.Sequence(start));
        var rewritten = choice with
        {
            Left = RewriteArm(choice.Left, Side.Left),
            Right = RewriteArm(choice.Right, Side.Right),
        };
        return Build.Sequence([.. start, rewritten]);

        Term RewriteArm(Term arm, Side side) =>
            Rewrite([.. arm.Flatten(), .. shuffles], liveAtCase.InArm(choice, side), output);
    }

    private Sequence RewriteExit(Term block, LiveVariables live, Variable output)
    {
        if (!live.IsReachable || !block.Callees().Any(group.Contains))
            return Build.Sequence(block, SetState(Side.Left, 0, output));

        var alternative = exits.Count;
        var unpack = Build.Unpack(Content, live.Variables);
        exits.Add(result => Build.Sequence(unpack, block, new Move(result, output)));
        var pack = Build.Pack(Content, live.Variables);
        return Build.Sequence(pack, SetState(Side.Left, alternative, Content));
    }
}
