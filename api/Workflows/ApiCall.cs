using Microsoft.Extensions.Logging;
using Qplc.Compiler.Options;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Files;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Noise;
using Qplc.Runtime.Resources;
using Qplc.Verifier.Simulation;

namespace Qplc.Api.Workflows;

/// <summary>
/// One call of the API: its settings, its memory budget, and what it has to report.
/// Calls share nothing that changes, which is what makes the API thread-safe.
/// </summary>
internal sealed class ApiCall
{
    public required WorkScope Scope { get; init; }

    public required PipelineOptions Compiling { get; init; }

    public required IReadOnlyDictionary<string, string> Inputs { get; init; }

    public required bool IsStrict { get; init; }

    /// <summary>The bound that the caller named. Without one, each workflow has its own default.</summary>
    public required int? Bound { get; init; }

    public required double? MaxOverflow { get; init; }

    /// <summary>The tolerance that the caller named. Without one, it depends on the files.</summary>
    public required double? Tolerance { get; init; }

    public required Sampling? Sampling { get; init; }

    /// <summary>Reading calibration data can fail, so it is put off until the work has begun.</summary>
    public required Lazy<NoiseModel?> LazyNoise { private get; init; }

    public NoiseModel? Noise => LazyNoise.Value;

    /// <summary>The warnings so far, and any limit that cut the result short.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Sentences about how the result was reached.</summary>
    public List<string> Remarks { get; } = [];

    public ILogger Logger => Compiling.Logger;

    public long MaxSteps => Compiling.MaxSteps;

    public RunOptions Running => new(Compiling.Measure, MaxSteps: MaxSteps);

    /// <summary>The exception for options that do not suit each other, or the file.</summary>
    public static ArgumentException WrongOptions(string reason, string parameter = "options") =>
        new(reason, parameter);

    /// <summary>How to simulate a file without noise, reading its includes from disk.</summary>
    public SimulationOptions Simulating(SourceText file) =>
        new(MaxSteps)
        {
            Inputs = FileInputs.Of(file, Inputs),
            MaxSize = Compiling.MaxSize,
            ReadFile = path => ReadInclude(path, file.Limits),
        };

    /// <summary>Parses and type-checks a program, with this call's inputs built in.</summary>
    public CoreProgram Elaborate(SourceText source)
    {
        var program = Logger.Timed("checking", () => Frontend.Elaborate(source, Inputs, IsStrict));
        var declared = program.Inputs.Select(input => input.Name).ToList();
        var unknown = Inputs.Keys.Except(declared).FirstOrDefault();
        if (unknown is null)
            return program;

        var choices = string.Join(", ", declared.DefaultIfEmpty("none"));
        throw WrongOptions($"{source.Name} has no input '{unknown}': it declares {choices}");
    }

    private static SourceText? ReadInclude(string path, ReadingLimits limits)
    {
        try
        {
            return SourceFile.Read(path, limits);
        }
        catch (Exception failure) when (SourceFile.IsFileError(failure))
        {
            // The reader reports this at the line of the include.
            return null;
        }
    }
}
