using Qplc.Compiler.Options;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

/// <summary>
/// Keeps a file within the QDK's profile <c>adaptive_ri</c>, which takes a computed angle only where
/// every run comes. Legalisation may put such a gate under a branch, so that shows only at the end.
/// </summary>
internal static class ProfileSearch
{
    /// <summary>The candidate itself, or one that has a rotation for each bit or value instead.</summary>
    public static Candidate AvoidGuardedAngles(Candidate best, Pipeline pipeline, PipelineOptions options)
    {
        var target = options.Target;
        if (!target.HasFloats || target.PrefersFloats || !FailsOnlyForAnAngle(best.Placed.Body))
            return best;

        var withoutFloats = options with { Target = target with { HasFloats = false } };
        try
        {
            return CandidateSearch.FindBest(pipeline.Fork(withoutFloats), withoutFloats.WithDefaultLimits());
        }
        catch (DiagnosticException refusal) when (refusal.IsLimit)
        {
            return best;
        }
    }

    /// <summary>A loop or a run-time index needs a wider profile anyway.</summary>
    private static bool FailsOnlyForAnAngle(Block main)
    {
        if (main.AllOperations().Any(operation => operation is Loop or Indexed))
            return false;

        var inBranches = main.OfType<Branch>().SelectMany(RegisterUse.SelfAndDescendants);
        var inRoutines = main.Routines().SelectMany(routine => routine.Body.Descendants());
        return inBranches.Concat(inRoutines).OfType<Apply>().Any(gate => RegisterUse.Reads(gate).Any());
    }
}
