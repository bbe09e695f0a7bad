using Qplc.Compiler.Recursion;
using Qplc.Compiler.Shapes;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Makes one routine for each procedure, form of argument and remaining depth. A later pass inlines those that do not pay.
/// </summary>
internal sealed class Outliner(Workshop shop)
{
    private readonly Dictionary<
        (Plan, Strategy?, Form, string Active),
        (Routine Routine, Form? Result)
    > made = [];

    /// <summary>Does to a path what <paramref name="body"/> would: takes the procedure's input, and leaves its output.</summary>
    public bool Invoke(Plan plan, bool isInner, Path path, SourceSpan span, Func<Path, bool> body)
    {
        var argument = path.Take(plan.Procedure.Input.Variable);
        var form = new Covering(shop, path.Facts).Cover(null, argument);
        var key = (
            plan,
            isInner ? path.Frame.Strategy : (Strategy?)null,
            form,
            string.Concat(path.Frame.Active)
        );
        if (!made.TryGetValue(key, out var shared))
            made[key] = shared = Make(plan, form, path, body);

        var rows = Spreading.Over(form, argument, path, shop);
        var inputs = rows.Filled(path, shop.Names);
        var arguments = shared
            .Routine.Parameters.Select((parameter, i) => Argument(rows.Cells[i], parameter, path))
            .ToImmutableArray();
        ImmutableArray<Wire> outputs = [.. shared.Routine.Outputs.Select(_ => shop.Names.NewWire())];
        ImmutableArray<Register> results = [.. shared.Routine.Results.Select(shop.Names.NewLike)];
        path.Operations.Add(
            new Invoke(shared.Routine, [.. inputs], arguments, outputs, results) { Span = span }
        );
        shop.Spend(outputs.Length + results.Length);
        if (shared.Result is null)
            path.Operations.Add(new Stop(StopReason.Unreachable));
        else
            path.Variables[plan.Procedure.Output.Variable] = shared.Result.On(
                outputs.ToArray(),
                results.Select(each => each.Value).ToArray()
            );
        return shared.Result is not null;
    }

    private Expression Argument(Cell? cell, Register parameter, Path path)
    {
        if (cell?.AlwaysFits(parameter) == true)
            return cell.Value;
        var register = shop.Names.NewLike(parameter);
        path.Operations.AddRange(cell?.WriteTo(register) ?? []);
        return register.Value;
    }

    private (Routine Routine, Form? Result) Make(Plan plan, Form form, Path caller, Func<Path, bool> body)
    {
        Wire[] inputs = [.. Enumerable.Range(0, form.Width).Select(_ => shop.Names.NewWire())];
        ImmutableArray<Register> parameters =
        [
            .. form.Capacities().Select(capacity => shop.NewCell("", capacity)),
        ];
        Path path = new() { Frame = caller.Frame, Depth = caller.Depth };
        path.Variables[plan.Procedure.Input.Variable] = form.On(
            inputs,
            parameters.Select(each => each.Value).ToArray()
        );
        if (!body(path))
            return (
                new(plan.Procedure.SourceName, [.. inputs], parameters, [.. path.Operations], [], []),
                null
            );

        var value = path.Take(plan.Procedure.Output.Variable);
        var result = new Covering(shop, path.Facts).Cover(null, value);
        var rows = Spreading.Over(result, value, path, shop);
        var outputs = rows.Filled(path, shop.Names);
        ImmutableArray<Register> results =
        [
            .. result.Capacities().Select(capacity => shop.NewCell("", capacity)),
        ];
        path.Operations.AddRange(results.SelectMany((register, i) => rows.Cells[i]?.WriteTo(register) ?? []));
        return (
            new(
                plan.Procedure.SourceName,
                [.. inputs],
                parameters,
                [.. path.Operations],
                [.. outputs],
                results
            ),
            result
        );
    }
}
