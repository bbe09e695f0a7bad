using System.CommandLine;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class DenoteVerb()
    : Verb("denote", "Give the paper's denotation of a program or a procedure.")
{
    private readonly Option<string> procedure = Define.Option<string>(
        "--proc",
        "Print this procedure's map, on inputs up to the size of --bound, here 2 by default."
    );

    private readonly Option<string> form = Define.Choice(
        "--form",
        "How to print each block. [default: kraus]",
        ["kraus", "choi"]
    );

    private readonly Option<string> picture = Define.Choice(
        "--picture",
        "What the map acts on. [default: heisenberg]",
        ["heisenberg", "schrodinger"]
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, procedure, form, picture];

    public override int Run(Invocation call)
    {
        if (call.Value(procedure) is { } name)
            return ShowProcedure(call, name);
        if (call.Value(form) is not null || call.Value(picture) is not null)
            throw new UsageException("--form and --picture need --proc NAME");
        return call.Show(() => call.ReadProgram().Denote(call.Options.Read()));
    }

    private int ShowProcedure(Invocation call, string name)
    {
        var chosen = call.Choice<QplPicture>(picture) ?? QplPicture.Heisenberg;
        var result = call.ReadProgram().DenoteProcedure(name, chosen, call.Options.Read());
        MapOutput output = new(asChoi: call.Value(form) == "choi");
        call.Print(call.Take(result), output.AsText, output.AsJson);
        return ExitStatus.Of(result.Diagnostics);
    }
}
