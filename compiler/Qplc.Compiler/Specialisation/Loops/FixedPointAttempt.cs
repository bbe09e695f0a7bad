using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.Reals;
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

    private readonly Frame bodyFrame;

    /// <summary>The state at the head of the loop, and so also at its exit.</summary>
    private readonly SymbolicState head;

    // The rows that hold all the variables there, one after another.
    private readonly List<Wire> headWires = [];
    private readonly List<Register> headRegisters = [];

    private readonly List<Cell?> entryCells = [];

    /// <summary>The ranges that the failure of the condition leaves the head's counters in.</summary>
    private readonly List<PartialNat> countersAtExit = [];

    private readonly Condition condition;
    private readonly SymbolicState body;
    private readonly Flow bodyFlow;

    /// <summary>Whether the body was wrong to assume that no iteration adds to the qubits.</summary>
    private readonly bool brokeQubitCount;

    private RunningSizes? sizes;

    /// <summary>
    /// Makes the attempt. The task's state changes only in <see cref="EmitLoop"/>.
    /// </summary>
    /// <param name="assumed">
    /// The body assumes that these sizes are in these ranges. The caller must check that against
    /// <see cref="Sizes"/> before it emits the loop.
    /// </param>
    public FixedPointAttempt(
        LoopTask task,
        Dictionary<Variable, StorageLayout> layouts,
        Frame bodyFrame,
        Dictionary<LoopSize, Interval> assumed
    )
    {
        this.task = task;
        this.layouts = layouts;
        this.bodyFrame = bodyFrame;
        loop = task.Loop;
        context = task.Context;

        context.CurrentSpan = loop.Span;
        head = task.State.StartTrial();
        foreach (var (variable, layout) in layouts)
            MoveToHead(variable, layout);

        if (task.GainsQubits)
            head.QubitBalance += QubitCount.Unbounded;

        condition = loop.ConditionIn(head);
        body = head.Fork(condition);
        body.Frame = bodyFrame with { IsOverApproximate = true };
        AssumeInBody(assumed);

        bodyFlow = loop.Iterate(body);
        context.CurrentSpan = loop.Span;
        if (bodyFlow == Flow.Stops)
            return;

        brokeQubitCount = !task.GainsQubits && body.QubitBalance > head.QubitBalance;
        task.GainsQubits |= brokeQubitCount;
        QubitCount.Trim(
            layouts.Keys.Where(variable => body.Variables[variable] != head.Variables[variable]),
            body
        );
    }

    /// <summary>What the sizes can be when an iteration starts. Is read before the loop is emitted.</summary>
    public RunningSizes Sizes => sizes ??= FindSizes();

    /// <summary>
    /// The layouts to try next, or null if those of this attempt are a fixed point.
    /// </summary>
    public Dictionary<Variable, StorageLayout>? NextLayouts(LayoutUpdate update)
    {
        if (bodyFlow == Flow.Stops)
            return null;

        LayoutJoin join = new(context, body.PathCondition);
        Dictionary<Variable, StorageLayout> next = new(layouts.Count);
        foreach (var (variable, layout) in layouts)
            next[variable] = update(variable, layout, join.Join(layout, body.Variables[variable]));

        if (!brokeQubitCount && layouts.All(old => old.Value.Equals(next[old.Key])))
            return null;
        return next;
    }

    /// <summary>Emits the loop, once the layouts are a fixed point that no limit has cut short.</summary>
    public Flow EmitExactLoop()
    {
        return Narrowed().EmitLoop(NeverOverflows);

        static Stop NeverOverflows(Variable variable) =>
            throw new UnreachableException($"An exact layout has room for every value of '{variable}'.");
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

    /// <summary>A vacant register may hold anything, so nothing is assumed of a size that may be one.</summary>
    private void AssumeInBody(Dictionary<LoopSize, Interval> assumed)
    {
        if (assumed.Count == 0)
            return;

        var atHead = SizeSnapshot.Of(loop, head);
        foreach (var (size, range) in assumed)
        {
            if (atHead.Present(size) is not { } number)
                continue;
            var isInRange = number.AtLeast(range.Min) & !number.AtLeast(range.Max + 1);
            body.PathCondition = body.PathCondition.Assume(isInRange);
            if (size.IsLength && layouts[size.Variable] is ListStorage)
                ReleaseSpareSlots(size.Variable);
        }
    }

    /// <summary>The slots that only the last iteration fills can serve the body until then.</summary>
    private void ReleaseSpareSlots(Variable variable)
    {
        if (body.Variables[variable] is not PartialSlots { HasWires: true } list)
            return;

        var slotCount = (int)body.PathCondition.Narrow(list.Length).Max;
        if (slotCount < list.Slots.Count)
            body.Variables[variable] = QubitCount.Truncate(list, slotCount, body);
    }

    private RunningSizes FindSizes()
    {
        var afterBody = SizeSnapshot.Empty;
        if (bodyFlow == Flow.Continues)
            afterBody = SizeSnapshot.Of(loop, body);

        var atEntry = SizeSnapshot.Of(loop, task.State);
        return new RunningSizes(atEntry, SizeSnapshot.Of(loop, head), afterBody, context.Sums);
    }

    /// <summary>
    /// The same loop, with a body that knows what the condition says about the numbers. This attempt
    /// has proved those ranges, and they may rule out an abort, as in <c>while n > 0 do { n = n - 1 }</c>.
    /// </summary>
    private FixedPointAttempt Narrowed()
    {
        var parts = body.Operations.SelectMany(RegisterUse.SelfAndDescendants);
        if (!parts.Any(operation => operation is Stop { Reason: StopReason.Abort }))
            return this;

        Dictionary<LoopSize, Interval> ranges = [];
        foreach (var (variable, layout) in layouts)
        {
            var size = LoopSize.OfNumber(variable);
            if (layout is NatStorage stored && Sizes.RangeOf(size) is { } range && range != stored.Range)
                ranges[size] = range;
        }

        ranges.Remove(LoopSize.OfNumber(loop.Guard));
        if (ranges.Count == 0)
            return this;

        FixedPointAttempt narrowed = new(task, layouts, bodyFrame, ranges);
        if (narrowed.NextLayouts((_, _, joined) => joined) is null)
            return narrowed;
        return this;
    }

    private void MoveToHead(Variable variable, StorageLayout layout)
    {
        if (layout is InvariantStorage)
            return;

        var rows = Materialiser.Materialise(head.Variables[variable], layout, head, context);
        var wires = rows.FillWires(head, context.Names);
        var registers = context.NewRegisters(NameHint.Of(variable), layout);
        foreach (var (register, cell, type) in registers.Zip(rows.Cells, layout.CellTypes()))
            Initialise(register, cell, type);
        entryCells.AddRange(rows.Cells);

        head.Variables[variable] = layout.ValueIn(wires, registers);
        context.ConsumeFuel(wires.Length + registers.Length);
        headWires.AddRange(wires);
        headRegisters.AddRange(registers);
    }

    /// <summary>
    /// Later passes recognise a register that a loop carries by its being written before the loop.
    /// So it is written on every path, even where its cell is vacant.
    /// </summary>
    private void Initialise(Register register, Cell? cell, CellType type)
    {
        var writes = Computed(cell, head)?.WriteTo(register) ?? [];
        if (writes is not [Assign] && type != CellType.Real)
            head.Emit(new Assign(register, type.Blank));
        head.Operations.AddRange(writes);
    }

    /// <summary>
    /// A cell that can be written to its register. Without floats a real is left out, and whatever
    /// needs its value is refused.
    /// </summary>
    private Cell? Computed(Cell? cell, SymbolicState state)
    {
        if (cell?.Value is not DeferredReal(var real))
            return cell;
        if (!context.Options.Target.HasFloats)
            return null;

        Floats floats = new(context);
        if (!floats.CanCompute(real))
            throw floats.Refusal("this loop", real);
        return cell with { Value = floats.Compute(real, state) };
    }

    private Flow EmitOverflowChecks(Func<Variable, Stop> overflowOf)
    {
        // A temporary often copies a variable, whose name makes the better warning.
        foreach (var (variable, layout) in layouts.OrderBy(entry => entry.Key.IsTemporary))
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
            cells.AddRange(rows.Cells.Select(cell => Computed(cell, body)));
        }

        FindExitRanges(cells);
        Rows.MoveWires(wires, headWires, body);
        Dictionary<Register, Cell> moves = [];
        foreach (var (register, cell) in headRegisters.Zip(cells))
        {
            if (cell is not null && cell.Value != register.Value)
                moves[register] = cell;
        }

        body.Operations.AddRange(ParallelMove.Sequence([.. moves.Keys], Write, context.Names.NewLike));

        Block Write(Register target, Register into) => moves[target].WriteTo(into);
    }

    /// <summary>After <c>do { r = .. } while r >= n</c>, r is below n.</summary>
    private void FindExitRanges(List<Cell?> backEdgeCells)
    {
        List<(PathCondition Known, List<Cell?> Cells)> exits = [];
        AddExit(task.State, entryCells);
        AddExit(body, backEdgeCells);
        foreach (var (i, register) in headRegisters.Index())
        {
            var ranges = exits.ConvertAll(exit => RangeOf(exit.Cells[i], exit.Known));
            if (ranges.Count == 0 || ranges.Contains(null))
                continue;

            var hull = ranges.OfType<Interval>().Aggregate((a, b) => a.Hull(b));
            countersAtExit.Add(new PartialNat(new Number(register, 0), hull));
        }

        void AddExit(SymbolicState state, List<Cell?> cells)
        {
            var goesOn = loop.ConditionIn(state);
            if (goesOn != Condition.True)
                exits.Add((state.PathCondition.Assume(!goesOn), cells));
        }
    }

    /// <summary>Null unless the cell is a number that is never vacant.</summary>
    private static Interval? RangeOf(Cell? cell, PathCondition known)
    {
        if (cell is not { Value: Number number } || cell.IsPresent != Condition.True)
            return null;
        return known.RangeOf(number);
    }

    private Flow ExitLoop()
    {
        head.PathCondition = head.PathCondition.Assume(!condition);
        foreach (var counter in countersAtExit)
            head.AssumePresent(counter);
        if (condition != Condition.True)
            return loop.Exit(head);

        head.Emit(new Stop(StopReason.Unreachable));
        return Flow.Stops;
    }
}
