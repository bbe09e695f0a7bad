using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class VerifyVerb() : Verb("verify", "Compare the compiled text with the interpreter.")
{
    private readonly Argument<string[]> files = Define.Files(
        "The programs to verify, or - for standard input."
    );

    private readonly Option<string> qasm = Define.Option<string>(
        "--qasm",
        "Check this file instead of compiling."
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [files, .. flags.Program, qasm, flags.Tolerance, flags.Noise, flags.Device, flags.Shots, flags.Seed];

    public override int Run(Invocation call)
    {
        var paths = call.Value(files);
        var options = call.Options.Read();
        if (call.Value(qasm) is { } file)
        {
            if (paths.Length > 1)
                throw new UsageException("--qasm goes with one program");
            return call.Show(call.ReadProgram(paths[0]).VerifyFile(call.ReadQasm(file), options));
        }

        RefuseCircuits(paths);
        if (paths is [var only])
            return call.Show(call.ReadProgram(only).CompileAndVerify(options));
        return VerifyEach(call, paths, options);
    }

    private static void RefuseCircuits(string[] paths)
    {
        var file = Array.Find(paths, path => path.EndsWith(".qasm", StringComparison.OrdinalIgnoreCase));
        if (file is null)
            return;
        throw new UsageException($"verify takes QPL programs: write 'qplc verify PROGRAM.qpl --qasm {file}'");
    }

    private static int VerifyEach(Invocation call, string[] paths, QplOptions options)
    {
        List<JsonObject> entries = [];
        int Verify(string path)
        {
            // This entry stays if the file has errors.
            entries.Add(new() { ["file"] = path, ["verdict"] = null });

            var result = call.ReadProgram(path).CompileAndVerify(options);
            var verification = call.Take(result, showsWarnings: false);
            entries[^1] = VerdictOutput.AsJson(verification);
            entries[^1].Insert(0, "file", path);
            if (!call.WantsJson)
                call.Output.Write($"{path}: {VerdictOutput.AsText(verification)}");
            call.Output.Flush();
            return ExitStatus.Of(verification);
        }

        var status = call.ForEach(paths, Verify);
        if (call.WantsJson)
            call.Output.Write(Json.Line(new JsonArray([.. entries])));
        return status;
    }
}
