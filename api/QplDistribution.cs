using Qplc.Runtime.Exploration;

namespace Qplc.Api;

/// <summary>Where the probability of a run goes. The outcomes and the three other figures sum to 1.</summary>
public sealed class QplDistribution
{
    internal QplDistribution(Report report)
    {
        Outcomes = [.. report.Outcomes.Select(outcome => new QplOutcome(outcome))];
        (Abort, Diverge, Unresolved) = (report.Abort, report.Diverge, report.Unresolved);
    }

    /// <summary>The results of the runs that halt.</summary>
    public IReadOnlyList<QplOutcome> Outcomes { get; }

    /// <summary>The probability of meeting <c>abort</c>.</summary>
    public double Abort { get; }

    /// <summary>The probability of runs that were shown never to end.</summary>
    public double Diverge { get; }

    /// <summary>What was still running when the computation stopped. It is under 1e-10 unless a limit was reached.</summary>
    public double Unresolved { get; }

    /// <summary>The probability that the program halts with a variable at a value.</summary>
    /// <param name="variable">A variable that is live at the end.</param>
    /// <param name="value">The value as <c>qplc run</c> prints it, such as <c>"[tt, ff]"</c>.</param>
    /// <exception cref="KeyNotFoundException">The result has no such variable.</exception>
    public double ProbabilityOf(string variable, string value) =>
        Outcomes.Where(outcome => outcome.Values[variable] == value).Sum(outcome => outcome.Probability);
}

/// <summary>One result of a program.</summary>
public sealed class QplOutcome
{
    internal QplOutcome(Outcome outcome) =>
        (Values, Probability) = (
            outcome.Values.ToDictionary(value => value.Name, value => value.Text),
            outcome.Probability
        );

    /// <summary>Each live variable's value in source syntax. Qubits are <c>q0</c>, <c>q1</c> and so on.</summary>
    public IReadOnlyDictionary<string, string> Values { get; }

    /// <summary>Its probability.</summary>
    public double Probability { get; }
}
