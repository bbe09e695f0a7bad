using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Comparison;

internal enum Verdict
{
    Equal,

    /// <summary>Right on every run that does not overflow, with no overflow within the bound.</summary>
    Bounded,
    Different,
    Inconclusive,
}

/// <summary>How a file fares under noise: its fidelity to the source, and how often it overflows or gives invalid bits.</summary>
internal sealed record NoisyRun(double Fidelity, double Overflow, double Invalid);

/// <summary>The verdict of a comparison, with the total trace distance and, for a failure, the reason.</summary>
internal sealed record Verification(Verdict Verdict, double Distance, string? Witness)
{
    public const double Tolerance = 1e-9;

    /// <summary>The probability that the file overflows.</summary>
    public double Overflow { get; init; }

    /// <summary>The bound that a file which overflows was held to.</summary>
    public long? Bound { get; init; }

    /// <summary>What a reader of the verdict must know of how it was reached.</summary>
    public ImmutableArray<string> Notes { get; private init; } = [];

    /// <summary>The size of the samples, if the check was a sampled one.</summary>
    public int? Shots { get; init; }

    public NoisyRun? Noisy { get; init; }

    public bool Passes => Verdict is Verdict.Equal or Verdict.Bounded;

    public static Verification Of(
        CoreProgram source,
        SourceText qasm,
        RunOptions run,
        VerifyOptions? options = null
    ) => Guarded(() => new FileCheck(source, qasm, run, options ?? new()).Run());

    /// <summary>Turns a limit, or a file's undefined behaviour, into a verdict.</summary>
    public static Verification Guarded(Func<Verification> compare)
    {
        try
        {
            return compare();
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Code == Simulator.Fault)
        {
            var place = failure.Diagnostic.Span;
            return new(Verdict.Different, 1, $"line {place.Line} of {place.Source?.Name}: {failure.Message}");
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Severity == Severity.Limit)
        {
            return new(
                Verdict.Inconclusive,
                1,
                failure.Diagnostic.Help is { } help ? $"{failure.Message}: {help}" : failure.Message
            );
        }
    }

    /// <summary>The margin keeps rounding from failing a probability of overflow that is exactly the most allowed.</summary>
    public static bool IsWithin(double overflow, double most) => overflow <= most * (1 + Tolerance);

    public Verification WithNote(string note) => this with { Notes = Notes.Add(note) };

    public static Verification Unfinished(double distance, double unresolved) =>
        new(
            Verdict.Inconclusive,
            distance,
            $"a limit (see --max-steps) was reached with probability {unresolved:G3} still running"
        );
}
