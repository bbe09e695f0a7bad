using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class DecodeVerb() : Verb("decode", "Turn a device's counts into QPL values.")
{
    private readonly Argument<string> countsFile = Define.File(
        "counts",
        "Counts, probabilities or shots, as a tool or a spreadsheet saved them."
    );

    private readonly Option<string> against = Define.Option<string>(
        "--against",
        "Also test the results against this QPL program."
    );

    private readonly Option<string> from = Define.Choice(
        "--from",
        "The tool that saved the results, which settles the order of their bits.",
        ["qiskit", "braket", "qdk", "pytket", "cirq"]
    );

    private readonly Option<bool> reverse = Define.Option<bool>(
        "--reverse-bits",
        "Read the bits of 'result' in the opposite order."
    );

    private readonly Option<int?> shots = Define.Option<int?>(
        "--shots",
        "The number of shots that probabilities came from."
    );

    private readonly Option<string> keys = Define.Choice(
        "--keys",
        "Whether a key without spaces spells 'result' alone, or all the classical bits.",
        ["result", "memory"]
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [
            flags.File,
            countsFile,
            against,
            from,
            keys,
            reverse,
            shots,
            flags.EachShot,
            flags.Format,
            flags.Output,
            .. flags.Program,
        ];

    public override int Run(Invocation call)
    {
        var options = call.Options.Read();
        var file = call.ReadQasm();
        QplCounts counts = new(call.Read(call.Value(countsFile)))
        {
            From = call.Choice<QplToolchain>(from),
            Keys = call.Choice<QplKeys>(keys),
            ReverseBits = call.Value(reverse),
            Shots = call.Options.ReadShots(shots),
        };
        if (call.Value(against) is not { } path)
            return call.Show(() => file.Decode(counts, options));

        var listsShots = call.Value(call.Flags.EachShot);
        if (listsShots && !call.WantsJson)
            throw new UsageException("--each-shot goes with --against only under --json");

        var draws = call.WantsHistogram;
        var result = file.TestFit(counts, call.ReadProgram(path), options);
        var fit = call.Take(result);
        if (draws)
            call.Deliver(fit.Draw());
        else
            call.Print(
                fit,
                found => FitOutput.AsText(found, counts.ReverseBits),
                found => AsJson(found, listsShots)
            );

        if (fit.Fits == false)
            return ExitStatus.Failure;
        return ExitStatus.Of(result.Diagnostics);
    }

    private static JsonObject AsJson(QplFit fit, bool listsShots)
    {
        var json = FitOutput.AsJson(fit);
        if (listsShots)
            ShotsOutput.AddTo(json, fit.Observed);
        return json;
    }
}
