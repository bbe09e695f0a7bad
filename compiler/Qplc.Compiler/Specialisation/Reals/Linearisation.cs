using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Terms = System.Collections.Generic.OrderedDictionary<
    (Qplc.Compiler.Circuits.Condition When, Qplc.Compiler.PartialValues.PartialReal Factor),
    double
>;

namespace Qplc.Compiler.Specialisation.Reals;

/// <summary>
/// Writes a real as a sum of terms, each of which counts only where a condition holds. That
/// reorders its arithmetic, so it serves for angles, where rounding does no harm, and nothing else.
/// <code>
/// theta * (2a + b) + 1    ⇒    1 always,  2 * theta if a,  theta if b
/// </code>
/// </summary>
internal sealed class Linearisation(SpecialisationContext context)
{
    /// <summary>The factor of a term that reads no open input.</summary>
    private static readonly KnownReal One = new(1);

    /// <summary>Null for a value that is not linear.</summary>
    private readonly Dictionary<PartialReal, Terms?> done = [];

    /// <summary>No amount depends on a measurement. Null if there is no such sum.</summary>
    public List<(Condition When, PartialReal Amount)>? Of(PartialReal value)
    {
        if (Linearise(value) is not { } terms)
            return null;

        var present = terms.Where(term => term.Value != 0);
        var groups = present.GroupBy(term => term.Key.When);
        var amounts = groups.Select(group => (When: group.Key, Amount: Total(group)));
        return [.. amounts.OrderBy(amount => amount.When != Condition.True)];
    }

    private static PartialReal Total(
        IEnumerable<KeyValuePair<(Condition When, PartialReal Factor), double>> terms
    ) =>
        terms
            .Select(term => Product(new KnownReal(term.Value), term.Key.Factor))
            .Aggregate((sum, term) => new BinaryReal(BinaryOperator.Add, sum, term));

    private static PartialReal Product(PartialReal a, PartialReal b)
    {
        if (a is KnownReal { Value: 1 })
            return b;
        if (b is KnownReal { Value: 1 })
            return a;
        return new BinaryReal(BinaryOperator.Multiply, a, b);
    }

    private static Terms Single(PartialReal factor, double coefficient) =>
        new() { [(Condition.True, factor)] = coefficient };

    private static void Add(Terms terms, Condition when, PartialReal factor, double coefficient) =>
        terms[(when, factor)] = terms.GetValueOrDefault((when, factor)) + coefficient;

    private static Terms? Map(
        Terms? terms,
        Func<PartialReal, PartialReal> factor,
        Func<double, double> coefficient
    )
    {
        if (terms is null)
            return null;

        Terms mapped = [];
        foreach (var (key, value) in terms)
            Add(mapped, key.When, factor(key.Factor), coefficient(value));
        return mapped;
    }

    private static Terms? Scale(Terms? terms, Func<double, double> coefficient) =>
        Map(terms, factor => factor, coefficient);

    private static Terms? Sum(Terms? a, Terms? b)
    {
        if (a is null || b is null)
            return null;

        Terms sum = new(a);
        foreach (var (key, value) in b)
            Add(sum, key.When, key.Factor, value);
        return sum;
    }

    private Terms? Linearise(PartialReal value)
    {
        if (done.TryGetValue(value, out var terms))
            return terms;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Linearise, value);

        terms = value switch
        {
            KnownReal known => Single(One, known.Value),
            CountedReal counted => OfNumber(counted.Number),
            SelectedReal choice => OfChoice(choice),
            UnaryReal { Operator: UnaryOperator.Negate } negation => Times(negation.Operand, -1),
            BinaryReal binary => OfBinary(binary),
            _ => null,
        };
        if (terms is null && !value.IsMeasured)
            terms = Single(value, 1);
        if (terms?.Count > Thresholds.MaxAngleTerms)
            terms = null;

        context.ConsumeFuel(1 + (terms?.Count ?? 0) / Thresholds.ItemsPerFuel);
        done[value] = terms;
        return terms;
    }

    private Terms? OfBinary(BinaryReal node) =>
        (node.Operator, node.Left, node.Right) switch
        {
            (BinaryOperator.Add, var a, var b) => Sum(Linearise(a), Linearise(b)),
            (BinaryOperator.Subtract, var a, var b) => Sum(Linearise(a), Times(b, -1)),
            (BinaryOperator.Multiply, KnownReal a, var b) => Times(b, a.Value),
            (BinaryOperator.Multiply, var a, KnownReal b) => Times(a, b.Value),
            (BinaryOperator.Divide, var a, KnownReal b) => Over(a, b.Value),
            (_, { IsMeasured: false }, { IsMeasured: false }) => null,
            (BinaryOperator.Multiply, { IsMeasured: false } a, var b) => Times(b, a),
            (BinaryOperator.Multiply, var a, { IsMeasured: false } b) => Times(a, b),
            (BinaryOperator.Divide, var a, { IsMeasured: false } b) => Times(
                a,
                new BinaryReal(node.Operator, One, b)
            ),
            _ => null,
        };

    private Terms? Times(PartialReal value, double factor) => Scale(Linearise(value), x => x * factor);

    private Terms? Over(PartialReal value, double divisor) => Scale(Linearise(value), x => x / divisor);

    private Terms? Times(PartialReal measured, PartialReal open) =>
        Map(Linearise(measured), factor => Product(factor, open), coefficient => coefficient);

    /// <summary>A counter that is no sum of bits is the sum of its own binary digits.</summary>
    private Terms OfNumber(PartialNat number)
    {
        var sum = context.Sums.Of(number.Value);
        var terms = Single(One, (double)sum.Constant);
        foreach (var (atom, weight) in sum.Terms)
        {
            if (atom is not Number { Counter: { } counter })
            {
                Add(terms, (Condition)atom, One, (double)weight);
                continue;
            }

            var max = counter == number.Value.Counter ? number.Max - number.Value.Offset : counter.Max;
            for (var position = 0; position < Register.WidthOf(max); position++)
                Add(terms, new Digit(counter, position), One, Math.ScaleB((double)weight, position));
        }

        return terms;
    }

    /// <summary>What the arms share stays as it is. The rest counts only on its own side.</summary>
    private Terms? OfChoice(SelectedReal choice)
    {
        if (Linearise(choice.Then) is not { } then || Linearise(choice.Otherwise) is not { } otherwise)
            return null;

        Terms joined = [];
        foreach (var (when, factor) in otherwise.Keys.Union(then.Keys))
        {
            var a = then.GetValueOrDefault((when, factor));
            var b = otherwise.GetValueOrDefault((when, factor));
            if (a == b || when == Condition.True)
            {
                Add(joined, when, factor, b);
                AddIfAny(choice.Condition, factor, a - b);
            }
            else if (when.DescendantsAndSelf().Skip(Thresholds.MaxTermConditionNodes).Any())
            {
                return null;
            }
            else
            {
                AddIfAny(choice.Condition & when, factor, a);
                AddIfAny(!choice.Condition & when, factor, b);
            }
        }

        return joined;

        void AddIfAny(Condition when, PartialReal factor, double coefficient)
        {
            if (coefficient != 0)
                Add(joined, when, factor, coefficient);
        }
    }
}
