using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>One round of a loop, run on variables of given forms. If it ends within them, it is the loop's body.</summary>
internal sealed class LoopAttempt
{
    private readonly Rounds loop;
    private readonly SymbolicState path;
    private readonly Forms forms;
    private readonly SpecialisationContext context;
    private readonly SymbolicState entry;
    private readonly SymbolicState body;
    private readonly Condition guard;
    private readonly bool goesRound;
    private readonly List<Wire> wires = [];
    private readonly List<Register> registers = [];

    public LoopAttempt(
        Rounds loop,
        SymbolicState path,
        Frame frame,
        Forms forms,
        SpecialisationContext context
    )
    {
        (this.loop, this.path, this.forms, this.context) = (loop, path, forms, context);
        context.CurrentSpan = loop.Span;
        entry = path.Where(Condition.True);
        foreach (var (variable, form) in forms)
            Enter(variable, form);
        guard = loop.GoesOn(entry);
        body = entry.Where(guard);
        body.Frame = frame with { IsApproximate = true };
        goesRound = loop.Round(body);
        context.CurrentSpan = loop.Span;
    }

    /// <summary>
    /// The forms to try next, or null when these will do. <paramref name="adjust"/> gets each old form and the one that covers it.
    /// </summary>
    public Forms? Wider(Func<Variable, StorageLayout, StorageLayout, StorageLayout> adjust)
    {
        if (!goesRound)
            return null;
        LayoutJoin covering = new(context, body.PathCondition, prefersStacks: true);
        var wider = forms.ToDictionary(
            form => form.Key,
            form => adjust(form.Key, form.Value, covering.Join(form.Value, body.Variables[form.Key]))
        );
        return forms.All(form => form.Value.Equals(wider[form.Key])) ? null : wider;
    }

    /// <summary>Emits the loop, and says whether the path goes on after it.</summary>
    public bool Finish(Func<Variable, Stop?> overflow)
    {
        if (goesRound && forms.All(form => Fits(form.Key, form.Value, overflow)))
            GoRound();
        entry.Operations.Add(new Loop(guard, [.. body.Operations]) { Span = loop.Span });
        entry.PathCondition = entry.PathCondition.With(!guard);
        var goesOn = guard != Condition.True && loop.Assume(entry, goesOn: false);
        if (guard == Condition.True)
            entry.Operations.Add(new Stop(StopReason.Unreachable));
        path.Adopt(entry);
        return goesOn;
    }

    /// <summary>Later passes know the registers that a loop carries by their having been written before it, even if vacant.</summary>
    private static Block FirstWrite(Register register, Cell? cell) =>
        cell?.WriteTo(register) is [Assign write]
            ? [write]
            :
            [
                new Assign(register, Rows.Blank(register.IsFlag ? null : register.Max)),
                .. cell?.WriteTo(register) ?? [],
            ];

    /// <summary>Puts a variable on the wires and registers that hold it at the head of the loop.</summary>
    private void Enter(Variable variable, StorageLayout form)
    {
        if (form is KeptStorage)
            return;
        var rows = Materialiser.Materialise(form, entry.Variables[variable], entry, context);
        var own = rows.Filled(entry, context.Names);
        var cells = form.Capacities()
            .Select(capacity => context.NewCell(BranchMerger.Hint(variable), capacity))
            .ToList();
        entry.Operations.AddRange(cells.SelectMany((register, i) => FirstWrite(register, rows.Cells[i])));
        entry.Variables[variable] = form.On(own, cells.Select(register => register.Value).ToArray());
        context.ConsumeFuel(own.Length + cells.Count);
        wires.AddRange(own);
        registers.AddRange(cells);
    }

    private bool Fits(Variable variable, StorageLayout form, Func<Variable, Stop?> overflow)
    {
        var excess = body.PathCondition.Simplify(
            OverflowCondition.Of(body.Variables[variable], form, body.PathCondition)
        );
        if (excess != Condition.False)
            body.When(
                excess,
                overflow(variable)
                    ?? throw new UnreachableException("An exact form has room for every value.")
            );
        return excess != Condition.True;
    }

    /// <summary>Moves every variable back to its place at the head, all at once, since they may have changed places.</summary>
    private void GoRound()
    {
        var rows = forms
            .Select(form => Materialiser.Materialise(form.Value, body.Variables[form.Key], body, context))
            .ToList();
        Rows.MoveTo([.. rows.SelectMany(row => row.Wires)], wires, body);
        var moves = registers
            .Zip(rows.SelectMany(row => row.Cells))
            .Where(move => move.Second is not null && move.Second.Value != move.First.Value)
            .ToDictionary(move => move.First, move => move.Second!);
        List<Operation> last = [];
        foreach (
            var (target, needsSpare) in ParallelMove.Order([.. moves.Keys], each =>
                moves[each].WriteTo(each).Descendants().SelectMany(RegisterUse.Reads)
            )
        )
        {
            var written = needsSpare ? context.Names.NewLike(target) : target;
            body.Operations.AddRange(moves[target].WriteTo(written));
            if (needsSpare)
                last.Add(new Assign(target, written.Value));
        }

        body.Operations.AddRange(last);
    }
}
