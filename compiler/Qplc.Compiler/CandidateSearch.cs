using Qplc.Compiler.Costs;
using Qplc.Compiler.Options;
using Qplc.Compiler.Specialisation;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

/// <summary>
/// Compiles a program in several ways, and picks the best. An optimisation can cost swaps or spare
/// qubits later on, which shows only after legalisation. The candidates, in order of preference:
/// <list type="number">
/// <item>the level that was asked for;</item>
/// <item>each lower level, down to no optimisation.</item>
/// </list>
/// The level <c>device</c> has promises that no other keeps, so it is never swapped for one.
/// </summary>
internal sealed class CandidateSearch(Pipeline pipeline)
{
    /// <summary>Past this many operations, only the level that was asked for is tried.</summary>
    private const int MaxComparedSize = 50_000;

    /// <summary>In order of preference.</summary>
    private readonly List<Attempt> attempts = [];

    public static Candidate FindBest(Pipeline pipeline, PipelineOptions options)
    {
        CandidateSearch search = new(pipeline);
        var requested = search.Lower(pipeline.Specialise(options), options);
        search.attempts.Add(requested);
        if (MayHaveBetter(requested, options.Level))
            search.AddAlternatives(requested, options.WithDefaultLimits());

        var best = search.Cheapest();
        if (options.Level == OptimisationLevel.Device && options.MaxQubits is { } max && best.Qubits > max)
            best = new WidthSearch(pipeline, options.WithDefaultLimits(), max).Narrow(best);

        best.Specialised.LogDecisions(options.Logger);
        return best.Candidate;
    }

    private static bool MayHaveBetter(Attempt requested, OptimisationLevel level)
    {
        if (level is OptimisationLevel.None or OptimisationLevel.Device)
            return false;

        // If there are only gates on new wires, allocation and legalisation have nothing to add.
        if (requested.Specialised.Circuit.Body.All(operation => operation is Allocate or Apply))
            return false;
        return requested.Candidate.Placed.Body.Descendants().Count() <= MaxComparedSize;
    }

    private static OptimisationLevel[] LevelsBelow(OptimisationLevel level) =>
        level switch
        {
            OptimisationLevel.None or OptimisationLevel.Device => [],
            OptimisationLevel.Gates => [OptimisationLevel.None],
            OptimisationLevel.Qubits => [OptimisationLevel.Gates, OptimisationLevel.None],
            _ => throw new UnreachableException($"Unexpected level: {level}."),
        };

    private Attempt Lower(SpecialisedProgram specialised, PipelineOptions options) =>
        Attempt.Of(pipeline, specialised, options);

    private void AddAlternatives(Attempt requested, PipelineOptions options)
    {
        try
        {
            foreach (var level in LevelsBelow(options.Level))
                attempts.Add(Lower(requested.Specialised, options with { Level = level }));
        }
        catch (DiagnosticException)
        {
            // An alternative that is refused is no candidate, and those found so far still stand.
        }
    }

    /// <summary>
    /// Rules out those with more two-qubit gates than the last, which is the least optimised. Of
    /// the rest, it takes the first with the fewest qubits.
    /// </summary>
    private Attempt Cheapest()
    {
        if (attempts is [var only])
            return only;

        var maxGates = CountMultiQubitGates(attempts[^1]);
        var acceptable = attempts.Where(attempt => CountMultiQubitGates(attempt) <= maxGates);
        return acceptable.MinBy(attempt => attempt.Qubits)!;
    }

    /// <summary>As they are written: a Toffoli gate counts once.</summary>
    private static long CountMultiQubitGates(Attempt attempt) =>
        CostCounter.Of(attempt.Candidate.Placed)[CountKind.MultiQubitGates];
}
