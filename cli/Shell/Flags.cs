using System.CommandLine;

namespace Qplc.Cli.Shell;

/// <summary>The arguments and options that several verbs share.</summary>
internal sealed class Flags
{
    public Flags()
    {
        Output.Aliases.Add("-o");
        Verbose.Aliases.Add("-v");
        foreach (var option in Global)
            option.Recursive = true;
    }

    public Argument<string> File { get; } = Define.File("file", "The file to read, or - for standard input.");

    public Option<string[]> Input { get; } =
        Define.Option<string[]>("--input", "NAME=VALUE: the value of an input. May be repeated.");

    public Option<bool> Strict { get; } =
        Define.Option<bool>("--strict", "Require every copy and discard to be written, as in the paper.");

    public Option<bool> Measure { get; } =
        Define.Option<bool>("--measure", "Measure every qubit of the result.");

    public Option<string> Target { get; } =
        Define.Choice("--target", "The toolchain to compile for.", TargetNames);

    public Option<int?> Bound { get; } =
        Define.Option<int?>("--bound", "The size kept for data that measurements grow. [default: 8]");

    public Option<double?> MaxOverflow { get; } =
        Define.Option<double?>(
            "--max-overflow",
            "The most probability of overflow. Without --bound, picks the smallest bound that meets it."
        );

    public Option<double?> Tolerance { get; } =
        Define.Option<double?>(
            "--tolerance",
            "The trace distance to allow. [default: 1e-9, or more if a file's angles are rounded]"
        );

    public Option<string> Optimize { get; } =
        Define.Choice("--optimize", "What to save. [default: device]", "device", "none", "gates", "qubits");

    public Option<string> Arrays { get; } =
        Define.Choice("--arrays", "When to keep data in arrays. [default: auto]", "auto", "always", "never");

    public Option<int?> MaxQubits { get; } =
        Define.Option<int?>("--max-qubits", "The most qubits to use, even if the circuit gets slower.");

    public Option<string> Basis { get; } =
        Define.Option<string>("--basis", "The device's gates, as in rz,sx,x,cz.");

    public Option<long> MaxSteps { get; } =
        Define.Option("--max-steps", "The most evaluation steps.", new QplOptions().MaxSteps);

    public Option<long?> MaxSize { get; } =
        Define.Option<long?>("--max-size", "The most operations in a circuit. [default: 2000000]");

    public Option<string> MaxMemory { get; } =
        Define.Option<string>(
            "--max-memory",
            "The most memory for quantum states, as in 512M or 8G. [default: most of what is free]"
        );

    public Option<string> Output { get; } =
        Define.Option<string>("--output", "The file to write, in place of standard output.");

    public Option<string> Format { get; } =
        Define.Choice(
            "--format",
            "text, or svg, which -o F.svg implies.",
            OutputFormat.Text,
            OutputFormat.Svg
        );

    public Option<int?> Shots { get; } = Define.Option<int?>("--shots", "Sample this many runs.");

    public Option<int?> Seed { get; } = Define.Option<int?>("--seed", "Make the sample repeatable.");

    public Option<string> Noise { get; } =
        Define.Option<string>("--noise", $"Error rates and times, as in {NoiseFlag.Example}.");

    public Option<string> Device { get; } =
        Define.Option<string>("--device", "Take the noise from this file of IBM's calibration data.");

    public Option<bool> Json { get; } = Define.Option<bool>("--json", "Print results as JSON.");

    public Option<bool> EachShot { get; } =
        Define.Option<bool>("--each-shot", "List the shots one by one, in order.");

    public Option<string> Messages { get; } =
        Define.Choice(
            "--messages",
            "How to write errors, warnings and progress. [default: text]",
            "text",
            "json"
        );

    public Option<bool> Verbose { get; } = Define.Option<bool>("--verbose", "Log each stage and its time.");

    public Option<int?> MaxFileSize { get; } =
        Define.Option<int?>("--max-file-size", "The largest file, in MiB. [default: 16 for QPL, else 128]");

    public Option<int?> MaxNesting { get; } =
        Define.Option<int?>("--max-nesting", "The deepest nesting in a file. [default: 10000]");

    public Option<string[]> Name { get; } =
        Define.Option<string[]>(
            "--name",
            "FILE=NAME: read FILE as if it were at NAME, for messages and imports. May be repeated."
        );

    /// <summary>What every verb takes.</summary>
    public IEnumerable<Option> Global => [Json, Messages, Verbose, MaxFileSize, MaxNesting, Name];

    /// <summary>What every verb that reads QPL takes, so that one set of flags serves a whole script.</summary>
    public IEnumerable<Symbol> Program =>
        [Input, Strict, Measure, Target, Bound, MaxOverflow, Optimize, Arrays, MaxQubits, Basis, .. Limits];

    public IEnumerable<Symbol> Limits => [MaxSteps, MaxSize, MaxMemory];

    public static string[] TargetNames => [.. QplTargetInfo.All.Select(target => target.Name)];
}
