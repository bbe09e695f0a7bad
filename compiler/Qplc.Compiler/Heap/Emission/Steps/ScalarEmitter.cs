using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Emission.Storage;
using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Gates;
using Qplc.Compiler.Specialisation.Numbers;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Variables = System.Collections.Generic.Dictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.Heap.Emission.Storage.Value
>;

namespace Qplc.Compiler.Heap.Emission.Steps;

/// <summary>
/// Emits gates and arithmetic. The specialiser knows how, so each such term is given to it alone,
/// with partial values that say which registers hold the operands, and what their ranges are.
/// </summary>
internal sealed class ScalarEmitter(EmissionContext context, QubitPool pool, PipelineOptions options)
{
    /// <summary>Is kept, because it remembers the matrices that it has synthesised.</summary>
    private readonly GateEmitter gates = new(new SpecialisationContext(options, context.Names));

    private SiteFacts Facts => context.Capacities.Facts;

    public void Emit(Unitary unitary, Variables variables)
    {
        var state = StateWithFormulas(unitary, unitary.Gate.Arguments, variables);
        foreach (var (position, qubit) in unitary.Qubits.Index())
            state.Variables[qubit] = new PartialQubit(new Wire(position));
        gates.Emit(unitary, state);

        var indices = unitary.Qubits.Select(qubit => variables[qubit].Number).ToList();
        EmitAll(state, indices);
    }

    /// <summary>Null if every run stops.</summary>
    public Value? Evaluate(Primitive primitive, IEnumerable<Value> operands)
    {
        var state = NewState();
        foreach (var (variable, value) in primitive.Operands.Zip(operands))
        {
            // A check of each operand would cost more than the checks that its range can save.
            var proven = context.Capacities.AreProven ? Facts.OperandOf(primitive, variable) : null;
            state.Variables[variable] = ToPartial(value, proven);
        }

        var flow = new Primitives(ContextFor(primitive)).Evaluate(primitive, state);
        EmitAll(state, []);
        if (flow == Flow.Stops)
            return null;

        var result = state.Variables[primitive.Target];
        if (result is PartialSum bit)
            return Value.Of(Shape.Bit, bit.IsRight);

        var number = (PartialNat)result;
        if (number.IsKnown)
            return Fit(Assembler.Constant(number.Min));
        return Fit(number.Value);
    }

    /// <summary>Null if every run stops.</summary>
    public Value? Evaluate(RealValue real, Variables variables)
    {
        var specialiser = ContextFor(real);
        var state = StateWithFormulas(real, [real.Formula], variables);
        if (new RealValues(specialiser).Evaluate(real, state) == Flow.Stops)
        {
            EmitAll(state, []);
            return null;
        }

        var value = WithoutFunctions((PartialReal)state.Variables[real.Target], state);
        var expression = new Floats(specialiser).Compute(value, state);
        EmitAll(state, []);
        if (expression is RealConstant or OpenInput)
            return Value.Of(Shape.Real, expression);

        RefuseFunctions(expression);
        return context.Keep(Shape.Real, expression);
    }

    /// <summary>A number as a value. Null if it is a constant that is too large for any run to have.</summary>
    public Value? Fit(Number number)
    {
        var max = context.Capacities.MaxNumber;
        if (number.Counter is null && number.Offset > max)
        {
            context.StopUnexpected();
            return null;
        }

        if (number.Counter is null || (number.Offset == 0 && number.Counter.Max == max))
            return Value.Of(Shape.Number, number);

        context.ExpectWithin(number, new(0, max));
        return context.Keep(Shape.Number, number);
    }

    private static SymbolicState NewState() =>
        new()
        {
            PathCondition = PathCondition.None with { Implications = new() },
            Frame = Frame.Main with { IsOverApproximate = true },
        };

    private static PartialValue ToPartial(Value value, Estimate? known) =>
        (value.Slots[0], known) switch
        {
            (Condition isSet, _) => PartialValue.Bit(isSet),
            (Number { Counter: null } constant, _) => PartialNat.Of(constant.Offset),
            (Number, NumberEstimate { Range.IsSingleton: true } only) => PartialNat.Of(only.Range.Min),
            (Number number, NumberEstimate estimate) => new PartialNat(number, estimate.Range),
            (Number number, _) => new PartialNat(number, new Interval(0, number.Counter!.Max)),
            (RealConstant constant, _) => new KnownReal(constant.Value),
            (Real, RealEstimate { Value: { } only }) => new KnownReal(only),
            (OpenInput input, _) => new OpenReal(input.Name),
            (RealVariable variable, _) => new CarriedReal(variable.Register),
            _ => throw new UnreachableException("An operand is no bit, number or real."),
        };

    private static PartialReal WithoutFunctions(PartialReal value, SymbolicState state)
    {
        if (!Floats.IsFunctionAtRunTime(value))
            return value;

        var cases = CaseAnalysis.TryRun([value], state.PathCondition, Thresholds.PreferredCaseWork);
        return cases?.ToReal(values => values[0]) ?? value;
    }

    /// <summary>The QDK has no <c>sin</c> of a variable, and the specialiser may know the variable's value.</summary>
    private static void RefuseFunctions(Expression? expression)
    {
        var unary = expression?.DescendantsAndSelf().OfType<RealUnary>() ?? [];
        var functions = unary.Where(node => node.Operator != UnaryOperator.Negate);
        if (functions.SelectMany(RegisterUse.Reads).Any())
            throw new UnsuitableException("a function is applied to a real that is kept in a variable");
    }

    /// <summary>Each term has a context of its own, since a context remembers what registers hold.</summary>
    private SpecialisationContext ContextFor(Term term) =>
        new(options, context.Names) { CurrentSpan = term.Span };

    /// <summary>A narrow range is worth a check here, since an angle may have to be taken by cases.</summary>
    private SymbolicState StateWithFormulas(Term term, ImmutableArray<Formula> formulas, Variables variables)
    {
        var state = NewState();
        foreach (var variable in formulas.SelectMany(formula => formula.Variables()).Distinct())
        {
            var value = variables[variable];
            var known = Facts.OperandOf(term, variable);
            if (known is NumberEstimate number)
                context.ExpectWithin(value.Number, number.Range);
            if (known is RealEstimate { Value: { } only } && value.Slots[0] is RealVariable real)
                context.Expect(new Comparison(Relation.Equal, real, new RealConstant(only)));
            state.Variables[variable] = ToPartial(value, known);
        }

        return state;
    }

    private void EmitAll(SymbolicState state, IReadOnlyList<Number> qubits)
    {
        Block operations = [.. state.Operations];
        foreach (var operation in operations.Descendants())
            RefuseFunctions((operation as Apply)?.VariableAngle ?? (operation as Assign)?.Value);
        foreach (var operation in operations)
            context.Code.Emit(pool.OnQubits(operation, qubits));
    }
}
