using System.Numerics;
using Qplc.Language.Core;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// Turns a state on a program's result variables into the <see cref="Report"/> that the
/// interpreter gives, so that the two can be printed and compared alike.
/// </summary>
internal static class ResultReport
{
    private const int MaxNodes = 5_000_000;
    private const int OutcomesPerReport = 1 << 10;

    /// <param name="measure">Whether to measure every qubit of the result.</param>
    public static Report Of(CoreProgram program, Image image, bool measure)
    {
        if (image.State.Sum(component => NodeCount(component.Block)) > MaxNodes)
            throw RuntimeDiagnostics.ResultsTooLong(program.Source, MaxNodes);

        List<Outcome> outcomes = [];
        foreach (var outcome in ListOutcomes(program, image.State, measure))
        {
            outcomes.Add(outcome);
            if (outcomes.Count % OutcomesPerReport == 0)
                WorkScope.Current.ReportProgress(new Activity("listing results", 0));
        }

        var lost = image.Lost;
        var ranked = Report.Ranked(outcomes);
        return new Report(ranked, lost.Abort, lost.Diverge, lost.Unresolved) { Limit = image.Limit };
    }

    private static double NodeCount(Block block) => block.Variables.Sum(each => each.Value.NodeCount);

    private static IEnumerable<Outcome> ListOutcomes(CoreProgram program, Mixture state, bool measure)
    {
        if (measure)
            return state.SelectMany(component => MeasuredOutcomes(program, component));
        return state.Select(component => UnmeasuredOutcome(program, component));
    }

    private static IEnumerable<Outcome> MeasuredOutcomes(CoreProgram program, Component component)
    {
        foreach (var (bits, probability) in component.State.MeasureAll())
        {
            var values = PrintResults(program, component.Block, qubit => bits[qubit] ? "tt" : "ff");
            yield return new Outcome(values, probability);
        }
    }

    private static Outcome UnmeasuredOutcome(CoreProgram program, Component component)
    {
        var values = PrintResults(program, component.Block, qubit => $"q{qubit}");
        var density = component.State;
        var state = QuantumState.OfProduct(density.Trace, density.Factors.Select(AsKets));
        return new Outcome(values, density.Trace, state);
    }

    private static ImmutableArray<(string Name, string Text)> PrintResults(
        CoreProgram program,
        Block block,
        Func<int, string> printQubit
    )
    {
        SummandText printer = new(printQubit);
        (string Name, string Text) Print(TypedVariable result) =>
            (result.Variable.Name, printer.Print(block[result.Variable], result.Type));

        return [.. program.Results.Select(Print)];
    }

    private static (IReadOnlyList<int>, IEnumerable<IReadOnlyDictionary<BigInteger, Complex>>) AsKets(
        DensityFactor factor
    ) => (factor.Qubits, Cholesky.Kets(factor));
}
