using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Compares the classical results of two circuits, whose variables may have different names. They
/// are matched by name if all the names agree, else on <c>result</c> alone, else in order.
/// </summary>
internal static class ForeignResults
{
    private const string ResultName = "result";

    public static Verification Compare(Report first, Report second, string firstName, string secondName)
    {
        if (first.Outcomes.IsEmpty || second.Outcomes.IsEmpty)
            return Equivalence.Of(first, second, firstName, secondName);

        var firstVariables = VariablesOf(first);
        var secondVariables = VariablesOf(second);
        if (firstVariables.Count == 0 && secondVariables.Count == 0)
        {
            return Verification.NotCompared(
                "neither circuit has a classical result to compare: measure their qubits"
            );
        }

        if (firstVariables.ToHashSet().SetEquals(secondVariables))
            return CompareOn(firstVariables, firstVariables);

        if (firstVariables.Contains(ResultName) && secondVariables.Contains(ResultName))
        {
            var note = $"only '{ResultName}' was compared, since the other variables are not the same";
            return CompareOn([ResultName], [ResultName]).WithNote(note);
        }

        var firstList = string.Join(", ", firstVariables);
        var secondList = string.Join(", ", secondVariables);
        if (CanMatchInOrder(firstVariables, secondVariables))
        {
            var note = $"the variables were matched in order: {firstList} with {secondList}";
            return CompareOn(firstVariables, secondVariables).WithNote(note);
        }

        return Verification.Mismatch(
            $"the results of {firstName} are [{firstList}], and those of {secondName} are [{secondList}]"
        );

        Verification CompareOn(List<string> inFirst, List<string> inSecond)
        {
            var firstMarginal = Marginal(first, inFirst, newNames: inFirst);
            var secondMarginal = Marginal(second, inSecond, newNames: inFirst);
            return Equivalence.Of(firstMarginal, secondMarginal, firstName, secondName);
        }
    }

    private static List<string> VariablesOf(Report report) =>
        [.. report.Outcomes[0].Values.Select(value => value.Name)];

    /// <summary>A name that both sides use must be matched with itself.</summary>
    private static bool CanMatchInOrder(List<string> first, List<string> second)
    {
        if (first.Count != second.Count)
            return false;
        return first.Intersect(second).All(name => first.IndexOf(name) == second.IndexOf(name));
    }

    /// <summary>The distribution of some of a report's variables, under new names.</summary>
    private static Report Marginal(Report report, List<string> kept, List<string> newNames)
    {
        var groups = report.Outcomes.Select(Project).GroupBy(outcome => outcome.Key);
        return report with { Outcomes = [.. groups.Select(Merge)] };

        Outcome Project(Outcome outcome)
        {
            var textByName = outcome.Values.ToDictionary();
            var texts = kept.Select(name => textByName[name]);
            return new Outcome([.. newNames.Zip(texts)], outcome.Probability);
        }
    }

    private static Outcome Merge(IEnumerable<Outcome> alike) =>
        new(alike.First().Values, alike.Sum(outcome => outcome.Probability));
}
