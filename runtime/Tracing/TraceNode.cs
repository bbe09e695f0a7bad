using Qplc.Language.Core;

namespace Qplc.Runtime.Tracing;

/// <summary>One configuration in a <see cref="ReductionGraph"/>.</summary>
internal sealed class TraceNode(int id, int depth, PaperConfiguration configuration)
{
    /// <summary>Nodes are numbered from 0, in breadth-first order.</summary>
    public int Id { get; } = id;

    /// <summary>The number of steps from the root.</summary>
    public int Depth { get; } = depth;

    public PaperConfiguration Configuration { get; } = configuration;

    /// <summary>The probability of reaching this node, which is the trace of its ρ.</summary>
    public double Probability => Configuration.State.Trace;

    public NodeKind Kind { get; set; } = NodeKind.Unresolved;

    /// <summary>The earlier node on its path that this one repeats, if any.</summary>
    public TraceNode? Repeats { get; set; }

    /// <summary>Every cycle has to pass through such a node.</summary>
    public bool IsLoopHeadOrCall => Configuration.Term.First is While or Call;
}
