using System.CommandLine;
using Microsoft.Extensions.Logging;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;
using Qplc.Cli.Verbs;

namespace Qplc.Cli;

/// <summary>One run of the command line: finds the verb, runs it, and reports its failure.</summary>
internal sealed class CommandLine
{
    private readonly Flags flags = new();
    private readonly ErrorChannel channel;
    private readonly TextWriter output;
    private readonly TextWriter errors;
    private readonly IProgress<QplProgress>? progress;

    public CommandLine(TextWriter output, TextWriter errors, IProgress<QplProgress>? progress = null)
    {
        this.output = output;
        this.errors = TextWriter.Synchronized(errors);
        this.progress = progress;
        channel = new(this.errors);
    }

    public int Run(string[] arguments)
    {
        try
        {
            InvocationConfiguration streams = new()
            {
                Output = output,
                Error = errors,
                EnableDefaultExceptionHandler = false,
            };
            var status = Parse(arguments).Invoke(streams);
            output.Flush();
            return status;
        }
        catch (Exception failure)
        {
            var isVerbose = arguments.Contains("-v") || arguments.Contains(flags.Verbose.Name);
            return channel.Report(failure, isVerbose);
        }
    }

    private static Verb[] ListVerbs() =>
        [
            new CheckVerb(),
            new FormatVerb(),
            new ExplainVerb(),
            new LspVerb(),
            new RunVerb(),
            new SimulateVerb(),
            new CompileVerb(),
            new EstimateVerb(),
            new DrawVerb(),
            new TargetsVerb(),
            new VerifyVerb(),
            new DecodeVerb(),
            new TraceVerb(),
            new DenoteVerb(),
            new EquivVerb(),
        ];

    private static void LogToStandardError(ILoggingBuilder builder)
    {
        builder.AddSimpleConsole(format => format.SingleLine = true);
        builder.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
    }

    private ParseResult Parse(string[] arguments)
    {
        RootCommand root = new("Compiles QPL to OpenQASM 3, and verifies the result.");
        foreach (var option in flags.Global)
            root.Add(option);
        foreach (var verb in ListVerbs())
            root.Add(Define(verb));

        var given = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        channel.WritesJson = given.GetResult(flags.Messages)?.Tokens is [{ Value: "json" }];
        if (given.Errors.Count == 0)
            return given;

        var words = given.Errors[0].Message.Split().Where(word => word.Length > 0);
        throw new UsageException($"{string.Join(' ', words)} See 'qplc --help'.");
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

        command.SetAction(given => Run(verb, given));
        return command;
    }

    private int Run(Verb verb, ParseResult given)
    {
        using var logging = given.GetValue(flags.Verbose) ? LoggerFactory.Create(LogToStandardError) : null;
        var messages = channel.WritesJson ? new ProgressMessages(errors) : null;
        using var timer = messages?.Start();
        OptionsReader options = new(given, flags, logging?.CreateLogger("qplc"), messages ?? progress);
        Invocation call = new(given, flags, options, output, channel);
        try
        {
            return verb.Run(call);
        }
        catch (QplException failure) when (call.WantsJson)
        {
            // A script that asked for JSON gets the errors that way too.
            var status = channel.Report(failure);
            output.Write(DiagnosticJson.Of(channel.Reported));
            return status;
        }
    }
}
