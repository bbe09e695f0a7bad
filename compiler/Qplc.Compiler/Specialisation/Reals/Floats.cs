using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler.Specialisation.Reals;

/// <summary>
/// Writes a partial real as an expression of the circuit. A choice, and any long part, goes into a
/// float that later uses on the path share.
/// <code>
/// x + 1 if b, and otherwise x    ⇒    if b { f = x + 1.0 } else { f = x }
/// </code>
/// </summary>
internal sealed class Floats(SpecialisationContext context)
{
    /// <summary>Whether the target can compute the value.</summary>
    public bool CanCompute(PartialReal value)
    {
        var target = context.Options.Target;
        if (value.Has(RealTraits.Function) && !target.HasFunctions)
            return false;
        return target.HasFloats || (!value.IsMeasured && value.Size <= Thresholds.MaxOpenAngleNodes);
    }

    /// <summary>Whether computing it is the first choice, ahead of conditions on its bits.</summary>
    public bool PrefersComputing(PartialReal value)
    {
        if (!CanCompute(value))
            return false;
        if (value.Has(RealTraits.Carried))
            return true;
        return context.Options.Target.PrefersFloats && !IsFunctionAtRunTime(value);
    }

    /// <summary>Whether computing it takes one expression, and no float variable.</summary>
    public bool IsOneExpression(PartialReal value) =>
        CanCompute(value)
        && !IsFunctionAtRunTime(value)
        && !value.Has(RealTraits.Selected)
        && value.Size <= Thresholds.MaxFloatNodes;

    /// <summary>The error for a use of a value that the target can neither compute nor take by cases.</summary>
    /// <param name="use">What needs the value, such as "this angle".</param>
    public DiagnosticException Refusal(string use, params IEnumerable<PartialReal> values)
    {
        var traits = values.Aggregate(RealTraits.None, (all, value) => all | value.Traits);
        var target = context.Options.Target.Name;
        if (traits.HasFlag(RealTraits.Carried))
            return CompilerDiagnostics.CarriedRealUnsupported(context.CurrentSpan, use, target);
        if (traits.HasFlag(RealTraits.Measured))
            return CompilerDiagnostics.MeasuredRealUnsupported(context.CurrentSpan, use, target);
        return CompilerDiagnostics.OpenRealUnsupported(context.CurrentSpan, use, target);
    }

    public Real Compute(PartialReal value, SymbolicState state)
    {
        if (state.PathCondition.Floats.TryGetValue(value, out var register))
            return new RealVariable(register);
        if (DeepStack.IsLow)
            return DeepStack.Continue(Compute, value, state);

        context.ConsumeFuel();
        var expression = value switch
        {
            KnownReal known => new RealConstant(known.Value),
            OpenReal open => new OpenInput(open.Name),
            CarriedReal carried => new RealVariable(carried.Register),
            CountedReal counted => Convert(counted.Number.Value),
            SelectedReal choice => ComputeChoice(choice, state),
            UnaryReal unary => new RealUnary(unary.Operator, Compute(unary.Operand, state)),
            BinaryReal binary => ComputeBinary(binary, state),
            _ => throw new UnreachableException($"Unknown real {value.GetType().Name}."),
        };

        var isLong = expression.DescendantsAndSelf().Skip(Thresholds.MaxFloatNodes).Any();
        if (!isLong || !context.Options.Target.HasFloats)
            return expression;

        register = Remember(value, state);
        state.Emit(new Assign(register, expression) { Span = context.CurrentSpan });
        return new RealVariable(register);
    }

    /// <summary>The specification allows this, but the QDK does not run it, so it is a last resort.</summary>
    public static bool IsFunctionAtRunTime(PartialReal value) =>
        value.Has(RealTraits.Function) && value.IsMeasured;

    private static Real Convert(Number number)
    {
        if (number.Counter is null)
            return new RealConstant(number.Offset);

        RealVariable counter = new(number.Counter);
        return number.Offset switch
        {
            0 => counter,
            > 0 => new RealBinary(BinaryOperator.Add, counter, new RealConstant(number.Offset)),
            _ => new RealBinary(BinaryOperator.Subtract, counter, new RealConstant(-number.Offset)),
        };
    }

    private Real ComputeBinary(BinaryReal binary, SymbolicState state)
    {
        var left = Compute(binary.Left, state);
        if (binary.Operator != BinaryOperator.Power || !BinaryReal.IsSmallExponent(binary.Right))
            return new RealBinary(binary.Operator, left, Compute(binary.Right, state));

        var factors = Enumerable.Repeat(left, (int)((KnownReal)binary.Right).Value);
        return factors
            .DefaultIfEmpty(new RealConstant(1))
            .Aggregate((product, factor) => new RealBinary(BinaryOperator.Multiply, product, factor));
    }

    private Real ComputeChoice(SelectedReal choice, SymbolicState state)
    {
        if (state.PathCondition.TryDecide(choice.Condition, out var holds))
            return Compute(holds ? choice.Then : choice.Otherwise, state);

        var then = Compute(choice.Then, state);
        var otherwise = Compute(choice.Otherwise, state);
        var register = Remember(choice, state);
        Branch branch = new(
            choice.Condition,
            [new Assign(register, then)],
            [new Assign(register, otherwise)]
        );
        state.Emit(branch with { Span = context.CurrentSpan });
        return new RealVariable(register);
    }

    private Register Remember(PartialReal value, SymbolicState state)
    {
        var register = context.Names.NewFloat(NameHint.None);
        var known = state.PathCondition;
        state.PathCondition = known with { Floats = known.Floats.Add(value, register) };
        return register;
    }
}
