using System.Diagnostics;
using Qplc.Runtime.Tracing;

namespace Qplc.Api;

/// <summary>Whether a path of reductions goes on from a configuration, and if not, why.</summary>
public enum QplTraceNodeKind
{
    /// <summary>It goes on.</summary>
    Running,

    /// <summary>The program has ended.</summary>
    Halt,

    /// <summary>It has met <c>abort</c>.</summary>
    Abort,

    /// <summary>It repeats an earlier configuration on its path.</summary>
    Diverge,

    /// <summary>The graph was not grown any further.</summary>
    Unresolved,

    /// <summary>Its probability is 0.</summary>
    Impossible,
}

/// <summary>A configuration (M | V | ρ). Each part is cut short to suit one line.</summary>
public sealed class QplTraceNode
{
    private readonly TraceNode node;
    private readonly NodeText text;

    internal QplTraceNode(TraceNode node, NodeText text, TraceEdge? step)
    {
        this.node = node;
        this.text = text;
        if (step is not null)
            Step = new(step);
    }

    /// <summary>Its number. An outline leaves gaps.</summary>
    public int Id => node.Id;

    /// <summary>Whether the path goes on from here.</summary>
    public QplTraceNodeKind Kind =>
        node.Kind switch
        {
            NodeKind.Running => QplTraceNodeKind.Running,
            NodeKind.Halt => QplTraceNodeKind.Halt,
            NodeKind.Abort => QplTraceNodeKind.Abort,
            NodeKind.Diverge => QplTraceNodeKind.Diverge,
            NodeKind.Unresolved => QplTraceNodeKind.Unresolved,
            NodeKind.Impossible => QplTraceNodeKind.Impossible,
            _ => throw new UnreachableException(),
        };

    /// <summary>The probability of reaching it, which is the trace of ρ.</summary>
    public double Probability => node.Probability;

    /// <summary>M: what is left of the program.</summary>
    public string Term => text.Term;

    /// <summary>V: the live variables. <c>@n</c> points to the n-th qubit of ρ.</summary>
    public IReadOnlyList<(string Name, string Text)> Values => text.Values;

    /// <summary>V as trees. The qubit <c>@n</c> has the number n, and a value that was cut short is text.</summary>
    public IReadOnlyDictionary<string, QplValue> TypedValues =>
        field ??= Values.ToDictionary(
            value => value.Name,
            value => PrintedValueReader.ReadFromTrace(value.Text)
        );

    /// <summary>V on one line.</summary>
    public string Assignment => text.Assignment;

    /// <summary>ρ: the density matrix, or its trace if it is large.</summary>
    public string State => text.State;

    /// <summary>The <see cref="Id"/> of the configuration that it repeats, if it diverges.</summary>
    public int? Repeats => node.Repeats?.Id;

    /// <summary>The step that leads here. Null at the root.</summary>
    public QplTraceStep? Step { get; }
}
