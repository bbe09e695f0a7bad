using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Symbolic.Distributions;
using Qplc.Runtime.Symbolic.Execution;

namespace Qplc.Api.Workflows;

/// <summary>A list of results, or a description of more than can be listed.</summary>
/// <param name="Report">It has no outcomes if there is a description.</param>
internal sealed record FoundDistribution(Report Report, SymbolicDistribution? Description = null)
{
    /// <summary>How to read the values of a file. A program's own types say that of its values.</summary>
    public ResultSchema? Schema { get; init; }

    /// <summary>The shots of a device, if it gave more than probabilities.</summary>
    public ShotSequence? Shots { get; init; }

    /// <summary>
    /// The distribution of a Clifford program with too many random outcomes to follow one by one.
    /// Null for any other program, and where the result has states that can be shown.
    /// </summary>
    public static FoundDistribution? Symbolically(ISymbolicProgram program, Sampling? sampling)
    {
        if (SymbolicDistribution.OfWide(program) is not { } distribution)
            return null;

        if (distribution.HasQubits)
        {
            if (distribution.IsHuge && sampling is null)
                return new(distribution.Endings, distribution);
            return null;
        }

        var listed = distribution.TryList();
        if (sampling is not null)
            return Sample(distribution, listed, sampling);
        if (listed is not null)
            return new(listed);
        return new(distribution.Endings, distribution);
    }

    private static FoundDistribution? Sample(
        SymbolicDistribution distribution,
        Report? listed,
        Sampling sampling
    )
    {
        if (listed is not null)
            return new(listed.Sample(sampling.Shots, sampling.Seed));
        if (!distribution.CanSample(sampling.Shots))
            return null;
        return new(distribution.Sample(sampling.Shots, new Random(sampling.Seed)));
    }
}
