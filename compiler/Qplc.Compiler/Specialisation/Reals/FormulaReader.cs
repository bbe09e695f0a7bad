using System.Numerics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Gates;

namespace Qplc.Compiler.Specialisation.Reals;

/// <summary>
/// Turns formulas into partial reals, and notes what could make them fail at run time. A formula is
/// evaluated in complex numbers, so only a part that is known may be anything but real.
/// </summary>
/// <param name="variables">The value of each variable that the formulas read.</param>
internal sealed class FormulaReader(IReadOnlyDictionary<Variable, PartialReal> variables)
{
    /// <summary>The measured values that something is divided by.</summary>
    public List<PartialReal> Divisors { get; } = [];

    public static OrderedDictionary<Variable, PartialReal> ValuesOf(
        IEnumerable<Formula> formulas,
        SymbolicState state
    )
    {
        OrderedDictionary<Variable, PartialReal> values = [];
        foreach (var variable in formulas.SelectMany(formula => formula.Variables()))
        {
            var value = state.Variables[variable];
            values[variable] =
                value as PartialReal ?? PartialReal.Of(state.PathCondition.Narrow((PartialNat)value));
        }

        return values;
    }

    /// <summary>
    /// Null if a known part is not a real number, or if a measured value goes into a function that
    /// is not real everywhere, such as <c>sqrt</c>.
    /// </summary>
    /// <param name="arguments">The values of the enclosing gate declaration's parameters.</param>
    public PartialReal? Read(Formula formula, ImmutableArray<PartialReal> arguments) =>
        Translate(formula, arguments).AsReal();

    private static bool IsRealEverywhere(UnaryOperator function) =>
        function
            is not (UnaryOperator.Sqrt or UnaryOperator.Ln or UnaryOperator.Arcsin or UnaryOperator.Arccos);

    private static bool IsRealEverywhere(PartialReal powerBase, PartialReal exponent) =>
        powerBase is KnownReal { Value: > 0 }
        || (exponent is KnownReal { Value: >= 0 } known && double.IsInteger(known.Value));

    private static Part Apply(UnaryOperator function, Part operand)
    {
        if (operand.Constant is { } value)
            return Part.Of(new UnaryFormula(function, new ConstantFormula(value)));
        if (operand.Unknown is not { } real || (real.IsMeasured && !IsRealEverywhere(function)))
            return Part.Failed;
        return Part.Of(new UnaryReal(function, real));
    }

    private Part Translate(Formula formula, ImmutableArray<PartialReal> arguments)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Translate, formula, arguments);

        return formula switch
        {
            ConstantFormula constant => Part.Of(constant),
            ParameterFormula parameter => Part.Of(arguments[parameter.Index]),
            VariableFormula read => Part.Of(variables[read.Variable]),
            UnaryFormula unary => Apply(unary.Operator, Translate(unary.Operand, arguments)),
            BinaryFormula binary => Apply(
                binary.Operator,
                Translate(binary.Left, arguments),
                Translate(binary.Right, arguments)
            ),
            _ => throw new UnreachableException($"Unknown formula {formula.GetType().Name}."),
        };
    }

    private Part Apply(BinaryOperator sign, Part first, Part second)
    {
        if (first.Constant is { } a && second.Constant is { } b)
            return Part.Of(new BinaryFormula(sign, new ConstantFormula(a), new ConstantFormula(b)));
        if (first.AsReal() is not { } left || second.AsReal() is not { } right)
            return Part.Failed;

        BinaryReal result = new(sign, left, right);
        if (sign == BinaryOperator.Power && result.IsMeasured && !IsRealEverywhere(left, right))
            return Part.Failed;
        if (sign == BinaryOperator.Divide && right is KnownReal { Value: 0 })
            return Part.Failed;
        if (sign == BinaryOperator.Divide && right.IsMeasured)
            Divisors.Add(right);
        return Part.Of(result);
    }

    /// <summary>The value of a part of a formula. It has neither field if it cannot be read.</summary>
    private readonly record struct Part(Complex? Constant, PartialReal? Unknown)
    {
        public static Part Failed => default;

        public static Part Of(Formula constant) => new(Formulas.EvaluateConstant(constant), Unknown: null);

        public static Part Of(PartialReal value)
        {
            if (value is KnownReal known)
                return new Part(known.Value, Unknown: null);
            return new Part(Constant: null, value);
        }

        public PartialReal? AsReal()
        {
            if (Constant is { } constant && Formulas.AsReal(constant) is { } value)
                return new KnownReal(value);
            return Unknown;
        }
    }
}
