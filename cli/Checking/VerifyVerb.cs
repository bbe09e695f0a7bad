using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Cli.Compiling;
using Qplc.Cli.Running;
using Qplc.Cli.Simulating;
using Qplc.Language.Layouts;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Checking;

internal sealed class VerifyVerb() : Verb("verify", "Compare the compiled text with the interpreter.")
{
    private readonly Argument<string[]> files = Files.Many(
        "The programs to verify, or - for standard input."
    );
    private readonly Option<string> qasm = new("--qasm")
    {
        Description = "Check this file instead of compiling.",
    };
    private readonly NoiseFlag noise = new();

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [files, .. flags.Program, qasm, noise.Option, flags.Shots, flags.Seed];

    public override int Run(Invocation call)
    {
        var paths = call.Value(files);
        if (
            call.Value(qasm) is null
            && Array.Find(paths, path => path.EndsWith(".qasm", StringComparison.OrdinalIgnoreCase))
                is { } file
        )
            throw new UsageException(
                $"verify takes QPL programs: write 'qplc verify PROGRAM.qpl --qasm {file}'"
            );
        if (paths.Length > 1 && call.Value(qasm) is not null)
            throw new UsageException("--qasm goes with one program");
        var options = OptionsOf(call);
        if (options.Sampling is not null && (options.Noise is not null || options.MaxOverflow is not null))
            throw new UsageException(
                "--noise and --max-overflow need exact probabilities, so they do not go with --shots"
            );
        return paths is [var only]
            ? call.Show(Verify(call, only, options))
            : VerifyEach(call, paths, options);
    }

    private VerifyOptions OptionsOf(Invocation call) =>
        new()
        {
            Bound = call.Bound(),
            MaxOverflow = call.MaxOverflow(),
            Sampling = call.Sampling(),
            Noise = noise.Read(call),
            ReadFile = call.SimulationOptions().ReadFile,
        };

    private Verification Verify(Invocation call, string path, VerifyOptions options)
    {
        var program = call.Load(call.Read(path));
        SourceText Compile() =>
            new("the compiled file", call.Compile(program).Text) { Limits = program.Source.Limits };
        var file = call.Value(qasm) is { } given ? call.Read(given) : Compile();
        if (call.Value(qasm) is not null && LayoutHeader.Read(file) is null)
            options = options with { Layout = LayoutHeader.Read(Compile()) };
        return call.Logger.Timed("verifying", () =>
            Verification.Of(program, file, call.RunOptions(), options)
        );
    }

    private int VerifyEach(Invocation call, string[] paths, VerifyOptions options)
    {
        List<JsonObject> entries = [];
        var status = call.ForEach(paths, path =>
        {
            // This entry stays if the file has errors.
            entries.Add(new() { ["file"] = path, ["verdict"] = null });
            var result = Verify(call, path, options);
            entries[^1] = VerdictOutput.Fields(result);
            entries[^1].Insert(0, "file", path);
            if (!call.WantsJson)
                call.Output.Write($"{path}: {VerdictOutput.Text(result)}");
            call.Output.Flush();
            return VerdictOutput.StatusOf(result);
        });
        if (call.WantsJson)
            call.Output.Write(new JsonArray([.. entries]).ToJsonString() + "\n");
        return status;
    }
}
