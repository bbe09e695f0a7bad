using Qplc.Compiler.Circuits;
using Qplc.Compiler.PartialValues;
using static Qplc.Compiler.Tests.PartialValues.Values;

namespace Qplc.Compiler.Tests.PartialValues;

public class PathConditionTests
{
    private const int Max = 3;

    private readonly Register counter = new NameSupply().NewCounter("n", Max);

    [Fact]
    public void WhatIsDecidedHoldsInEveryRun()
    {
        var decided = 0;
        foreach (var assumption in Combinations())
        {
            var known = PathCondition.None.Assume(assumption);
            var runs = Enumerable.Range(0, Max + 1).Where(value => Holds(assumption, value));
            foreach (var question in Comparisons())
            {
                if (!known.TryDecide(question, out var answer))
                    continue;
                decided++;
                Assert.All(runs, value => Assert.Equal(answer, Holds(question, value)));
            }
        }

        Assert.NotEqual(0, decided);
    }

    [Fact]
    public void AnAssumptionDecidesItself()
    {
        foreach (var comparison in Comparisons().Where(IsSatisfiable))
            Assert.Equal(Condition.True, PathCondition.None.Assume(comparison).Simplify(comparison));
    }

    [Fact]
    public void TwoBranchesNarrowANumberToAConstant()
    {
        PartialNat number = new(new Number(counter, 10), new Interval(10, 13));
        var known = PathCondition.None.Assume(number.AtLeast(12));
        Assert.Equal(new Interval(12, 13), known.Narrow(number).Range);

        known = known.Assume(!number.AtLeast(13));
        Assert.Equal(new Number(null, 12), known.Narrow(number).Value);
    }

    private static bool IsSatisfiable(Condition condition) =>
        Enumerable.Range(0, Max + 1).Any(value => Holds(condition, value));

    private IEnumerable<Condition> Comparisons()
    {
        for (var value = 0; value <= Max + 1; value++)
        {
            yield return new AtLeast(counter, value);
            yield return !new AtLeast(counter, value);
            yield return new Exactly(counter, value);
            yield return !new Exactly(counter, value);
        }
    }

    private IEnumerable<Condition> Combinations() =>
        from a in Comparisons()
        from b in Comparisons()
        from combined in new[] { a & b, a | b, !(a & b), !(a | b) }
        select combined;
}
