using System.CommandLine;

namespace Qplc.Cli;

/// <summary>The arguments and options that several verbs share.</summary>
internal sealed class Flags
{
    public Argument<string> File { get; } =
        new("file") { Description = "The file to read, or - for standard input." };

    public Option<string[]> Input { get; } =
        new("--input") { Description = "NAME=VALUE: the value of an input. May be repeated." };

    public Option<bool> Measure { get; } =
        new("--measure") { Description = "Measure every qubit of the result." };

    public Option<string> Target { get; } =
        new Option<string>("--target") { Description = "The toolchain to compile for." }.AcceptOnlyFromAmong([
            .. Compiler.Targets.Target.All.Select(target => target.Name),
        ]);

    public Option<int?> Bound { get; } =
        new("--bound") { Description = "The size kept for data that measurements grow. [default: 8]" };

    public Option<double?> MaxOverflow { get; } =
        new("--max-overflow")
        {
            Description =
                "The most probability of overflow. Without --bound, picks the smallest bound that meets it.",
        };

    public Option<string> Optimize { get; } =
        new Option<string>("--optimize")
        {
            Description = "What to save. [default: gates]",
        }.AcceptOnlyFromAmong("none", "gates", "qubits");

    public Option<string> Basis { get; } =
        new("--basis") { Description = "The device's gates, as in rz,sx,x,cz." };

    public Option<long> MaxSteps { get; } =
        new("--max-steps")
        {
            Description = "The most evaluation steps.",
            DefaultValueFactory = _ => 20_000_000,
        };

    public Option<long?> MaxSize { get; } =
        new("--max-size") { Description = "The most operations in a circuit. [default: 2000000]" };

    public Option<string> MaxMemory { get; } =
        new("--max-memory")
        {
            Description =
                "The most memory for quantum states, as in 512M or 8G. [default: most of what is free]",
        };

    public Option<string> Output { get; } =
        new("--output", "-o") { Description = "The file to write, in place of standard output." };

    public Option<int?> Shots { get; } = new("--shots") { Description = "Sample this many runs." };

    public Option<int?> Seed { get; } = new("--seed") { Description = "Make the sample repeatable." };

    public Option<bool> Json { get; } =
        new("--json") { Description = "Print results as JSON.", Recursive = true };

    public Option<bool> Verbose { get; } =
        new("--verbose", "-v") { Description = "Log each stage and its time.", Recursive = true };

    /// <summary>What every verb that reads a QPL program takes, so that one set of flags serves a whole script.</summary>
    public IEnumerable<Symbol> Program =>
        [Input, Measure, Target, Bound, MaxOverflow, Optimize, Basis, MaxSteps, MaxSize, MaxMemory];
}
