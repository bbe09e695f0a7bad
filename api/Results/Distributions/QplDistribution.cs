using Qplc.Api.Workflows;
using Qplc.Language.Core;
using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Api;

/// <summary>Where the probability of a run goes. <see cref="Halt"/> and the five other figures sum to 1.</summary>
public sealed class QplDistribution
{
    private readonly Report report;
    private readonly bool isMeasured;

    /// <summary>Gives the types of the results. Null for the distribution of an OpenQASM file.</summary>
    private readonly CoreProgram? program;

    internal QplDistribution(ApiCall call, Report report, CoreProgram? program = null)
    {
        this.report = report;
        this.program = program;
        isMeasured = call.Running.Measure;
        Outcomes = [.. report.Outcomes.Select(outcome => new QplOutcome(call, outcome))];
    }

    /// <summary>The results of the runs that halt.</summary>
    public IReadOnlyList<QplOutcome> Outcomes { get; }

    /// <summary>The probability of giving one of the outcomes.</summary>
    public double Halt => report.Halt;

    /// <summary>The probability of meeting <c>abort</c>.</summary>
    public double Abort => report.Abort;

    /// <summary>The probability that a circuit goes past its bound.</summary>
    public double Overflow => report.Overflow;

    /// <summary>The probability of runs that were shown never to end.</summary>
    public double Diverge => report.Diverge;

    /// <summary>What was still running at the end. It is under 1e-10 unless a limit was reached.</summary>
    public double Unresolved => report.Unresolved;

    /// <summary>The probability of bits that are no value, as noise can cause.</summary>
    public double Invalid => report.Invalid;

    /// <summary>The probability that a run halts with a variable at a value.</summary>
    /// <param name="variable">A variable that is live at the end.</param>
    /// <param name="value">The value as results print it, such as <c>"[tt, ff]"</c>, with any spacing.</param>
    /// <exception cref="KeyNotFoundException">The result has no such variable.</exception>
    /// <exception cref="ArgumentException">No value of a program's variable is printed so.</exception>
    public double ProbabilityOf(string variable, string value)
    {
        ArgumentNullException.ThrowIfNull(variable);
        ArgumentNullException.ThrowIfNull(value);
        RequireValueOf(variable, value);

        var wanted = ValueSpelling.Normalise(value);
        bool Matches(QplOutcome outcome) => ValueSpelling.Normalise(outcome.Values[variable]) == wanted;
        return Outcomes.Where(Matches).Sum(outcome => outcome.Probability);
    }

    private void RequireValueOf(string variable, string value)
    {
        // A program that always aborts has no results, so any value of any variable is merely impossible.
        if (program is null || program.Results.IsEmpty)
            return;

        var result = program.Results.FirstOrDefault(each => each.Variable.Name == variable);
        if (result is null)
            throw new KeyNotFoundException($"The result has no variable '{variable}'.");
        if (ValueSpelling.IsValueOf(value, result.Type, isMeasured))
            return;

        var reason = $"'{value}' is not how a value of '{variable}' is printed";
        if (Outcomes is [var likeliest, ..])
            reason += $", as '{likeliest.Values[variable]}' is";
        throw new ArgumentException($"{reason}.", nameof(value));
    }
}
