using Qplc.Compiler.Circuits;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;

namespace Qplc.Compiler.Specialisation;

/// <summary>Unrolls a loop while its guard is known, and otherwise finds the forms that its variables keep from round to round.</summary>
internal sealed class Loops(Func<Term, Path, bool> run, Joiner joiner, NameSupply names, Fuel fuel)
{
    /// <summary>A loop that has not ended after this many known rounds is compiled as a loop, since it may never end.</summary>
    private const int StaticRounds = 20_000;

    private const int FixedPointRounds = 40;
    private const int LargestForm = 4096;
    private const int Growing = 1002;

    public bool While(While loop, Path path)
    {
        var start = (Count: path.Operations.Count, Variables: new Dictionary<Variable, Shape>(path.Variables));
        var last = start;
        for (var round = 0; round < StaticRounds; round++)
        {
            switch (path.Decide(Guard(loop, path)))
            {
                case false:
                    return true;
                case null:
                    // The round that measured the guard is taken back, so that the body is written once.
                    return Dynamic(last);
            }

            last = (path.Operations.Count, new(path.Variables));
            if (!run(loop.Body, path))
                return false;
        }

        return Dynamic(start);

        bool Dynamic((int Count, Dictionary<Variable, Shape> Variables) from)
        {
            path.Operations.RemoveRange(from.Count, path.Operations.Count - from.Count);
            path.Variables = from.Variables;
            return FixedPoint(loop, path);
        }
    }

    /// <summary><c>while^n</c>, as the paper's n nested conditions.</summary>
    public bool Indexed(While loop, long index, Path path)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Indexed(loop, index, path));

        for (; index > 0; index--)
        {
            var guard = Guard(loop, path);
            switch (path.Decide(guard))
            {
                case false:
                    return true;
                case null:
                    fuel.Place = loop.Span;
                    return joiner.Fork(path, guard, then => run(loop.Body, then) && Indexed(loop, index - 1, then), _ => true);
            }

            if (!run(loop.Body, path))
                return false;
        }

        path.Operations.Add(new Stop(StopReason.Abort) { Span = loop.Span });
        return false;
    }

    public bool Repeat(Shape count, Term body, Path path)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Repeat(count, body, path));

        for (var sum = count.AsSum(); path.Decide(sum.IsRight) != false; sum = sum.Right!.AsSum())
        {
            if (path.Decide(sum.IsRight) is null)
                return joiner.Fork(path, sum.IsRight, then => run(body, then) && Repeat(sum.Right!, body, then), _ => true);
            if (!run(body, path))
                return false;
        }

        return true;
    }

    private static Condition Guard(While loop, Path path) => path.Variables[loop.Guard].AsSum().IsRight;

    private bool FixedPoint(While loop, Path path)
    {
        var forms = path.Variables.ToDictionary(entry => entry.Key, entry => Form.Covering(null, entry.Value, fuel));
        for (var round = 0; ; round++)
        {
            var entry = path.Where(Condition.True);
            var heads = forms.ToDictionary(form => form.Key, form => Enter(form.Key, form.Value, entry));
            var guard = Guard(loop, entry);
            var body = entry.Where(guard);
            body.Variables[loop.Guard] = SumShape.OfRight(Shape.Unit);
            var goesOn = run(loop.Body, body);

            var wider = goesOn
                ? forms.ToDictionary(form => form.Key, form => Form.Covering(form.Value, body.Variables[form.Key], fuel))
                : forms;
            var grown = forms.Keys.Where(variable => !Form.Same(forms[variable], wider[variable])).ToList();
            if (grown.Count == 0)
            {
                if (goesOn)
                    GoRound(forms, heads, body);
                path.Operations.AddRange(entry.Operations);
                path.Operations.Add(new Loop(guard, [.. body.Operations]) { Span = loop.Span });
                path.Variables = entry.Variables;
                path.Variables[loop.Guard] = SumShape.OfLeft(Shape.Unit);
                return guard != Condition.True;
            }

            if (round == FixedPointRounds || grown.Any(variable => wider[variable].Tags > LargestForm))
            {
                var message = $"'{grown[0]}' keeps growing in this loop, and only values of a bounded size can be compiled";
                throw new DiagnosticException(
                    new Diagnostic(Severity.Limit, Growing, loop.Span, message) { Help = "limit the rounds with 'while^n' or 'repeat'" }
                );
            }

            forms = wider;
        }
    }

    /// <summary>Puts a variable on the wires and flags that hold it at the head of the loop.</summary>
    private (Wire[] Wires, Register[] Flags) Enter(Variable variable, Form form, Path entry)
    {
        var rows = Rows.Of(entry.Variables[variable], form, entry, names);
        Wire[] wires = [.. rows.Wires.Select(wire => wire ?? names.NewWire())];
        Register[] flags = [.. rows.Tags.Select(_ => joiner.NewFlag(variable))];
        Rows.MoveTo(rows.Wires, wires, entry);
        entry.Operations.AddRange(flags.Zip(rows.Tags, (flag, tag) => new Assign(flag, tag ?? Condition.False)));
        entry.Variables[variable] = form.On(wires, flags.Select(Condition (flag) => new IsSet(flag)).ToArray());
        return (wires, flags);
    }

    /// <summary>Moves every variable back to its place at the head, all at once, since they may have changed places.</summary>
    private void GoRound(Dictionary<Variable, Form> forms, Dictionary<Variable, (Wire[] Wires, Register[] Flags)> heads, Path body)
    {
        var rows = forms.Select(form => Rows.Of(body.Variables[form.Key], form.Value, body, names)).ToList();
        Rows.MoveTo([.. rows.SelectMany(row => row.Wires)], [.. heads.Values.SelectMany(head => head.Wires)], body);

        var moves = heads
            .Values.SelectMany(head => head.Flags)
            .Zip(rows.SelectMany(row => row.Tags))
            .Where(move => move.Second is not null && move.Second != new IsSet(move.First))
            .Select(move => (Flag: move.First, Value: move.Second!, Spare: names.NewLike(move.First)))
            .ToList();
        body.Operations.AddRange(moves.Select(move => new Assign(move.Spare, move.Value)));
        body.Operations.AddRange(moves.Select(move => new Assign(move.Flag, new IsSet(move.Spare))));
    }
}
