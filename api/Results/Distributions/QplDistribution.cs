using Qplc.Api.Workflows;
using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Symbolic.Distributions;

namespace Qplc.Api;

/// <summary>Where the probability of a run goes. <see cref="Halt"/> and the five other figures sum to 1.</summary>
public sealed class QplDistribution
{
    private const int MaxListedShots = 10_000_000;

    private readonly ApiCall call;
    private readonly ShotSequence? shots;
    private readonly Report report;
    private readonly SymbolicDistribution? description;
    private readonly bool isMeasured;

    /// <summary>Gives the types of the results. Null for the distribution of an OpenQASM file.</summary>
    private readonly CoreProgram? program;

    internal QplDistribution(ApiCall call, Report report, CoreProgram program)
        : this(call, new FoundDistribution(report), program) { }

    internal QplDistribution(ApiCall call, FoundDistribution found, CoreProgram? program = null)
    {
        this.call = call;
        report = found.Report;
        description = found.Description;
        this.program = program;
        isMeasured = call.Running.Measure;
        shots = found.Shots;
        if (report.Shots is { } count && call.Sampling is { } sampling)
            shots = ShotSequence.OfSample(report, count, sampling.Seed);

        var schema = found.Schema ?? ResultSchema.Of(program!);
        Outcomes = [.. report.Outcomes.Select(outcome => new QplOutcome(call, outcome, schema))];
        if (description is not null)
            Bits = BitsOf(description);
    }

    /// <summary>The results of the runs that halt. It is empty if they are described by <see cref="Bits"/>.</summary>
    public IReadOnlyList<QplOutcome> Outcomes { get; }

    /// <summary>
    /// The bits of the result from left to right, if a Clifford circuit has too many results to list.
    /// Otherwise it is null. It says nothing of the state of the result's qubits.
    /// </summary>
    public IReadOnlyList<QplBit>? Bits { get; }

    /// <summary>The probability of giving one of the outcomes.</summary>
    public double Halt => description?.ProbabilityOf(RunEnding.Halt) ?? report.Halt;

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

    /// <summary>
    /// Whether <see cref="ListShots"/> gives the order in which the shots were taken. It cannot if a
    /// device's results have only counts, and then equal shots stand together.
    /// </summary>
    public bool ShotsAreOrdered => shots?.IsOrdered == true;

    /// <summary>Draws the likeliest results, and each other way to end, as a histogram in SVG.</summary>
    public string Draw() => Histograms.Of(this);

    /// <summary>Each shot of a sample, or of a device's results. Null if there are only probabilities.</summary>
    /// <exception cref="QplException">There are more than ten million.</exception>
    public IReadOnlyList<QplShot>? ListShots()
    {
        if (shots is null)
            return null;
        return call.Later(() => List(shots)).Value;
    }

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

        if (description is not null)
            return description.ProbabilityOf(variable, value.Trim());

        var wanted = ValueSpelling.Normalise(value);
        bool Matches(QplOutcome outcome) => ValueSpelling.Normalise(outcome.Values[variable]) == wanted;
        return Outcomes.Where(Matches).Sum(outcome => outcome.Probability);
    }

    /// <summary>That a list is always a list, and the like, goes without saying.</summary>
    private static List<QplBit> BitsOf(SymbolicDistribution description)
    {
        var all = description.Summarise();
        var telling = all.Where(bit => bit.Law != BitLaw.Constant || !bit.Feature.IsShape);
        return [.. telling.Select(bit => new QplBit(bit, all))];
    }

    private QplShot[] List(ShotSequence sequence)
    {
        if (sequence.Count > MaxListedShots)
            throw ApiDiagnostics.TooManyShotsToList(sequence.Count, MaxListedShots);

        // In the order of the sequence's rows.
        QplShot[] distinct =
        [
            .. Enumerable.Range(0, Outcomes.Count).Select(index => new QplShot(QplEnding.Halt, index)),
            new(QplEnding.Abort),
            new(QplEnding.Overflow),
            new(QplEnding.Invalid),
            new(QplEnding.Diverge),
            new(QplEnding.Unresolved),
        ];
        return Array.ConvertAll(sequence.ListRows(), row => distinct[row]);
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
