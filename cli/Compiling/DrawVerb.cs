using System.CommandLine;
using Qplc.Compiler.Drawing;

namespace Qplc.Cli.Compiling;

internal sealed class DrawVerb() : Verb("draw", "Draw the compiled circuit, with its branches and loops.")
{
    private readonly Option<string> format = new Option<string>("--format")
    {
        Description = "text, or svg, which -o F.svg implies.",
    }.AcceptOnlyFromAmong("text", "svg");

    private readonly Option<int> width = new("--width")
    {
        Description = "Where to fold text.",
        DefaultValueFactory = _ => 120,
    };

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, flags.Output, format, width];

    public override int Run(Invocation call)
    {
        var compiled = call.Compile(call.Load());
        call.Warn(compiled.Warnings);
        var isSvg = call.Value(format) is { } given
            ? given == "svg"
            : call.Value(call.Flags.Output)?.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) == true;
        var diagrams = Diagram.Of(compiled);
        call.Deliver(isSvg ? SvgDrawing.Of(diagrams) : TextDrawing.Of(diagrams, call.Value(width)));
        return ExitStatus.Success;
    }
}
