using System.CommandLine;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class DrawVerb() : Verb("draw", "Draw the compiled circuit, with its branches and loops.")
{
    private readonly Option<string> format = Define.Choice(
        "--format",
        "text, or svg, which -o F.svg implies.",
        ["text", "svg"]
    );

    private readonly Option<int> width = Define.Option("--width", "Where to fold text.", byDefault: 120);

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, flags.Output, format, width];

    public override int Run(Invocation call)
    {
        var program = call.ReadProgramToDeliver();
        var name = call.ChooseFormat(call.Value(format), OutputFormat.Text, "svg");
        var chosen = Enum.Parse<QplDrawingFormat>(name, ignoreCase: true);
        call.Deliver(call.Take(program.Draw(chosen, call.Value(width), call.Options.Read())));
        return ExitStatus.Success;
    }
}
