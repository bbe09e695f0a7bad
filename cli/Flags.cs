using System.CommandLine;

namespace Qplc.Cli;

internal sealed class Flags
{
    public Argument<string> File { get; } = new("file") { Description = "The file to read, or - for standard input." };

    public Argument<string> Counts { get; } = new("counts") { Description = "A JSON object that maps the bits of 'result' to counts." };

    public Option<string[]> Input { get; } = new("--input") { Description = "NAME=VALUE: the value of an input. May be repeated." };

    public Option<bool> Measure { get; } = new("--measure") { Description = "Measure every qubit of the result." };

    public Option<string> Target { get; } =
        new Option<string>("--target") { Description = "The toolchain to compile for." }.AcceptOnlyFromAmong("openqasm3");

    public Option<int> Bound { get; } =
        new("--bound") { Description = "Accepted and without effect: whatever compiles is exact at any bound." };

    public Option<string> Optimize { get; } =
        new Option<string>("--optimize") { Description = "Whether to cancel gates (the default)." }.AcceptOnlyFromAmong("none", "gates");

    public Option<long> MaxSteps { get; } =
        new("--max-steps") { Description = "The most evaluation steps.", DefaultValueFactory = _ => 20_000_000 };

    public Option<string> Output { get; } = new("--output", "-o") { Description = "The file to write, in place of standard output." };

    public Option<string> Qasm { get; } = new("--qasm") { Description = "Check this file instead of compiling." };

    public Option<int?> Shots { get; } = new("--shots") { Description = "Sample this many runs." };

    public Option<int?> Seed { get; } = new("--seed") { Description = "Make the sample repeatable." };

    public Option<bool> Json { get; } = new("--json") { Description = "Print results as JSON.", Recursive = true };

    public Option<bool> Verbose { get; } = new("--verbose", "-v") { Description = "Log each stage and its time.", Recursive = true };
}
