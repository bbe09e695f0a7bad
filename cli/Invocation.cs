using System.CommandLine;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Text;

namespace Qplc.Cli;

/// <summary>What a verb is run with: the values of its flags, and where to write.</summary>
internal sealed class Invocation(ParseResult given, Flags flags, TextWriter output, TextWriter errors, ILogger? logger)
{
    public Flags Flags { get; } = flags;

    public TextWriter Output { get; } = output;

    public TextWriter Errors { get; } = errors;

    public ILogger Logger { get; } = logger ?? NullLogger.Instance;

    public bool WantsJson => Value(Flags.Json);

    public T? Value<T>(Option<T> option) => given.GetValue(option);

    public T Value<T>(Argument<T> argument) => given.GetRequiredValue(argument);

    public SourceText Source() => Files.Read(Value(Flags.File));

    public Dictionary<string, string> Inputs()
    {
        Dictionary<string, string> inputs = [];
        foreach (var input in Value(Flags.Input) ?? [])
        {
            var parts = input.Split('=', 2);
            inputs[parts[0].Trim()] = parts.Length == 2 ? parts[1] : throw new UsageException($"--input takes NAME=VALUE, not '{input}'");
        }

        return inputs;
    }

    public CoreProgram Load() => Load(Source());

    public CoreProgram Load(SourceText source)
    {
        var inputs = Inputs();
        var program = Logger.Timed("checking", () => Frontend.Elaborate(source, inputs));
        return inputs.Keys.Except(program.Inputs.Select(input => input.Name)).FirstOrDefault() is { } unknown
            ? throw new UsageException($"{program.Source.Name} has no input '{unknown}'")
            : program;
    }

    public void Warn(IEnumerable<Diagnostic> warnings)
    {
        foreach (var warning in warnings)
            Errors.Write(DiagnosticText.Render(warning));
    }

    /// <summary>Writes to the file of <c>-o</c>, or else to standard output.</summary>
    public void Deliver(string text)
    {
        if (Value(Flags.Output) is { } path and not "-")
            Files.Write(path, text);
        else
            Output.Write(text);
    }
}
