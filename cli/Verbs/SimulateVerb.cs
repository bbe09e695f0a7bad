using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class SimulateVerb() : Verb("simulate", "Give the exact distribution of an OpenQASM file.")
{
    private readonly Option<string> shotsFile = Define.Option<string>(
        "--output",
        "Write the raw bits of each shot to this file, in Stim's format 01 or b8 by its ending."
    );

    public override IEnumerable<Symbol> Symbols(Flags flags)
    {
        shotsFile.Aliases.Add("-o");
        Symbol[] noise = [flags.Noise, flags.Device];
        Symbol[] sampling = [flags.Shots, flags.Seed, flags.EachShot, shotsFile];
        return [flags.File, flags.Input, .. noise, .. flags.Limits, .. sampling];
    }

    public override int Run(Invocation call)
    {
        var options = call.ReadSamplingOptions();
        if (call.Value(shotsFile) is { } path)
            return WriteShots(call, path, options);
        return call.Show(call.ReadQasm().Simulate(options));
    }

    private static int WriteShots(Invocation call, string path, QplOptions options)
    {
        var format = QplShotFormat.Text;
        if (OutputFormat.Choose(path, asked: null, "01", "b8") == "b8")
            format = QplShotFormat.Packed;

        var file = call.ReadQasm();
        QplRawShots? written = null;
        if (path == Files.StandardStream)
        {
            using var output = Console.OpenStandardOutput();
            WriteTo(output);
            return ExitStatus.Success;
        }

        if (File.Exists(path) && Files.WouldReplace(path, call.Value(call.Flags.File)))
            throw new UsageException($"cannot write '{path}': it is the circuit itself");
        Files.Write(path, WriteTo);
        call.Print(written!, _ => "", AsJson);
        return ExitStatus.Success;

        void WriteTo(Stream stream) => written = call.Take(file.WriteShots(stream, format, options));
    }

    private static JsonObject AsJson(QplRawShots written) =>
        new() { ["shots"] = written.Shots, ["bitsPerShot"] = written.BitsPerShot };
}
