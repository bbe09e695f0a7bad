using System.CommandLine;
using Qplc.Cli.Compiling;
using Qplc.Cli.Running;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration;

namespace Qplc.Cli.Meaning;

internal sealed class DenoteVerb()
    : Verb("denote", "Give the paper's denotation of a program or a procedure.")
{
    private const int DefaultSize = 2;

    private readonly Option<string> procedure = new("--proc")
    {
        Description =
            $"Print this procedure's map, on inputs up to the size of --bound, here {DefaultSize} by default.",
    };

    private readonly Option<string> form = new Option<string>("--form")
    {
        Description = "How to print each block. [default: kraus]",
    }.AcceptOnlyFromAmong("kraus", "choi");

    private readonly Option<string> picture = new Option<string>("--picture")
    {
        Description = "What the map acts on. [default: heisenberg]",
    }.AcceptOnlyFromAmong("heisenberg", "schrodinger");

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, procedure, form, picture];

    public override int Run(Invocation call)
    {
        if (call.Value(procedure) is { } name)
            return ShowProcedure(call, name);
        if ((call.Value(form) ?? call.Value(picture)) is not null)
            throw new UsageException("--form and --picture need --proc NAME");
        Denoter denoter = new(call.Load(), call.Value(call.Flags.MaxSteps));
        return call.Show(call.Logger.Timed("denoting", () => denoter.Run(call.Value(call.Flags.Measure))));
    }

    private static Procedure Find(CoreProgram program, string name) =>
        program.Procedures.GetValueOrDefault(name)
        ?? program.Procedures.Values.FirstOrDefault(each => each.SourceName == name)
        ?? throw new UsageException(
            $"{program.Source.Name} has no procedure '{name}'"
                + (program.Procedures.IsEmpty ? "" : $"; it has {string.Join(", ", program.Procedures.Keys)}")
        );

    private int ShowProcedure(Invocation call, string name)
    {
        var size = call.Bound() ?? DefaultSize;
        if (call.Value(call.Flags.Measure))
            throw new UsageException("--measure cannot go with --proc");
        var program = call.Load();
        var map = call.Logger.Timed("denoting", () =>
            ProcedureMap.Of(program, Find(program, name), size, call.Value(call.Flags.MaxSteps))
        );
        MapOutput output = new(
            map,
            isHeisenberg: call.Value(picture) != "schrodinger",
            asChoi: call.Value(form) == "choi"
        );
        call.Output.Write(call.WantsJson ? output.Json() : output.Text());

        var unresolved = map.Columns.Select(column => column.Shortfall.Unresolved).DefaultIfEmpty().Max();
        if (!new Report([], 0, 0, unresolved).ReachedLimit)
            return ExitStatus.Success;
        call.Errors.WriteLine(
            $"qplc: on one input, probability {unresolved:G3} was still running at the limit on steps (--max-steps)"
        );
        return ExitStatus.Limit;
    }
}
