using Qplc.Compiler.Heuristics;

namespace Qplc.Compiler.PartialValues;

/// <summary>
/// What the value of a joined flag says about counters. It lets a comparison narrow a range even
/// when it reaches a branch or a loop through another branch.
/// <code>
/// if n &lt; 12 { go = toss() } else { go = ff }    ⇒    where go holds, n &lt; 12
/// </code>
/// Such a flag is written once on each path, so all paths can share one table.
/// </summary>
internal sealed class FlagImplications
{
    private readonly Dictionary<(Register Flag, bool Value), List<Condition>> implied = [];

    /// <summary>The comparisons that hold wherever a flag has a value.</summary>
    public IEnumerable<Condition> Of(Register flag, bool value) =>
        implied.GetValueOrDefault((flag, value)) ?? [];

    /// <summary>If one arm leaves a constant, the other value shows that the other arm ran.</summary>
    public void RecordJoin(Register flag, Condition condition, Condition then, Condition otherwise)
    {
        if (otherwise is Truth whenFalse)
            Record(flag, !whenFalse.Value, condition, then);
        if (then is Truth whenTrue)
            Record(flag, !whenTrue.Value, !condition, otherwise);
    }

    private void Record(Register flag, bool value, Condition armRuns, Condition written)
    {
        var facts = ComparisonsIn(armRuns, holds: true).Concat(ComparisonsIn(written, value));
        var kept = facts.Take(Thresholds.MaxImplications).ToList();
        if (kept.Count > 0)
            implied[(flag, value)] = kept;
    }

    private IEnumerable<Condition> ComparisonsIn(Condition condition, bool holds) =>
        (condition, holds) switch
        {
            (Not not, _) => ComparisonsIn(not.Operand, !holds),
            (And and, true) => ComparisonsIn(and.Left, holds).Concat(ComparisonsIn(and.Right, holds)),
            (Or or, false) => ComparisonsIn(or.Left, holds).Concat(ComparisonsIn(or.Right, holds)),
            (IsSet test, _) => Of(test.Flag, holds),
            (AtLeast or Exactly or Comparison, true) => [condition],
            (AtLeast or Exactly or Comparison, false) => [!condition],
            _ => [],
        };
}
