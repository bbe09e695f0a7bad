using Qplc.Runtime.Tracing;

namespace Qplc.Api;

/// <summary>One reduction, or in an outline a run of them.</summary>
public sealed class QplTraceStep
{
    private readonly TraceEdge edge;

    internal QplTraceStep(TraceEdge edge) => this.edge = edge;

    /// <summary>The <see cref="QplTraceNode.Id"/> of the configuration that it starts from.</summary>
    public int From => edge.Source.Id;

    /// <summary>The paper's name for the rule of the first reduction.</summary>
    public string Rule => edge.Rule;

    /// <summary>Whether the rule applies at the head of a sequence, through the paper's rule seq2.</summary>
    public bool IsInSequence => edge.IsInSequence;

    /// <summary>The probability of taking it, once its start is reached.</summary>
    public double Probability => edge.Probability;

    /// <summary>The number of reductions that it stands for.</summary>
    public int Reductions => edge.Steps;
}
