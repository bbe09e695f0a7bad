using Qplc.Runtime.Exploration;

namespace Qplc.Verifier.Comparison;

/// <summary>Compares the classical results of two circuits whose variables may not have the same names.</summary>
internal static class ForeignResults
{
    private const string Result = "result";

    public static Verification Compare(Report first, Report second, string firstName, string secondName)
    {
        Verification On(List<string> mine, List<string> theirs) =>
            Equivalence.Of(Only(first, mine, mine), Only(second, theirs, mine), firstName, secondName);

        if (first.Outcomes.IsEmpty || second.Outcomes.IsEmpty)
            return Equivalence.Of(first, second, firstName, secondName);
        var (a, b) = (NamesOf(first), NamesOf(second));
        if (a.Count + b.Count == 0)
            return new(
                Verdict.Inconclusive,
                1,
                "neither circuit has a classical result to compare: measure their qubits"
            );
        if (a.ToHashSet().SetEquals(b))
            return On(a, a);
        if (a.Contains(Result) && b.Contains(Result))
            return On([Result], [Result])
                .WithNote($"only '{Result}' was compared, since the other variables are not the same");
        var (listA, listB) = (string.Join(", ", a), string.Join(", ", b));
        return a.Count == b.Count && !a.Intersect(b).Any(name => a.IndexOf(name) != b.IndexOf(name))
            ? On(a, b).WithNote($"the variables were matched in order: {listA} with {listB}")
            : new(
                Verdict.Different,
                1,
                $"the results of {firstName} are [{listA}], and those of {secondName} are [{listB}]"
            );
    }

    private static List<string> NamesOf(Report report) =>
        [.. report.Outcomes[0].Values.Select(value => value.Name)];

    /// <summary>The distribution of some variables, under new names.</summary>
    private static Report Only(Report report, List<string> kept, List<string> names)
    {
        var outcomes = report
            .Outcomes.Select(outcome =>
            {
                var texts = outcome.Values.ToDictionary();
                return new Outcome([.. names.Zip(kept.Select(name => texts[name]))], outcome.Probability);
            })
            .GroupBy(
                outcome => outcome.Key,
                (_, same) => new Outcome(same.First().Values, same.Sum(each => each.Probability))
            );
        return report with { Outcomes = [.. outcomes] };
    }
}
