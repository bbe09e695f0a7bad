using System.CommandLine;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class DrawVerb() : Verb("draw", "Draw the compiled circuit, with its branches and loops.")
{
    private readonly Option<int> width = Define.Option(
        "--width",
        "The column at which to fold. In an SVG a column is ten pixels.",
        byDefault: 120
    );

    private readonly Option<int?> depth = Define.Option<int?>(
        "--depth",
        "How many levels of procedure calls to open. [default: none in an SVG, all in text]"
    );

    private readonly Option<bool> timeline = Define.Option<bool>(
        "--timeline",
        "Draw when each qubit works and idles on a device, as an SVG."
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [
            flags.File,
            .. flags.Program,
            flags.Output,
            flags.Format,
            width,
            depth,
            timeline,
            flags.Noise,
            flags.Device,
        ];

    public override int Run(Invocation call)
    {
        if (call.Value(depth) < 0)
            throw new UsageException("--depth must be at least 0");

        var program = call.ReadProgram();
        var options = call.Options.Read(drawingDepth: call.Value(depth));
        call.Deliver(call.Take(Draw(call, program, options)));
        return ExitStatus.Success;
    }

    private QplResult<string> Draw(Invocation call, QplProgram program, QplOptions options)
    {
        var asked = call.Value(call.Flags.Format);
        if (call.Value(timeline))
        {
            if (call.ChooseFormat(asked, OutputFormat.Svg) != OutputFormat.Svg)
                throw new UsageException("--timeline draws only an SVG");
            return program.DrawTimeline(call.Value(width), options);
        }

        if (options.Noise is not null)
            throw new UsageException("--noise and --device go with --timeline");

        var name = call.ChooseFormat(asked, OutputFormat.Text, OutputFormat.Svg);
        var format = Enum.Parse<QplDrawingFormat>(name, ignoreCase: true);
        return program.Draw(format, call.Value(width), options);
    }
}
