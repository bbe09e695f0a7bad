namespace Qplc.Cli.Output.Traces;

/// <summary>A configuration as a listing shows it, with how far it is indented.</summary>
internal sealed record TraceRow(QplTraceNode Node, int Indent)
{
    public string Kind => Json.NameOf(Node.Kind);

    /// <summary>The rule that leads here. A measurement has its probability too.</summary>
    public string Label
    {
        get
        {
            if (Node.Step is not { } step)
                return "";

            var rule = step.Rule;
            if (rule.StartsWith("measure", StringComparison.Ordinal))
                rule += $" p={step.Probability:G6}";
            if (step.Reductions > 1)
                return $"{rule}, then {step.Reductions - 1} more";
            if (step.IsInSequence)
                return $"seq2·{rule}";
            return rule;
        }
    }

    /// <summary>How the path ends here, or nothing if it goes on.</summary>
    public string Ending =>
        Node switch
        {
            { Kind: QplTraceNodeKind.Running } => "",
            { Kind: QplTraceNodeKind.Impossible } => Kind,
            { Repeats: { } earlier } => $"{Kind} {Node.Probability:G6}, repeats #{earlier}",
            _ => $"{Kind} {Node.Probability:G6}",
        };
}
