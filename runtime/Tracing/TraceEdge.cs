using QuikGraph;

namespace Qplc.Runtime.Tracing;

/// <summary>One step of a <see cref="ReductionGraph"/>, or in an outline a run of steps.</summary>
/// <param name="Rule">The rule of the first step.</param>
/// <param name="IsInSequence">Whether that rule was applied under (seq2).</param>
internal sealed record TraceEdge(TraceNode Source, TraceNode Target, string Rule, bool IsInSequence)
    : IEdge<TraceNode>
{
    public int Steps => Target.Depth - Source.Depth;

    /// <summary>The probability of taking this edge, once its source is reached.</summary>
    public double Probability => Target.Probability / Source.Probability;
}
