using Qplc.Compiler.Recursion;
using Qplc.Compiler.Shapes;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation;

/// <summary>The caller's state, which waits on the stack under the callee's body.</summary>
internal sealed record Return(Dictionary<Variable, Shape> Variables, Frame Frame, Variable Target, Variable Output) : Term
{
    public bool Resume(Path path)
    {
        Variables[Target] = path.Take(Output);
        (path.Variables, path.Frame) = (Variables, Frame);
        return true;
    }
}

/// <summary>Runs a call in place or as a shared routine. A recursion is first taken to end by itself, and is limited only if it does not.</summary>
internal sealed class Calls(Func<Term, Path, bool> run, Dictionary<string, Plan> plans, Workshop shop)
{
    /// <summary>A waiting call holds memory, so endless recursion must run out of steps early.</summary>
    private const int CallCost = 10;

    /// <summary>A routine is found by the form of its argument, and working that out at every level of a large value is quadratic.</summary>
    private const int LargestSharedArgument = 4000;

    private readonly Outliner outliner = new(shop);

    /// <summary>The first strategy that may work for an argument, so that a loop's rounds do not fail the same way again.</summary>
    private readonly Dictionary<(Plan, long Hash), int> firstStrategy = [];

    public bool Enter(Call call, Path path, Stack<Term> pending)
    {
        shop.Spend(CallCost);
        var (plan, argument) = (plans[call.Procedure], path.Take(call.Source));
        var isInner = plan.Group == path.Frame.Plan?.Group;
        var (frame, stop) = isInner ? Deeper(plan, argument, path) : Counted(plan, path.Frame with { Strategy = Strategy.Looped });
        if (stop is not null)
        {
            path.Operations.Add(stop with { Span = call.Span });
            return false;
        }

        Return back = new(path.Variables, path.Frame, call.Target, plan.Procedure.Output.Variable) { Span = call.Span };
        (path.Variables, path.Frame) = (new() { [plan.Procedure.Input.Variable] = argument }, frame with { Plan = plan, Limits = [] });
        var isShared = argument.Summary.Nodes <= LargestSharedArgument
            && (isInner ? plan.Group.IsBranching || frame.Strategy == Strategy.AsWritten : plan.IsWorthSharing && shop.Options.Target.HasRoutines);
        var startsRecursion = !isInner && plan.Group.Strategies.Count > 0;
        pending.Push(back);
        if (!isShared && !startsRecursion)
        {
            pending.Push(plan.Body(frame.Strategy));
            return true;
        }

        bool Body(Path inner) => startsRecursion ? TryStrategies(plan, inner) : run(plan.Body(frame.Strategy), inner);
        return isShared ? outliner.Invoke(plan, isInner, path, call.Span, Body) : Body(path);
    }

    private static (Frame Frame, Stop? Stop) Counted(Plan plan, Frame frame) => plan.Procedure.Index is { } index
        ? Activate(frame, plan.Procedure.Name, index, new(StopReason.Abort))
        : (frame, null);

    private static (Frame Frame, Stop? Stop) Activate(Frame frame, string name, long most, Stop stop) =>
        frame.Active.GetValueOrDefault(name) is var active && active < most
            ? (frame with { Active = frame.Active.SetItem(name, active + 1) }, null)
            : (frame, stop);

    private (Frame Frame, Stop? Stop) Deeper(Plan plan, Shape argument, Path path)
    {
        var frame = path.Frame;
        if (plan.Procedure.Index is not null)
            return Counted(plan, frame with { Descent = Descent.From(argument, plan.Group.Size, path.Depth, shop.Options) });
        if (frame.Strategy == Strategy.Limited)
            return frame.Plan!.TailCallees.Contains(plan.Key) ? (frame, null) : Limited(plan, frame);
        var hash = plan.Key.Aggregate(argument.Summary.Hash, (mixed, letter) => Summary.Mix(mixed, letter));
        return (frame with { Descent = frame.Descent.Deeper(hash, path.Depth) ?? throw new EndlessRecursionException() }, null);
    }

    private (Frame Frame, Stop? Stop) Limited(Plan plan, Frame frame)
    {
        var most = shop.Options.Bound + 1L;
        var cause = $"the recursion of '{plan.Procedure.SourceName}' keeps growing, and overflows past {most} active calls";
        return Activate(frame, plan.Key, most, new(StopReason.Overflow, cause));
    }

    private bool TryStrategies(Plan plan, Path path)
    {
        var argument = path.Variables[plan.Procedure.Input.Variable];
        var key = (plan, argument.Summary.Hash);
        for (var i = firstStrategy.GetValueOrDefault(key); ; firstStrategy[key] = ++i)
        {
            var strategy = plan.Group.Strategies[i];
            if (strategy == Strategy.AsWritten && !shop.Options.Target.HasRoutines)
                continue;
            var trial = path.Where(Condition.True);
            var frame = strategy == Strategy.Limited && plan.Procedure.Index is null ? Limited(plan, path.Frame).Frame : path.Frame;
            trial.Frame = frame with { Strategy = strategy, Descent = Descent.From(argument, plan.Group.Size, path.Depth, shop.Options) };
            try
            {
                var goesOn = run(plan.Body(strategy), trial);
                path.Adopt(trial);
                return goesOn;
            }
            catch (EndlessRecursionException)
            {
                // Only this group can have thrown it: a path that leaves a group never comes back to it.
            }
        }
    }

    private sealed class EndlessRecursionException : Exception;
}
