using System.CommandLine;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Qplc.Compiler;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Comparison;
using Qplc.Verifier.Simulation;

namespace Qplc.Cli;

/// <summary>One run of the command line.</summary>
internal sealed partial class Commands(TextWriter output, TextWriter errors)
{
    private const int Success = 0,
        Failure = 1,
        Usage = 2,
        Limit = 3,
        InternalError = 70;

    private readonly Flags flags = new();
    private ILogger? logger;

    public int Run(string[] arguments)
    {
        Option[] program = [flags.Input, flags.Measure, flags.Target, flags.Bound, flags.Optimize, flags.MaxSteps];
        RootCommand root = new("Compiles QPL to OpenQASM 3, and verifies the result.")
        {
            flags.Json,
            flags.Verbose,
            Define("check", "Parse and type-check.", Check, program),
            Define("run", "Give the exact distribution of results.", Interpret, [.. program, flags.Shots, flags.Seed]),
            Define("compile", "Write OpenQASM 3.", Compile, [.. program, flags.Output]),
            Define("simulate", "Give the exact distribution of an OpenQASM file.", Simulate, [flags.MaxSteps, flags.Shots, flags.Seed]),
            Define("verify", "Compare the compiled text with the interpreter.", Verify, [.. program, flags.Qasm]),
            Define("decode", "Turn a device's counts into QPL values.", Decode, [], flags.Counts),
        };

        try
        {
            var given = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
            if (given.Errors.Count > 0)
                throw new UsageException(
                    $"{string.Join(' ', given.Errors[0].Message.Split().Where(word => word.Length > 0))} See 'qplc --help'."
                );
            using var logging = given.GetValue(flags.Verbose)
                ? LoggerFactory.Create(builder =>
                    builder
                        .AddSimpleConsole(format => format.SingleLine = true)
                        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
                )
                : null;
            logger = logging?.CreateLogger("qplc");
            var status = given.Invoke(
                new()
                {
                    Output = output,
                    Error = errors,
                    EnableDefaultExceptionHandler = false,
                }
            );
            output.Flush();
            return status;
        }
        catch (DiagnosticException failure)
        {
            errors.Write(DiagnosticText.Render(failure.Diagnostic));
            return failure.Diagnostic.Severity == Severity.Limit ? Limit : Failure;
        }
        catch (Exception failure) when (failure is UsageException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            errors.WriteLine($"qplc: {failure.Message}");
            return failure is OutOfMemoryException ? Limit : Usage;
        }
        catch (Exception failure)
        {
            errors.WriteLine($"qplc: internal error, please report it: {failure.Message}");
            return InternalError;
        }
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "{Stage} took {Milliseconds} ms")]
    private static partial void LogStage(ILogger logger, string stage, long milliseconds);

    private Command Define(string name, string description, Func<ParseResult, int> action, Option[] options, params Argument[] more)
    {
        Command command = new(name, description) { flags.File };
        Array.ForEach(more, command.Add);
        Array.ForEach(options, command.Add);
        command.SetAction(action);
        return command;
    }

    private int Check(ParseResult given)
    {
        Load(given);
        return Success;
    }

    private int Interpret(ParseResult given)
    {
        Interpreter interpreter = new(Load(given), RunOptions(given));
        return Show(given, Timed("interpreting", interpreter.Run));
    }

    private int Compile(ParseResult given)
    {
        var text = Translate(given, Load(given));
        if (given.GetValue(flags.Output) is { } path and not "-")
            Files.Write(path, text);
        else
            output.Write(text);
        return Success;
    }

    private int Simulate(ParseResult given) =>
        Show(given, Timed("simulating", () => new Simulator(Source(given), given.GetValue(flags.MaxSteps)).Run(asChannel: false)));

    private int Verify(ParseResult given)
    {
        var program = Load(given);
        var qasm = given.GetValue(flags.Qasm) is { } path ? Files.Read(path) : new("<compiled>", Translate(given, program));
        var result = Timed("verifying", () => Verification.Of(program, qasm, RunOptions(given)));
        output.Write(given.GetValue(flags.Json) ? JsonOutput.Of(result) : TextOutput.Of(result));
        return result.Verdict switch
        {
            Verdict.Equal => Success,
            Verdict.Different => Failure,
            _ => Limit,
        };
    }

    private int Decode(ParseResult given) => Show(given, Decoder.Decode(Source(given), Files.Read(given.GetRequiredValue(flags.Counts))));

    private SourceText Source(ParseResult given) => Files.Read(given.GetRequiredValue(flags.File));

    private RunOptions RunOptions(ParseResult given) => new(given.GetValue(flags.Measure), MaxSteps: given.GetValue(flags.MaxSteps));

    private CoreProgram Load(ParseResult given)
    {
        if (given.GetValue(flags.Bound) < 0)
            throw new UsageException("--bound cannot be negative");
        Dictionary<string, string> inputs = [];
        foreach (var input in given.GetValue(flags.Input) ?? [])
        {
            var parts = input.Split('=', 2);
            inputs[parts[0].Trim()] = parts.Length == 2 ? parts[1] : throw new UsageException($"--input takes NAME=VALUE, not '{input}'");
        }

        var program = Timed("checking", () => Frontend.Elaborate(Source(given), inputs));
        return inputs.Keys.Except(program.Inputs.Select(input => input.Name)).FirstOrDefault() is { } unknown
            ? throw new UsageException($"{program.Source.Name} has no input '{unknown}'")
            : program;
    }

    private string Translate(ParseResult given, CoreProgram program) =>
        Timed("compiling", () =>
            Pipeline.Compile(
                program,
                new(given.GetValue(flags.Measure), given.GetValue(flags.Optimize) != "none", given.GetValue(flags.MaxSteps))
            )
        );

    private int Show(ParseResult given, Report exact)
    {
        var report = given.GetValue(flags.Shots) switch
        {
            null => exact,
            > 0 and int shots => exact.Sample(shots, given.GetValue(flags.Seed) ?? Random.Shared.Next()),
            _ => throw new UsageException("--shots must be at least 1"),
        };
        output.Write(given.GetValue(flags.Json) ? JsonOutput.Of(report) : TextOutput.Of(report));
        if (exact.ReachedLimit)
            errors.WriteLine(
                $"qplc: probability {exact.Unresolved:G3} was still running at the limit on steps (--max-steps) or on branches"
            );
        return exact.ReachedLimit ? Limit : Success;
    }

    private T Timed<T>(string stage, Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        var result = work();
        if (logger is not null)
            LogStage(logger, stage, clock.ElapsedMilliseconds);
        return result;
    }
}
