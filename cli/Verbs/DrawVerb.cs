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
        var chosen = call.Choice<QplDrawingFormat>(format) ?? FormatOf(call.Value(call.Flags.Output));
        var drawing = call.ReadProgram().Draw(chosen, call.Value(width), call.Options.Read());
        call.Deliver(call.Take(drawing));
        return ExitStatus.Success;
    }

    private static QplDrawingFormat FormatOf(string? path)
    {
        if (path is not null && path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            return QplDrawingFormat.Svg;
        return QplDrawingFormat.Text;
    }
}
