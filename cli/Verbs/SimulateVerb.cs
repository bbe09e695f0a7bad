using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class SimulateVerb() : Verb("simulate", "Give the exact distribution of an OpenQASM file.")
{
    public override IEnumerable<Symbol> Symbols(Flags flags)
    {
        Symbol[] noise = [flags.Noise, flags.Device];
        Symbol[] sampling = [flags.Shots, flags.Seed, flags.EachShot];
        return [flags.File, flags.Input, .. noise, .. flags.Limits, .. sampling, flags.Format, flags.Output];
    }

    public override int Run(Invocation call)
    {
        var options = call.ReadSamplingOptions();
        var path = call.Value(call.Flags.Output);
        var format = call.ChooseFormat(call.Value(call.Flags.Format), "01", "b8", OutputFormat.Svg);
        if (path is not null && format is ("01" or "b8"))
            return WriteShots(call, path, format, options);
        return call.Show(() => call.ReadQasm().Simulate(options));
    }

    private static int WriteShots(Invocation call, string path, string name, QplOptions options)
    {
        var format = name == "b8" ? QplShotFormat.Packed : QplShotFormat.Text;
        var file = call.ReadQasm();
        QplRawShots? written = null;
        if (path == Files.StandardStream)
        {
            using var output = Console.OpenStandardOutput();
            WriteTo(output);
            return ExitStatus.Success;
        }

        Files.Write(path, WriteTo);
        call.Print(written!, _ => "", AsJson);
        return ExitStatus.Success;

        void WriteTo(Stream stream) => written = call.Take(file.WriteShots(stream, format, options));
    }

    private static JsonObject AsJson(QplRawShots written) =>
        new() { ["shots"] = written.Shots, ["bitsPerShot"] = written.BitsPerShot };
}
