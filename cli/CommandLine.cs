using System.CommandLine;
using Microsoft.Extensions.Logging;
using Qplc.Cli.Authoring;
using Qplc.Cli.Checking;
using Qplc.Cli.Compiling;
using Qplc.Cli.Meaning;
using Qplc.Cli.Running;
using Qplc.Language.Diagnostics;

namespace Qplc.Cli;

/// <summary>One run of the command line: finds the verb, runs it, and reports its failure.</summary>
internal sealed class CommandLine(TextWriter output, TextWriter errors)
{
    private readonly Flags flags = new();
    private readonly ReadingFlags reading = new();
    private readonly ErrorChannel channel = new(errors);

    public int Run(string[] arguments)
    {
        Verb[] verbs =
        [
            .. AuthoringVerbs.All,
            .. RunningVerbs.All,
            .. CompilingVerbs.All,
            .. CheckingVerbs.All,
            .. MeaningVerbs.All,
        ];
        RootCommand root = new("Compiles QPL to OpenQASM 3, and verifies the result.")
        {
            flags.Json,
            flags.Verbose,
            reading.MaxFileSize,
            reading.MaxNesting,
        };
        foreach (var verb in verbs)
            root.Add(Define(verb));

        try
        {
            var given = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
            if (given.Errors.Count > 0)
            {
                var words = given.Errors[0].Message.Split().Where(word => word.Length > 0);
                throw new UsageException($"{string.Join(' ', words)} See 'qplc --help'.");
            }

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
        catch (Exception failure)
        {
            return channel.Report(failure, isVerbose: arguments.Contains("-v"));
        }
    }

    private static ILoggerFactory CreateLogging() =>
        LoggerFactory.Create(builder =>
            builder
                .AddSimpleConsole(format => format.SingleLine = true)
                .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        );

    /// <summary>A script that asked for JSON gets the errors that way too.</summary>
    private int Run(Verb verb, Invocation call)
    {
        try
        {
            return MemoryLimit.Around(call, verb.Run);
        }
        catch (DiagnosticException failure) when (call.WantsJson)
        {
            var status = channel.Report(failure);
            output.Write(DiagnosticJson.Of(channel.Reported));
            return status;
        }
    }

    private Command Define(Verb verb)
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
            return Run(
                verb,
                new(given, flags, reading.From(given), output, channel, logging?.CreateLogger("qplc"))
            );
        });
        return command;
    }
}
