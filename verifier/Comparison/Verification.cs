using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Diagnostics;

namespace Qplc.Verifier.Comparison;

/// <summary>The result of a comparison.</summary>
/// <param name="Distance">The total trace distance, or 1 if none could be measured.</param>
/// <param name="Witness">Why the comparison did not pass. Null if it did.</param>
internal sealed record Verification(Verdict Verdict, double Distance, string? Witness)
{
    /// <summary>A distance up to this is put down to rounding.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>The name of the method that gave the verdict. Null if none was reached.</summary>
    public string? Method { get; init; }

    /// <summary>Whether the distance is only the gap in one event, and the total may be far larger.</summary>
    public bool IsLowerBound { get; init; }

    /// <summary>What a pass has shown. A method leaves it null if that is all that was asked.</summary>
    public string? Covered { get; init; }

    /// <summary>The tolerance that the comparison was made with.</summary>
    public double AllowedDistance { get; init; } = Tolerance;

    /// <summary>The probability that the file overflows on its worst input, or an upper bound.</summary>
    public double Overflow { get; init; }

    /// <summary>What some input is known to reach, if <see cref="Overflow"/> may be only a bound.</summary>
    public double? ProvenOverflow { get; init; }

    /// <summary>The bound that a file which overflows was held to.</summary>
    public long? Bound { get; init; }

    /// <summary>What a reader of the verdict must know of how it was reached.</summary>
    public ImmutableArray<string> Notes { get; private init; } = [];

    /// <summary>The size of the samples, if the check was a sampled one.</summary>
    public int? Shots { get; init; }

    public NoisyRun? Noisy { get; init; }

    public bool Passes => Verdict is Verdict.Equal or Verdict.Bounded;

    /// <summary>Checks an OpenQASM file against the program that it was compiled from.</summary>
    public static Verification Of(
        CoreProgram source,
        SourceText qasm,
        RunOptions run,
        VerifyOptions? options = null
    )
    {
        return OpenInputCheck.Run(source.OpenInputs, CheckAt);

        Verification CheckAt(Dictionary<string, double> values)
        {
            FileCheck check = new(source.WithOpenInputs(values), qasm, run, options ?? new VerifyOptions());
            return Guarded(check.Run);
        }
    }

    /// <summary>
    /// Runs a comparison. A fault in a file makes it different, and a limit makes it inconclusive.
    /// </summary>
    public static Verification Guarded(Func<Verification> compare)
    {
        try
        {
            return compare();
        }
        catch (DiagnosticException failure) when (QasmErrors.IsFault(failure.Diagnostic))
        {
            return Mismatch(DescribeWithPlace(failure.Diagnostic));
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Severity == Severity.Limit)
        {
            if (failure.Diagnostic.Help is { } help)
                return NotCompared($"{failure.Message}: {help}");
            return NotCompared(failure.Message);
        }
    }

    /// <summary>The two sides differ in a way that has no distance.</summary>
    public static Verification Mismatch(string reason) => new(Verdict.Different, 1, reason);

    /// <summary>A file from outside that always overflows could have come from any source.</summary>
    public static Verification NothingDelivered =>
        NotCompared(
            "every run of the file overflows, so no result was compared: compile with a larger --bound"
        );

    /// <summary>The two sides could not be compared at all.</summary>
    public static Verification NotCompared(string reason) => new(Verdict.Inconclusive, 1, reason);

    /// <summary>The two sides differ by a distance, and a witness shows it.</summary>
    public static Verification Differing(double distance, string witness) =>
        new(Verdict.Different, Math.Min(1, distance), witness);

    /// <summary>Too many runs were still going at a limit for the distance to decide.</summary>
    public static Verification Unfinished(double distance, double unresolved)
    {
        var running = Math.Min(1, unresolved);
        var reason = $"a limit (see --max-steps) was reached with probability {running:G3} still running";
        return new Verification(Verdict.Inconclusive, distance, reason);
    }

    /// <summary>The distance on the worst input lies somewhere on either side of the tolerance.</summary>
    public static Verification Undecided(double distance, double ceiling, double unresolved)
    {
        if (unresolved >= Report.NegligibleUnresolved)
            return Unfinished(distance, unresolved);

        var reason =
            $"the largest distance that was found is {distance:G3}, but it may be up to "
            + $"{Math.Min(1, ceiling):G3}, and rounding or another input could decide (see --tolerance)";
        return new Verification(Verdict.Inconclusive, distance, reason);
    }

    /// <summary>
    /// Whether a probability of overflow is allowed. The margin keeps rounding from failing one
    /// that is exactly the maximum.
    /// </summary>
    public static bool IsOverflowAllowed(double overflow, double max) => overflow <= max * (1 + Tolerance);

    /// <summary>Says what was shown, if the comparison passed.</summary>
    public Verification Covering(string covered)
    {
        if (!Passes)
            return this;
        return this with { Covered = covered };
    }

    public Verification WithNote(string note) => this with { Notes = Notes.Add(note) };

    public Verification WithNote(Diagnostic warning) => WithNote(DescribeWithPlace(warning));

    private static string DescribeWithPlace(Diagnostic diagnostic) =>
        $"line {diagnostic.Span.Line} of {diagnostic.Span.Source?.Name}: {diagnostic.Message}";
}
