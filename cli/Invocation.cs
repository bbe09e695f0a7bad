using System.CommandLine;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Qplc.Cli.Authoring;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;

namespace Qplc.Cli;

/// <summary>What a verb is run with: the values of its flags, and where to write.</summary>
internal sealed class Invocation(
    ParseResult given,
    Flags flags,
    ReadingLimits limits,
    TextWriter output,
    ErrorChannel errors,
    ILogger? logger
)
{
    public Flags Flags { get; } = flags;

    public TextWriter Output { get; } = output;

    public TextWriter Errors => errors.Writer;

    /// <summary>Every error and warning shown so far.</summary>
    public IReadOnlyList<Diagnostic> Reported => errors.Reported;

    public ILogger Logger { get; } = logger ?? NullLogger.Instance;

    public bool WantsJson => Value(Flags.Json);

    public T? Value<T>(Option<T> option) => given.GetValue(option);

    public T Value<T>(Argument<T> argument) => given.GetRequiredValue(argument);

    /// <summary>Reads a file, or standard input for <c>-</c>, within the limits that the flags give.</summary>
    public SourceText Read(string path) => Files.Read(path, limits);

    public SourceText Source() => Read(Value(Flags.File));

    /// <summary>Works on each file, also after one has failed. Gives the gravest status: usage, failure, then limit.</summary>
    public int ForEach(IEnumerable<string> paths, Func<string, int> work)
    {
        HashSet<int> statuses = [];
        foreach (var path in paths)
        {
            try
            {
                statuses.Add(work(path));
            }
            catch (Exception failure) when (failure is DiagnosticException or UsageException)
            {
                statuses.Add(errors.Report(failure));
            }
        }

        return Array.Find([ExitStatus.Usage, ExitStatus.Failure, ExitStatus.Limit], statuses.Contains);
    }

    public Dictionary<string, string> Inputs()
    {
        Dictionary<string, string> inputs = [];
        foreach (var input in Value(Flags.Input) ?? [])
        {
            var parts = input.Split('=', 2);
            inputs[parts[0].Trim()] =
                parts.Length == 2
                    ? parts[1]
                    : throw new UsageException($"--input takes NAME=VALUE, not '{input}'");
        }

        return inputs;
    }

    public CoreProgram Load() => Load(Source());

    public CoreProgram Load(SourceText source)
    {
        var inputs = Inputs();
        var program = Logger.Timed("checking", () => Frontend.Elaborate(source, inputs));
        var declared = program.Inputs.Select(input => input.Name).ToList();
        if (inputs.Keys.Except(declared).FirstOrDefault() is not { } unknown)
            return program;
        var others = declared.Count == 0 ? "it declares none" : $"it declares {string.Join(", ", declared)}";
        throw new UsageException($"{program.Source.Name} has no input '{unknown}': {others}");
    }

    public void Warn(IEnumerable<Diagnostic> warnings) => errors.Show(warnings);

    /// <summary>Writes to the file of <c>-o</c>, or else to standard output.</summary>
    public void Deliver(string text)
    {
        if (Value(Flags.Output) is { } path and not "-")
            Files.Write(path, text);
        else
            Output.Write(text);
    }
}
