using Qplc.Compiler.Shapes;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>One round of a loop, run on variables of given forms. If it ends within them, it is the loop's body.</summary>
internal sealed class LoopAttempt
{
    private readonly Rounds loop;
    private readonly Path path;
    private readonly Forms forms;
    private readonly Workshop shop;
    private readonly Path entry;
    private readonly Path body;
    private readonly Condition guard;
    private readonly bool goesRound;
    private readonly List<Wire> wires = [];
    private readonly List<Register> registers = [];

    public LoopAttempt(Rounds loop, Path path, Frame frame, Forms forms, Workshop shop)
    {
        (this.loop, this.path, this.forms, this.shop) = (loop, path, forms, shop);
        shop.Place = loop.Span;
        entry = path.Where(Condition.True);
        foreach (var (variable, form) in forms)
            Enter(variable, form);
        guard = loop.GoesOn(entry);
        body = entry.Where(guard);
        body.Frame = frame with { IsApproximate = true };
        goesRound = loop.Round(body);
        shop.Place = loop.Span;
    }

    /// <summary>
    /// The forms to try next, or null when these will do. <paramref name="adjust"/> gets each old form and the one that covers it.
    /// </summary>
    public Forms? Wider(Func<Variable, Form, Form, Form> adjust)
    {
        if (!goesRound)
            return null;
        Covering covering = new(shop, body.Facts, prefersStacks: true);
        var wider = forms.ToDictionary(
            form => form.Key,
            form => adjust(form.Key, form.Value, covering.Cover(form.Value, body.Variables[form.Key]))
        );
        return forms.All(form => form.Value.Equals(wider[form.Key])) ? null : wider;
    }

    /// <summary>Emits the loop, and says whether the path goes on after it.</summary>
    public bool Finish(Func<Variable, Stop?> overflow)
    {
        if (goesRound && forms.All(form => Fits(form.Key, form.Value, overflow)))
            GoRound();
        entry.Operations.Add(new Loop(guard, [.. body.Operations]) { Span = loop.Span });
        entry.Facts = entry.Facts.With(!guard);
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
    private void Enter(Variable variable, Form form)
    {
        if (form is KeptForm)
            return;
        var rows = Spreading.Over(form, entry.Variables[variable], entry, shop);
        var own = rows.Filled(entry, shop.Names);
        var cells = form.Capacities()
            .Select(capacity => shop.NewCell(Joiner.Hint(variable), capacity))
            .ToList();
        entry.Operations.AddRange(cells.SelectMany((register, i) => FirstWrite(register, rows.Cells[i])));
        entry.Variables[variable] = form.On(own, cells.Select(register => register.Value).ToArray());
        shop.Spend(own.Length + cells.Count);
        wires.AddRange(own);
        registers.AddRange(cells);
    }

    private bool Fits(Variable variable, Form form, Func<Variable, Stop?> overflow)
    {
        var excess = body.Facts.Simplify(Excess.Of(body.Variables[variable], form, body.Facts));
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
            .Select(form => Spreading.Over(form.Value, body.Variables[form.Key], body, shop))
            .ToList();
        Rows.MoveTo([.. rows.SelectMany(row => row.Wires)], wires, body);
        var moves = registers
            .Zip(rows.SelectMany(row => row.Cells))
            .Where(move => move.Second is not null && move.Second.Value != move.First.Value)
            .ToDictionary(move => move.First, move => move.Second!);
        List<Operation> last = [];
        foreach (
            var (target, needsSpare) in ParallelMove.Order([.. moves.Keys], each =>
                moves[each].WriteTo(each).Everything().SelectMany(RegisterUse.Reads)
            )
        )
        {
            var written = needsSpare ? shop.Names.NewLike(target) : target;
            body.Operations.AddRange(moves[target].WriteTo(written));
            if (needsSpare)
                last.Add(new Assign(target, written.Value));
        }

        body.Operations.AddRange(last);
    }
}
