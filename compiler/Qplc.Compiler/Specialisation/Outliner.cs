using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Makes one routine for each procedure, form of argument and remaining depth. A later pass inlines those that do not pay.
/// </summary>
internal sealed class Outliner(SpecialisationContext context)
{
    private readonly Dictionary<
        (Plan, Strategy?, StorageLayout, string Active),
        (Routine Routine, StorageLayout? Result)
    > made = [];

    /// <summary>Does to a path what <paramref name="body"/> would: takes the procedure's input, and leaves its output.</summary>
    public bool Invoke(
        Plan plan,
        bool isInner,
        SymbolicState path,
        SourceSpan span,
        Func<SymbolicState, bool> body
    )
    {
        var argument = path.Take(plan.Procedure.Input.Variable);
        var form = new LayoutJoin(context, path.PathCondition).Join(null, argument);
        var key = (
            plan,
            isInner ? path.Frame.Strategy : (Strategy?)null,
            form,
            string.Concat(path.Frame.Active)
        );
        if (!made.TryGetValue(key, out var shared))
            made[key] = shared = Make(plan, form, path, body);

        var rows = Materialiser.Materialise(form, argument, path, context);
        var inputs = rows.Filled(path, context.Names);
        var arguments = shared
            .Routine.Parameters.Select((parameter, i) => Argument(rows.Cells[i], parameter, path))
            .ToImmutableArray();
        ImmutableArray<Wire> outputs = [.. shared.Routine.Outputs.Select(_ => context.Names.NewWire())];
        ImmutableArray<Register> results = [.. shared.Routine.Results.Select(context.Names.NewLike)];
        path.Operations.Add(
            new Invoke(shared.Routine, [.. inputs], arguments, outputs, results) { Span = span }
        );
        context.ConsumeFuel(outputs.Length + results.Length);
        if (shared.Result is null)
            path.Operations.Add(new Stop(StopReason.Unreachable));
        else
            path.Variables[plan.Procedure.Output.Variable] = shared.Result.On(
                outputs.ToArray(),
                results.Select(each => each.Value).ToArray()
            );
        return shared.Result is not null;
    }

    private Expression Argument(Cell? cell, Register parameter, SymbolicState path)
    {
        if (cell?.AlwaysFits(parameter) == true)
            return cell.Value;
        var register = context.Names.NewLike(parameter);
        path.Operations.AddRange(cell?.WriteTo(register) ?? []);
        return register.Value;
    }

    private (Routine Routine, StorageLayout? Result) Make(
        Plan plan,
        StorageLayout form,
        SymbolicState caller,
        Func<SymbolicState, bool> body
    )
    {
        Wire[] inputs = [.. Enumerable.Range(0, form.Width).Select(_ => context.Names.NewWire())];
        ImmutableArray<Register> parameters =
        [
            .. form.Capacities().Select(capacity => context.NewCell("", capacity)),
        ];
        SymbolicState path = new() { Frame = caller.Frame, Depth = caller.Depth };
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
        var result = new LayoutJoin(context, path.PathCondition).Join(null, value);
        var rows = Materialiser.Materialise(result, value, path, context);
        var outputs = rows.Filled(path, context.Names);
        ImmutableArray<Register> results =
        [
            .. result.Capacities().Select(capacity => context.NewCell("", capacity)),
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
