using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// The caller's state, which waits on the stack under the callee's body. A caller with no other variables lends its table.
/// </summary>
internal sealed record Return(
    Dictionary<Variable, PartialValue>? Variables,
    Frame Frame,
    Call Call,
    Plan Callee
) : Term;

/// <summary>
/// Runs a call in place or as a shared routine. A recursion is first taken to end by itself, and is limited only if it does not.
/// </summary>
internal sealed class Calls(
    Func<Term, SymbolicState, bool> run,
    Dictionary<string, Plan> plans,
    SpecialisationContext context
)
{
    /// <summary>A waiting call holds memory, so endless recursion must run out of steps early.</summary>
    private const int CallCost = 10;

    /// <summary>
    /// A routine is found by the form of its argument, and working that out at every level of a large value is quadratic.
    /// </summary>
    private const int MaxSharedArgument = 4000;

    private readonly Outliner outliner = new(context);

    /// <summary>The first strategy that may work for an argument, so that a loop's rounds do not fail the same way again.</summary>
    private readonly Dictionary<(Plan, long Hash), int> firstStrategy = [];

    /// <summary>Empty tables of calls that have returned. Making one for each call would be much of the cost of deep recursion.</summary>
    private readonly Stack<Dictionary<Variable, PartialValue>> spareTables = [];

    public bool Enter(Call call, SymbolicState path, Stack<Term> pending)
    {
        context.ConsumeFuel(CallCost);
        var (plan, argument) = (plans[call.Procedure], path.Take(call.Source));
        var isInner = plan.Group == path.Frame.Plan?.Group;
        var (frame, stop) = isInner
            ? Deeper(plan, argument, path)
            : Counted(plan, path.Frame with { Strategy = Strategy.Looped });
        if (stop is not null)
        {
            path.Operations.Add(stop with { Span = call.Span });
            return false;
        }

        pending.Push(new Return(path.Variables.Count > 0 ? path.Variables : null, path.Frame, call, plan));
        if (path.Variables.Count > 0)
            path.Variables = spareTables.TryPop(out var spare) ? spare : [];
        path.Variables[plan.Procedure.Input.Variable] = argument;
        path.Frame = frame with { Plan = plan, Limits = [] };
        var isShared =
            argument.Summary.Nodes <= MaxSharedArgument
            && (
                isInner
                    ? plan.Group.IsBranching || frame.Strategy == Strategy.AsWritten
                    : plan.IsWorthSharing && context.Options.Target.HasRoutines
            );
        if (isShared)
            return Share(plan, isInner, call, path);
        if (!isInner && plan.Group.Strategies.Count > 0)
            return TryStrategies(plan, path);
        pending.Push(plan.Body(frame.Strategy));
        return true;
    }

    public void Leave(Return back, SymbolicState path)
    {
        var result = path.Take(back.Callee.Procedure.Output.Variable);
        if (back.Variables is not null)
        {
            spareTables.Push(path.Variables);
            path.Variables = back.Variables;
        }

        (path.Variables[back.Call.Target], path.Frame) = (result, back.Frame);
    }

    private bool Share(Plan plan, bool isInner, Call call, SymbolicState path) =>
        outliner.Invoke(plan, isInner, path, call.Span, inner =>
            !isInner && plan.Group.Strategies.Count > 0
                ? TryStrategies(plan, inner)
                : run(plan.Body(inner.Frame.Strategy), inner)
        );

    private static (Frame Frame, Stop? Stop) Counted(Plan plan, Frame frame) =>
        plan.Procedure.Index is { } index
            ? Activate(frame, plan.Procedure.Name, index, new(StopReason.Abort))
            : (frame, null);

    private static (Frame Frame, Stop? Stop) Activate(Frame frame, string name, long most, Stop stop) =>
        frame.Active.GetValueOrDefault(name) is var active && active < most
            ? (frame with { Active = frame.Active.SetItem(name, active + 1) }, null)
            : (frame, stop);

    private (Frame Frame, Stop? Stop) Deeper(Plan plan, PartialValue argument, SymbolicState path)
    {
        var frame = path.Frame;
        if (plan.Procedure.Index is not null)
            return Counted(plan, frame with { Descent = Descent.From(plan, argument, path.Depth, context) });
        if (frame.Strategy == Strategy.Limited)
            return frame.Plan!.TailCallees.Contains(plan.Key) ? (frame, null) : Limited(plan, frame);
        return (
            frame with
            {
                Descent = frame.Descent.Deeper(plan, argument, path.Depth, context)
                    ?? throw new EndlessRecursionException(),
            },
            null
        );
    }

    private (Frame Frame, Stop? Stop) Limited(Plan plan, Frame frame)
    {
        var most = context.Options.Bound + 1L;
        var cause =
            $"the recursion of '{plan.Procedure.SourceName}' keeps growing, and overflows past {most} active calls";
        return Activate(frame, plan.Key, most, new(StopReason.Overflow, cause));
    }

    private bool TryStrategies(Plan plan, SymbolicState path)
    {
        var argument = path.Variables[plan.Procedure.Input.Variable];
        var key = (plan, argument.Summary.Hash);
        for (var i = firstStrategy.GetValueOrDefault(key); ; firstStrategy[key] = ++i)
        {
            var strategy = plan.Group.Strategies[i];
            if (strategy == Strategy.AsWritten && !context.Options.Target.HasRoutines)
                continue;
            var trial = path.Where(Condition.True);
            var frame =
                strategy == Strategy.Limited && plan.Procedure.Index is null
                    ? Limited(plan, path.Frame).Frame
                    : path.Frame;
            trial.Frame = frame with
            {
                Strategy = strategy,
                Descent = Descent.From(plan, argument, path.Depth, context),
            };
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
