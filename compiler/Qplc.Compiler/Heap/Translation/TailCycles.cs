using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Recursion;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Translation;

/// <summary>
/// Turns procedures that call each other in tail position into one loop, so that they take no stack.
/// <code>
/// f(x) = if c then g(y) else r;  g(y) = f(z)
///   ⇒    next = left x;
///        loop { case next of left x -> if c then { next = right y; continue } else { r; break }
///                          | right y -> next = left z; continue }
/// </code>
/// </summary>
internal sealed class TailCycles(IReadOnlyDictionary<string, Procedure> members, List<string> keys)
{
    /// <summary>The argument of the next call, inside a sum that says which member it goes to.</summary>
    private static readonly Variable Next = new("%next");

    private static readonly Variable Result = new("%result");

    /// <summary>The keys of the procedures that each one reaches by tail calls, and that reach it.</summary>
    public static Dictionary<string, List<string>> Find(CoreProgram program)
    {
        List<string> all = [.. program.Procedures.Keys];
        Dictionary<string, List<string>> cycles = [];
        foreach (var cycle in CallGraph.Components(all, TailCallees))
        {
            foreach (var key in cycle)
                cycles[key] = cycle;
        }

        return cycles;

        IEnumerable<string> TailCallees(string key) =>
            TailCallsOf(program.Procedures[key]).Select(call => call.Procedure);
    }

    public static IEnumerable<Call> TailCallsOf(Procedure procedure) =>
        TailCalls.In(procedure.Body.Flatten(), procedure.Output.Variable);

    /// <summary>The body of one member. It is the source's own if the member is on no cycle.</summary>
    public Term BodyOf(string key)
    {
        var entry = members[key];
        if (!CallsMember(entry.Body.Flatten(), entry))
            return entry.Body;

        Cycle cycle = new(Guard: null, Dispatch(index: 0))
        {
            Span = entry.Span,
            UnnamedValue = $"the input of '{entry.SourceName}'",
        };
        Move result = new(entry.Output.Variable, Result);
        return Build.Sequence(SetNext(key, entry.Input.Variable), cycle, result);
    }

    private bool CallsMember(List<Term> steps, Procedure caller) =>
        TailCalls.In(steps, caller.Output.Variable).Any(call => members.ContainsKey(call.Procedure));

    /// <summary>The type of <see cref="Next"/> when it is known to go to this member or a later one.</summary>
    private QplType TypeFrom(int index)
    {
        var inputs = keys.Skip(index).Select(key => members[key].Input.Type);
        return inputs.Reverse().Aggregate((later, input) => new SumType(input, later));
    }

    private Sequence SetNext(string callee, Variable argument)
    {
        var index = keys.IndexOf(callee);
        List<Term> steps = [new Move(Next, argument)];
        if (index < keys.Count - 1)
            steps.Add(new Inject(Next, Side.Left, Next, (SumType)TypeFrom(index)));
        for (var earlier = index - 1; earlier >= 0; earlier--)
            steps.Add(new Inject(Next, Side.Right, Next, (SumType)TypeFrom(earlier)));
        return Build.Sequence(steps);
    }

    private Term Dispatch(int index)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Dispatch, index);

        var member = members[keys[index]];
        var run = Build.Sequence(
            new Move(member.Input.Variable, Next),
            Rewrite(member.Body.Flatten(), member)
        );
        if (index == keys.Count - 1)
            return run;
        return new Case(Next, Next, run, Next, Dispatch(index + 1));
    }

    /// <summary>Ends each path through a block with the jump that it stands for.</summary>
    private Sequence Rewrite(List<Term> steps, Procedure member)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Rewrite, steps, member);
        if (!CallsMember(steps, member))
            return Build.Sequence([.. steps, new Move(Result, member.Output.Variable), new Break()]);

        var (start, last, shuffles) = TailCalls.SplitAtLastAction(steps);
        if (last is Call call)
            return Build.Sequence([.. start, SetNext(call.Procedure, call.Source), new Continue()]);

        var choice = (Case)last!;
        var rewritten = choice with { Left = Arm(choice.Left), Right = Arm(choice.Right) };
        return Build.Sequence([.. start, rewritten]);

        Term Arm(Term arm) => Rewrite([.. arm.Flatten(), .. shuffles], member);
    }
}
