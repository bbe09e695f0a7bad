using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Cli.Compiling;
using Qplc.Cli.Running;
using Qplc.Cli.Simulating;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Checking;

internal sealed class VerifyVerb() : Verb("verify", "Compare the compiled text with the interpreter.")
{
    /// <summary>Of several files' statuses, the first of these is given.</summary>
    private static readonly int[] WorstFirst = [ExitStatus.Usage, ExitStatus.Failure, ExitStatus.Limit, ExitStatus.Success];

    private readonly Argument<string[]> files = new("files")
    {
        Description = "The programs to verify, or - for standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> qasm = new("--qasm") { Description = "Check this file instead of compiling." };

    private readonly NoiseFlag noise = new();

    public override IEnumerable<Symbol> Symbols(Flags flags) => [files, .. flags.Program, qasm, noise.Option];

    public override int Run(Invocation call)
    {
        var paths = call.Value(files);
        if (Array.Find(paths, path => path is ['-', _, ..] && !File.Exists(path)) is { } flag)
            throw new UsageException($"verify has no option '{flag}'. See 'qplc verify --help'.");
        if (call.Value(qasm) is null && Array.Find(paths, path => path.EndsWith(".qasm", StringComparison.OrdinalIgnoreCase)) is { } file)
            throw new UsageException($"verify takes QPL programs: write 'qplc verify PROGRAM.qpl --qasm {file}'");
        if (paths.Length > 1 && call.Value(qasm) is not null)
            throw new UsageException("--qasm goes with one program");
        var options = OptionsOf(call);
        return paths is [var only] ? call.Show(Verify(call, only, options)) : VerifyEach(call, paths, options);
    }

    private VerifyOptions OptionsOf(Invocation call) =>
        new()
        {
            Bound = call.Value(call.Flags.Bound) is not < 0 and var bound ? bound : throw new UsageException("--bound cannot be negative"),
            MaxOverflow = call.Value(call.Flags.MaxOverflow) is (null or (>= 0 and <= 1)) and var most
                ? most
                : throw new UsageException("--max-overflow must be a probability from 0 to 1"),
            Noise = noise.Read(call),
            ReadFile = call.SimulationOptions().ReadFile,
        };

    private Verification Verify(Invocation call, string path, VerifyOptions options)
    {
        var program = call.Load(Files.Read(path));
        SourceText Compile() => new("the compiled file", call.Compile(program).Text);
        var file = call.Value(qasm) is { } given ? Files.Read(given) : Compile();
        if (call.Value(qasm) is not null && LayoutHeader.Read(file) is null)
            options = options with { Layout = LayoutHeader.Read(Compile()) };
        return call.Logger.Timed("verifying", () => Verification.Of(program, file, call.RunOptions(), options));
    }

    /// <summary>A file that fails does not keep the others from being verified.</summary>
    private int VerifyEach(Invocation call, string[] paths, VerifyOptions options)
    {
        List<int> statuses = [];
        List<JsonNode?> entries = [];
        foreach (var path in paths)
        {
            var (status, entry, text) = Attempt(call, path, options);
            entry.Insert(0, "file", path);
            statuses.Add(status);
            entries.Add(entry);
            if (!call.WantsJson)
                call.Output.Write($"{path}: {text}");
            call.Output.Flush();
        }

        if (call.WantsJson)
            call.Output.Write(new JsonArray([.. entries]).ToJsonString() + "\n");
        return WorstFirst.First(statuses.Contains);
    }

    private (int Status, JsonObject Json, string Text) Attempt(Invocation call, string path, VerifyOptions options)
    {
        static (int, JsonObject, string) Failed(int status, Exception cause) => (status, new() { ["error"] = cause.Message }, "not verified\n");
        try
        {
            var result = Verify(call, path, options);
            return (VerdictOutput.StatusOf(result), VerdictOutput.Fields(result), VerdictOutput.Text(result));
        }
        catch (DiagnosticException failure)
        {
            call.Warn([failure.Diagnostic]);
            return Failed(failure.Diagnostic.Severity == Severity.Limit ? ExitStatus.Limit : ExitStatus.Failure, failure);
        }
        catch (UsageException failure)
        {
            call.Errors.WriteLine($"qplc: {failure.Message}");
            return Failed(ExitStatus.Usage, failure);
        }
    }
}
