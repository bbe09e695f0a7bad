using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;
using Qplc.Language.Gates;

namespace Qplc.Compiler.Specialisation.Reals;

/// <summary>
/// Builds a <see cref="CaseTree"/>. Each node fixes one condition or one number, and evaluates what
/// follows from that exactly as the program would.
/// </summary>
internal sealed class CaseAnalysis
{
    /// <summary>The leaves and the nodes of values that may still be visited.</summary>
    private long workLeft;

    private CaseAnalysis(long maxWork) => workLeft = maxWork;

    /// <summary>How much work the cases are worth.</summary>
    public static long Budget(bool hasAnotherWay) =>
        hasAnotherWay ? Thresholds.PreferredCaseWork : Thresholds.MaxCaseWork;

    /// <summary>Null if there are too many cases, or if a loop carries one of the values.</summary>
    public static CaseTree? TryRun(ImmutableArray<PartialReal> values, PathCondition known, long maxWork)
    {
        if (values.Any(value => value.Has(RealTraits.Carried)))
            return null;
        return new CaseAnalysis(maxWork).Build(values, new Substitution(known, Number: null, Value: 0));
    }

    private static PartialReal FirstUnknown(PartialReal value)
    {
        while (value is not (SelectedReal or CountedReal))
        {
            value = value switch
            {
                UnaryReal unary => unary.Operand,
                BinaryReal { Left.IsMeasured: true } binary => binary.Left,
                BinaryReal binary => binary.Right,
                _ => throw new UnreachableException($"{value.GetType().Name} is not measured."),
            };
        }

        return value;
    }

    /// <summary>A result that is not a real number is from a case that has aborted, or that no run has.</summary>
    private static KnownReal Fold(Formula formula) =>
        new(Formulas.AsReal(Formulas.EvaluateConstant(formula)) ?? 0);

    private static PartialReal Apply(UnaryOperator function, PartialReal operand)
    {
        if (operand is KnownReal known)
            return Fold(new UnaryFormula(function, new ConstantFormula(known.Value)));
        return new UnaryReal(function, operand);
    }

    private static PartialReal Apply(BinaryOperator sign, PartialReal left, PartialReal right)
    {
        if (left is KnownReal a && right is KnownReal b)
            return Fold(new BinaryFormula(sign, new ConstantFormula(a.Value), new ConstantFormula(b.Value)));
        return new BinaryReal(sign, left, right);
    }

    private CaseTree? Build(ImmutableArray<PartialReal> values, Substitution substitution)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Build, values, substitution);

        values = ImmutableArray.CreateRange(values, Substitute, substitution);
        workLeft -= 1 + substitution.Done.Count;
        if (workLeft < 0)
            return null;
        if (values.FirstOrDefault(value => value.IsMeasured) is not { } measured)
            return new CaseTree(values, []);

        var unknown = FirstUnknown(measured);
        if (unknown is CountedReal { Number: var number } && number.Max - number.Min > workLeft)
            return null;

        List<(Condition, CaseTree)> branches = [];
        foreach (var (when, next) in CasesOf(unknown, substitution.Known))
        {
            if (Build(values, next) is not { } tree)
                return null;
            branches.Add((when, tree));
        }

        return new CaseTree(Values: default, [.. branches]);
    }

    private static IEnumerable<(Condition When, Substitution Next)> CasesOf(
        PartialReal unknown,
        PathCondition known
    )
    {
        if (unknown is SelectedReal { Condition: var condition })
        {
            yield return (condition, new(known.Assume(condition), Number: null, Value: 0));
            yield return (!condition, new(known.Assume(!condition), Number: null, Value: 0));
            yield break;
        }

        var number = ((CountedReal)unknown).Number;
        for (var value = number.Min; value <= number.Max; value++)
        {
            var when = number.Exactly(value);
            yield return (when, new(known.Assume(when), number.Value, value));
        }
    }

    private static PartialReal Substitute(PartialReal value, Substitution substitution)
    {
        if (!value.IsMeasured)
            return value;
        if (substitution.Done.TryGetValue(value, out var done))
            return done;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Substitute, value, substitution);

        var result = value switch
        {
            CountedReal counted when counted.Number.Value == substitution.Number => new KnownReal(
                substitution.Value
            ),
            CountedReal counted => PartialReal.Of(substitution.Known.Narrow(counted.Number)),
            SelectedReal selected => SubstituteInChoice(selected, substitution),
            UnaryReal unary => Apply(unary.Operator, Substitute(unary.Operand, substitution)),
            BinaryReal binary => Apply(
                binary.Operator,
                Substitute(binary.Left, substitution),
                Substitute(binary.Right, substitution)
            ),
            _ => throw new UnreachableException($"{value.GetType().Name} has no cases."),
        };
        substitution.Done[value] = result;
        return result;
    }

    private static PartialReal SubstituteInChoice(SelectedReal choice, Substitution substitution)
    {
        if (substitution.Known.TryDecide(choice.Condition, out var holds))
            return Substitute(holds ? choice.Then : choice.Otherwise, substitution);

        var then = Substitute(choice.Then, substitution);
        return PartialReal.Select(choice.Condition, then, Substitute(choice.Otherwise, substitution));
    }

    /// <summary>What is known at one node of the tree.</summary>
    /// <param name="Number">
    /// The number that the node fixes, if any. The path condition does not always learn that, since
    /// a vacant number may be outside its range.
    /// </param>
    private sealed record Substitution(PathCondition Known, Number? Number, long Value)
    {
        public Dictionary<PartialReal, PartialReal> Done { get; } = [];
    }
}
