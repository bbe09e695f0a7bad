using Microsoft.Extensions.Logging;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation;

/// <summary>A circuit on virtual wires, and the choices of strategy that gave it.</summary>
internal sealed partial class SpecialisedProgram(Circuit circuit, ImmutableHashSet<Decision> decisions)
{
    public Circuit Circuit { get; } = circuit;

    /// <summary>Writes one line for each decision, in the order of the source.</summary>
    public void LogDecisions(ILogger logger)
    {
        var inOrder = decisions
            .OrderBy(decision => decision.Span.Source?.Name, StringComparer.Ordinal)
            .ThenBy(decision => decision.Span.Start)
            .ThenBy(decision => decision.Subject, StringComparer.Ordinal)
            .ThenBy(decision => decision.Strategy, StringComparer.Ordinal);
        foreach (var (span, subject, strategy) in inOrder)
            LogDecision(logger, span.Source?.Name, span.Line, subject, strategy);
    }

    [LoggerMessage(LogLevel.Information, "{File}:{Line}: compiled {Subject} by {Strategy}")]
    private static partial void LogDecision(
        ILogger logger,
        string? file,
        int line,
        string subject,
        string strategy
    );
}
