using System.CommandLine;
using Microsoft.Extensions.Logging;
using Qplc.Cli.Authoring;
using Qplc.Cli.Checking;
using Qplc.Cli.Compiling;
using Qplc.Cli.Meaning;
using Qplc.Cli.Running;
using Qplc.Language.Diagnostics;

namespace Qplc.Cli;

/// <summary>One run of the command line: finds the verb, runs it, and turns each kind of failure into a message and a status.</summary>
internal sealed class CommandLine(TextWriter output, TextWriter errors)
{
    public int Run(string[] arguments)
    {
        Flags flags = new();
        Verb[] verbs = [.. AuthoringVerbs.All, .. RunningVerbs.All, .. CompilingVerbs.All, .. CheckingVerbs.All, .. MeaningVerbs.All];
        RootCommand root = new("Compiles QPL to OpenQASM 3, and verifies the result.") { flags.Json, flags.Verbose };
        foreach (var verb in verbs)
            root.Add(Define(verb, flags));

        try
        {
            var given = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
            if (given.Errors.Count > 0)
            {
                var words = given.Errors[0].Message.Split().Where(word => word.Length > 0);
                throw new UsageException($"{string.Join(' ', words)} See 'qplc --help'.");
            }

            var status = given.Invoke(new() { Output = output, Error = errors, EnableDefaultExceptionHandler = false });
            output.Flush();
            return status;
        }
        catch (DiagnosticException failure)
        {
            errors.Write(DiagnosticText.Render(failure.Diagnostic));
            return failure.Diagnostic.Severity == Severity.Limit ? ExitStatus.Limit : ExitStatus.Failure;
        }
        catch (Exception failure) when (failure is UsageException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            errors.WriteLine($"qplc: {failure.Message}");
            return failure is OutOfMemoryException ? ExitStatus.Limit : ExitStatus.Usage;
        }
        catch (Exception failure)
        {
            errors.WriteLine($"qplc: internal error, please report it: {(arguments.Contains("-v") ? failure : failure.Message)}");
            return ExitStatus.InternalError;
        }
    }

    private static ILoggerFactory CreateLogging() =>
        LoggerFactory.Create(builder => builder
            .AddSimpleConsole(format => format.SingleLine = true)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace));

    private Command Define(Verb verb, Flags flags)
    {
        Command command = new(verb.Name, verb.Description);
        foreach (var symbol in verb.Symbols(flags))
        {
            if (symbol is Argument argument)
                command.Add(argument);
            else
                command.Add((Option)symbol);
        }

        command.SetAction(given =>
        {
            using var logging = given.GetValue(flags.Verbose) ? CreateLogging() : null;
            return verb.Run(new(given, flags, output, errors, logging?.CreateLogger("qplc")));
        });
        return command;
    }
}
