using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Chooses a variable's next layout from its old one, and the join of that with its new value.
/// </summary>
internal delegate StorageLayout LayoutUpdate(Variable variable, StorageLayout old, StorageLayout joined);

/// <summary>
/// One step in the search for a run-time loop. It guesses a layout for each variable at the head of
/// the loop, and evaluates the body once on the most general values of those layouts. If the body
/// ends within the same layouts, they are a fixed point, and what it emitted serves for every
/// iteration.
/// <code>
/// move the variables to the head's wires and registers;
/// while condition { body; stop if a value does not fit; move the variables back }
/// </code>
/// </summary>
internal sealed class FixedPointAttempt
{
    private readonly LoopTask task;
    private readonly SymbolicLoop loop;
    private readonly SpecialisationContext context;
    private readonly Dictionary<Variable, StorageLayout> layouts;

    /// <summary>The state at the head of the loop, and so also at its exit.</summary>
    private readonly SymbolicState head;

    // The rows that hold all the variables there, one after another.
    private readonly List<Wire> headWires = [];
    private readonly List<Register> headRegisters = [];

    private readonly Condition condition;
    private readonly SymbolicState body;
    private readonly Flow bodyFlow;

    /// <summary>
    /// Makes the attempt. The task's state changes only in <see cref="EmitLoop"/>.
    /// </summary>
    public FixedPointAttempt(LoopTask task, Dictionary<Variable, StorageLayout> layouts, Frame bodyFrame)
    {
        this.task = task;
        this.layouts = layouts;
        loop = task.Loop;
        context = task.Context;

        context.CurrentSpan = loop.Span;
        head = task.State.StartTrial();
        foreach (var (variable, layout) in layouts)
            MoveToHead(variable, layout);

        condition = loop.ConditionIn(head);
        body = head.Fork(condition);
        body.Frame = bodyFrame with { IsOverApproximate = true };
        bodyFlow = loop.Iterate(body);
        context.CurrentSpan = loop.Span;
    }

    /// <summary>
    /// The layouts to try next, or null if those of this attempt are a fixed point.
    /// </summary>
    public Dictionary<Variable, StorageLayout>? NextLayouts(LayoutUpdate update)
    {
        if (bodyFlow == Flow.Stops)
            return null;

        LayoutJoin join = new(context, body.PathCondition, prefersStacks: true);
        Dictionary<Variable, StorageLayout> next = new(layouts.Count);
        foreach (var (variable, layout) in layouts)
            next[variable] = update(variable, layout, join.Join(layout, body.Variables[variable]));

        if (layouts.All(old => old.Value.Equals(next[old.Key])))
            return null;
        return next;
    }

    /// <summary>Emits the loop, once the layouts are a fixed point.</summary>
    /// <param name="overflowOf">How a run stops when a variable outgrows its layout.</param>
    public Flow EmitLoop(Func<Variable, Stop> overflowOf)
    {
        if (bodyFlow == Flow.Continues && EmitOverflowChecks(overflowOf) == Flow.Continues)
            EmitBackEdge();

        head.Emit(new Loop(condition, [.. body.Operations]) { Span = loop.Span });
        head.AddDecisions(body.Decisions);
        var flow = ExitLoop();
        task.State.Commit(head);
        return flow;
    }

    private void MoveToHead(Variable variable, StorageLayout layout)
    {
        if (layout is InvariantStorage)
            return;

        var rows = Materialiser.Materialise(head.Variables[variable], layout, head, context);
        var wires = rows.FillWires(head, context.Names);
        var registers = context.NewRegisters(NameHint.Of(variable), layout);
        foreach (var (register, cell) in registers.Zip(rows.Cells))
            Initialise(register, cell);

        head.Variables[variable] = layout.ValueIn(wires, registers);
        context.ConsumeFuel(wires.Length + registers.Length);
        headWires.AddRange(wires);
        headRegisters.AddRange(registers);
    }

    /// <summary>
    /// Later passes recognise a register that a loop carries by its being written before the loop.
    /// So it is written on every path, even where its cell is vacant.
    /// </summary>
    private void Initialise(Register register, Cell? cell)
    {
        var writes = cell?.WriteTo(register) ?? [];
        if (writes is not [Assign])
            head.Emit(new Assign(register, CellType.Of(register).Blank));
        head.Operations.AddRange(writes);
    }

    private Flow EmitOverflowChecks(Func<Variable, Stop> overflowOf)
    {
        foreach (var (variable, layout) in layouts)
        {
            var known = body.PathCondition;
            var overflows = known.Simplify(OverflowCondition.Of(body.Variables[variable], layout, known));
            if (overflows != Condition.False)
                body.EmitIf(overflows, overflowOf(variable));
            if (overflows == Condition.True)
                return Flow.Stops;
        }

        return Flow.Continues;
    }

    /// <summary>
    /// Moves all the variables back to the head at once, since they may have traded places.
    /// </summary>
    private void EmitBackEdge()
    {
        List<Wire?> wires = [];
        List<Cell?> cells = [];
        foreach (var (variable, layout) in layouts)
        {
            var rows = Materialiser.Materialise(body.Variables[variable], layout, body, context);
            wires.AddRange(rows.Wires);
            cells.AddRange(rows.Cells);
        }

        Rows.MoveWires(wires, headWires, body);
        Dictionary<Register, Cell> moves = [];
        foreach (var (register, cell) in headRegisters.Zip(cells))
        {
            if (cell is not null && cell.Value != register.Value)
                moves[register] = cell;
        }

        EmitParallelMove(moves);
    }

    private void EmitParallelMove(Dictionary<Register, Cell> moves)
    {
        List<Operation> copiesFromSpares = [];
        foreach (var (target, needsSpare) in ParallelMove.Order([.. moves.Keys], ReadsOf))
        {
            var written = target;
            if (needsSpare)
            {
                written = context.Names.NewLike(target);
                copiesFromSpares.Add(new Assign(target, written.Value));
            }

            body.Operations.AddRange(moves[target].WriteTo(written));
        }

        body.Operations.AddRange(copiesFromSpares);

        IEnumerable<Register> ReadsOf(Register target) =>
            moves[target].WriteTo(target).Descendants().SelectMany(RegisterUse.Reads);
    }

    private Flow ExitLoop()
    {
        head.PathCondition = head.PathCondition.Assume(!condition);
        if (condition != Condition.True)
            return loop.Exit(head);

        head.Emit(new Stop(StopReason.Unreachable));
        return Flow.Stops;
    }
}
