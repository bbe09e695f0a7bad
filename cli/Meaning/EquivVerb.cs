using System.CommandLine;
using Qplc.Cli.Checking;
using Qplc.Cli.Running;
using Qplc.Cli.Simulating;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Runtime.Denotation;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Meaning;

internal sealed class EquivVerb()
    : Verb("equiv", "Say whether two QPL programs, or two OpenQASM files, mean the same.")
{
    private readonly Argument<string> other = new("other") { Description = "The file to compare it with." };

    public override IEnumerable<Symbol> Symbols(Flags flags) => [flags.File, other, .. flags.Program];

    public override int Run(Invocation call)
    {
        if (call.Value(call.Flags.File) == "-" && call.Value(other) == "-")
            throw new UsageException("only one of the two files can be standard input");
        var (first, second) = (call.Source(), call.Read(call.Value(other)));
        if (IsQasm(first) != IsQasm(second))
            throw new UsageException(
                "equiv takes two files of one language; to compare a program with a circuit, use verify --qasm"
            );
        return call.Show(
            IsQasm(first) ? CompareCircuits(call, first, second) : ComparePrograms(call, first, second)
        );
    }

    /// <summary>By its name, or for any other name by its version line.</summary>
    private static bool IsQasm(SourceText file) =>
        Path.GetExtension(file.Name).ToLowerInvariant() switch
        {
            ".qpl" => false,
            ".qasm" or ".qasm2" or ".qasm3" => true,
            _ => file
                .Text.Split('\n')
                .Any(line => line.TrimStart().StartsWith("OPENQASM ", StringComparison.Ordinal)),
        };

    private static Verification CompareCircuits(Invocation call, SourceText first, SourceText second) =>
        call.Logger.Timed("comparing", () => Equivalence.OfFiles(first, second, call.SimulationOptions()));

    private static Verification ComparePrograms(Invocation call, SourceText first, SourceText second)
    {
        var program = call.Load(first);
        var (aligned, note) = Alignment.Of(call.Load(second), program);
        var result = call.Logger.Timed("comparing", () =>
            Equivalence.OfPrograms(program, aligned, call.RunOptions())
        );
        return note is null ? result : result.WithNote(note);
    }
}
