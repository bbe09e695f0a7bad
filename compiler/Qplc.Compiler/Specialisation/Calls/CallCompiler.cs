using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Specialisation.Termination;
using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.Calls;

/// <summary>
/// Evaluates calls. It keeps the frames, counts the calls that an index or the bound limits, and
/// chooses between evaluating the callee in place and invoking a routine.
/// </summary>
internal sealed class CallCompiler(
    Evaluator evaluate,
    Dictionary<string, ProcedurePlan> plans,
    SpecialisationContext context
)
{
    private readonly Outliner outliner = new(context);
    private readonly RecursionCompiler recursions = new(evaluate, context);

    /// <summary>
    /// The empty variable tables of calls that have returned. Allocating one for each call would be
    /// much of the cost of a deep recursion.
    /// </summary>
    private readonly Stack<Dictionary<Variable, PartialValue>> spareTables = [];

    /// <summary>
    /// Starts a call. What remains of it is pushed on <paramref name="pending"/>.
    /// </summary>
    public Flow Enter(Call call, SymbolicState state, TermStack pending)
    {
        context.ConsumeFuel(Thresholds.CallFuel);
        var callee = plans[call.Procedure];
        var argument = state.Take(call.Source);
        var isRecursive = callee.Group == state.Frame.Plan?.Group;

        var frame = state.Frame with
        {
            Plan = callee,
            ListLimits = [],
            Call = Track(callee, state.Frame.Call),
        };
        if (isRecursive)
            frame = frame with { Termination = CheckTermination(callee, argument, state) };
        else
            frame = frame with { Strategy = null };

        if (CountCall(call, state.Frame.Plan, ref frame) is { } stop)
        {
            state.Emit(stop);
            return Flow.Stops;
        }

        pending.Push(new PendingReturn(call, callee, state.Frame, SetVariablesAside(state)));
        state.Variables[callee.Procedure.Input.Variable] = argument;
        state.Frame = frame;
        QubitCount.Limit(state, argument.Summary.MaxQubits);

        if (UsesRoutine(callee, argument, frame))
        {
            var result = outliner.TryInvoke(callee, call.Span, state, EvaluateBody);
            if (result.IsCompiled)
                return result.Flow;
        }

        if (StartsRecursion(frame))
            return recursions.Compile(callee, state);

        pending.Push(BodyIn(frame));
        return Flow.Continues;
    }

    /// <summary>Ends a call whose body has been evaluated.</summary>
    public void Leave(PendingReturn resumed, SymbolicState state)
    {
        var result = state.Take(resumed.Callee.Procedure.Output.Variable);
        if (resumed.CallerVariables is not null)
        {
            spareTables.Push(state.Variables);
            state.Variables = resumed.CallerVariables;
        }

        state.Variables[resumed.Call.Target] = result;
        state.Frame = resumed.CallerFrame;
    }

    private static bool StartsRecursion(in Frame frame) =>
        frame.Strategy is null && frame.Plan!.Group.NeedsStrategy;

    /// <summary>With no strategy, any recursion of the procedure is all in its tail loop.</summary>
    private static Term BodyIn(in Frame frame) =>
        frame.Strategy?.BodyOf(frame.Plan!) ?? frame.Plan!.LoopedBody;

    private InlinedCall? Track(ProcedurePlan callee, InlinedCall? caller)
    {
        if ((caller?.Depth ?? 0) >= context.Options.TrackedCallDepth)
            return caller;
        return new(callee.Procedure.Modifiers + callee.Procedure.SourceName, caller);
    }

    private Flow EvaluateBody(SymbolicState state)
    {
        if (StartsRecursion(state.Frame))
            return recursions.Compile(state.Frame.Plan!, state);
        return evaluate(BodyIn(state.Frame), state);
    }

    private bool UsesRoutine(ProcedurePlan callee, PartialValue argument, in Frame frame)
    {
        if (argument.Summary.Nodes > Thresholds.MaxRoutineArgumentNodes)
            return false;
        if (frame.Strategy is { } strategy)
            return strategy.UsesRoutines(callee.Group);
        return callee.IsWorthARoutine && context.Options.Target.HasRoutines;
    }

    /// <summary>
    /// Abandons the current strategy if this call shows that the recursion does not end.
    /// </summary>
    private TerminationCheck CheckTermination(
        ProcedurePlan callee,
        PartialValue argument,
        SymbolicState state
    )
    {
        CallSnapshot call = new(callee, argument, state.BranchDepth, context.FuelUsed);

        // The index limits the calls of this procedure, so only those in between need watching.
        if (callee.Procedure.Index is not null)
            return TerminationCheck.Start(call, context.Options.Bound);
        if (state.Frame.Strategy!.IsBounded)
            return state.Frame.Termination;
        return state.Frame.Termination.After(call) ?? throw new EndlessRecursionException();
    }

    /// <summary>
    /// Counts the call in the callee's frame, if its calls are limited. The result is how the run
    /// stops if this call is one too many, and otherwise null.
    /// </summary>
    private Stop? CountCall(Call call, ProcedurePlan? caller, ref Frame frame)
    {
        var callee = frame.Plan!;
        var procedure = callee.Procedure;
        if (procedure.Index is { } index)
        {
            // All the instances of a generic procedure share its index, so they share a count.
            if (frame.ActiveCalls.GetValueOrDefault(procedure.Name) >= index)
                return new Stop(StopReason.Abort) { Span = call.Span };
            frame = frame.WithActiveCall(procedure.Name);
        }
        else if (frame.Strategy is { IsBounded: true } && !caller!.TailCallees.Contains(callee.Key))
        {
            var maxCalls = context.Options.Bound + 1L;
            if (frame.ActiveCalls.GetValueOrDefault(callee.Key) >= maxCalls)
                return Overflows.GrowingRecursion(call.Span, procedure.SourceName, maxCalls);
            frame = frame.WithActiveCall(callee.Key);
        }

        return null;
    }

    /// <summary>
    /// Leaves the state with an empty table, and gives the old one unless that was empty too.
    /// </summary>
    private Dictionary<Variable, PartialValue>? SetVariablesAside(SymbolicState state)
    {
        var variables = state.Variables;
        if (variables.Count == 0)
            return null;
        if (!spareTables.TryPop(out var spare))
            spare = [];
        state.Variables = spare;
        return variables;
    }
}
