using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Recursion.Strategies;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.Calls;

/// <summary>
/// Compiles a call as the invocation of a routine. A procedure gets one routine for each layout of
/// its argument and each remaining depth of recursion. A later pass inlines those that do not pay.
/// </summary>
internal sealed class Outliner(SpecialisationContext context)
{
    private readonly Dictionary<Variant, Outlined> routines = [];

    /// <summary>The procedures whose first routine showed that they are better evaluated in place.</summary>
    private readonly HashSet<ProcedurePlan> unsuited = [];

    /// <summary>
    /// Does to a state what the body would: consumes the input, and binds the output. It gives up
    /// on a procedure that is unsuited to a routine.
    /// </summary>
    /// <param name="evaluateBody">Is called only if the routine does not exist yet.</param>
    public StrategyResult TryInvoke(
        ProcedurePlan plan,
        SourceSpan span,
        SymbolicState state,
        Func<SymbolicState, Flow> evaluateBody
    )
    {
        // A real is known by how it was computed, which a parameter or a result would forget.
        var argument = state.Variables[plan.Procedure.Input.Variable];
        if (argument.Summary.HasUnknownReal || unsuited.Contains(plan))
            return StrategyResult.GaveUp;

        var layout = new LayoutJoin(context, state.PathCondition).LayoutOf(argument);
        var maxQubits = Math.Min(state.MaxQubits, layout.WireCount);
        var activeCalls = string.Concat(state.Frame.ActiveCalls);
        Variant variant = new(plan, state.Frame.Strategy, layout, maxQubits, activeCalls);
        if (!routines.TryGetValue(variant, out var outlined))
        {
            outlined = Outline(variant, state, evaluateBody);
            if (outlined is null || (variant.Strategy is null && IsMostlyIdle(outlined.Routine)))
            {
                unsuited.Add(plan);
                return StrategyResult.GaveUp;
            }

            routines[variant] = outlined;
        }

        state.Take(plan.Procedure.Input.Variable);
        var rows = Materialiser.Materialise(argument, layout, state, context);
        var invocation = EmitInvocation(outlined.Routine, rows, span, state);
        state.AddDecisions(outlined.Decisions);
        state.QubitBalance += outlined.QubitBalance;
        if (outlined.ResultLayout is null)
        {
            state.Emit(new Stop(StopReason.Unreachable));
            return StrategyResult.Compiled(Flow.Stops);
        }

        var result = outlined.ResultLayout.ValueIn([.. invocation.Outputs], invocation.Results);
        state.Variables[plan.Procedure.Output.Variable] = result;
        return StrategyResult.Compiled(Flow.Continues);
    }

    private static bool IsMostlyIdle(Routine routine)
    {
        var wireCount = routine.Inputs.Length;
        if (wireCount <= Thresholds.MaxIdleRoutineWires)
            return false;
        return routine.Body.Descendants().Sum(operation => operation.OwnWires().Length) < wireCount;
    }

    private Invoke EmitInvocation(Routine routine, Rows argument, SourceSpan span, SymbolicState state)
    {
        var inputs = argument.FillWires(state, context.Names);
        var arguments = argument
            .Cells.Zip(routine.Parameters, (cell, parameter) => Pass(cell, parameter, state))
            .ToImmutableArray();
        var outputs = context.NewWires(routine.Outputs.Length);
        var results = routine.Results.Select(context.Names.NewLike).ToImmutableArray();

        Invoke invocation = new(routine, [.. inputs], arguments, [.. outputs], results) { Span = span };
        state.Emit(invocation);
        context.ConsumeFuel(outputs.Length + results.Length);
        return invocation;
    }

    /// <summary>
    /// An argument must be in range even where it is vacant, so it may need a register.
    /// </summary>
    private Expression Pass(Cell? cell, Register parameter, SymbolicState state)
    {
        if (cell is not null && cell.AlwaysFits(parameter.Max))
            return cell.Value;

        var register = context.Names.NewLike(parameter);
        if (cell is not null)
            state.Operations.AddRange(cell.WriteTo(register));
        return register.Value;
    }

    /// <summary>Evaluates the body on the most general argument of a layout. Null if it returns an unknown real.</summary>
    private Outlined? Outline(Variant variant, SymbolicState caller, Func<SymbolicState, Flow> evaluateBody)
    {
        var procedure = variant.Plan.Procedure;
        var argumentLayout = variant.ArgumentLayout;
        var inputs = context.NewWires(argumentLayout.WireCount);
        var parameters = context.NewRegisters(NameHint.None, argumentLayout);
        SymbolicState state = new()
        {
            PathCondition = context.EmptyPath,
            Frame = caller.Frame with { Call = null, QubitAllowance = variant.MaxQubits },
            BranchDepth = caller.BranchDepth,
        };
        state.Variables[procedure.Input.Variable] = argumentLayout.ValueIn(inputs, parameters);

        StoredResult result = new(Layout: null, Wires: [], Registers: []);
        if (evaluateBody(state) == Flow.Continues)
        {
            QubitCount.Trim([procedure.Output.Variable], state);
            var output = state.Take(procedure.Output.Variable);
            if (output.Summary.HasUnknownReal)
                return null;
            result = StoreResult(output, state);
        }

        Routine routine = new(
            procedure.SourceName,
            [.. inputs],
            parameters,
            [.. state.Operations],
            result.Wires,
            result.Registers
        );
        var balance = Math.Min(state.QubitBalance, QubitCount.Unbounded);
        return new Outlined(routine, result.Layout, balance, state.Decisions);
    }

    private StoredResult StoreResult(PartialValue result, SymbolicState state)
    {
        var layout = new LayoutJoin(context, state.PathCondition).LayoutOf(result);
        var rows = Materialiser.Materialise(result, layout, state, context);
        var wires = rows.FillWires(state, context.Names);
        var registers = context.NewRegisters(NameHint.None, layout);
        foreach (var (cell, register) in rows.Cells.Zip(registers))
        {
            if (cell is not null)
                state.Operations.AddRange(cell.WriteTo(register));
        }

        return new StoredResult(layout, [.. wires], registers);
    }

    /// <summary>What two calls must agree on to share a routine.</summary>
    /// <param name="ActiveCalls">The frame's counts, as text so that they compare by value.</param>
    private readonly record struct Variant(
        ProcedurePlan Plan,
        IRecursionStrategy? Strategy,
        StorageLayout ArgumentLayout,
        long MaxQubits,
        string ActiveCalls
    );

    /// <param name="ResultLayout">Null if the routine never returns.</param>
    private sealed record Outlined(
        Routine Routine,
        StorageLayout? ResultLayout,
        long QubitBalance,
        ImmutableHashSet<Decision> Decisions
    );

    private sealed record StoredResult(
        StorageLayout? Layout,
        ImmutableArray<Wire> Wires,
        ImmutableArray<Register> Registers
    );
}
