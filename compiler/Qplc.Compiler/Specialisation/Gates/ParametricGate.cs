using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Synthesis;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler.Specialisation.Gates;

/// <summary>
/// One application of a gate whose angles read variables. A measured angle is computed where the
/// target has floats. Otherwise a sum over bits is a rotation for each bit, and any other angle a
/// gate for each of its values.
/// <code>
/// q *= Rz(n / 3)    ⇒    rz(float(n) / 3) q
///                   or   if n &amp; 1 { rz(1/3) q }; if n &amp; 2 { rz(2/3) q }; ...
/// q *= Rz(n * n)    ⇒    if n == 0 { rz(0) q }; if n == 1 { rz(1) q }; if n == 2 { rz(4) q }; ...
/// </code>
/// </summary>
internal sealed class ParametricGate(
    Unitary unitary,
    ImmutableArray<Wire> wires,
    GateLowering lowering,
    Linearisation linearisation,
    SpecialisationContext context
)
{
    private const string Use = "this angle";

    private readonly Floats floats = new(context);

    public void Emit(SymbolicState state) =>
        Emit(FormulaReader.ValuesOf(unitary.Gate.Arguments, state), state);

    private void Emit(OrderedDictionary<Variable, PartialReal> variables, SymbolicState state)
    {
        if (variables.Values.All(value => value is KnownReal))
        {
            Place(lowering.Lower(unitary, variable => ((KnownReal)variables[variable]).Value), state);
            return;
        }

        FormulaReader reader = new(variables);
        var steps = new GateSteps(reader, context).Of(unitary.Gate);
        if (steps is null || reader.Divisors.Count > 0)
        {
            var maxWork = CaseAnalysis.Budget(hasAnotherWay: steps is not null);
            if (TryEmitByCases(variables, maxWork, state))
                return;
            if (steps is null)
                throw floats.Refusal(Use, variables.Values);
            state.EmitIf(
                RealValues.AnyIsZero(reader.Divisors, state, context),
                Overflows.ZeroDivisor(unitary.Span)
            );
        }

        foreach (var step in steps)
        {
            if (step.Angles.Any(angle => angle.IsMeasured))
                EmitMeasuredRotation(step.Gate, step.Angles[0], state);
            else
                EmitStep(step, state);
        }
    }

    private bool TryEmitByCases(
        OrderedDictionary<Variable, PartialReal> variables,
        long maxWork,
        SymbolicState state
    )
    {
        if (!variables.Values.Any(value => value.IsMeasured))
            return false;
        if (CaseAnalysis.TryRun([.. variables.Values], state.PathCondition, maxWork) is not { } cases)
            return false;

        state.Operations.AddRange(
            cases.ToBlock(values =>
                GatesOrOverflow(new(variables.Keys.Zip(values, KeyValuePair.Create)), state)
            )
        );
        return true;
    }

    /// <summary>
    /// In a run-time loop a range may hold values that no run has, such as the zero in
    /// <c>1 / n</c>. So there a bad angle is not an error in the program. A run that does get to it
    /// overflows.
    /// </summary>
    private Block GatesOrOverflow(OrderedDictionary<Variable, PartialReal> variables, SymbolicState state)
    {
        try
        {
            return state.Collect(arm => Emit(variables, arm));
        }
        catch (DiagnosticException failure)
            when (state.Frame.IsOverApproximate && failure.Diagnostic.Severity == Severity.Error)
        {
            return [Overflows.BadAngle(unitary.Span, failure.Message, KnownValues(variables))];
        }
    }

    private static IEnumerable<(string Name, double Value)> KnownValues(
        OrderedDictionary<Variable, PartialReal> variables
    )
    {
        foreach (var (variable, value) in variables)
        {
            if (value is KnownReal known && !variable.IsTemporary)
                yield return (variable.Name, known.Value);
        }
    }

    private void EmitMeasuredRotation(GateInstance gate, PartialReal angle, SymbolicState state)
    {
        if (floats.PrefersComputing(angle) || floats.IsOneExpression(angle))
        {
            EmitComputedRotation(gate, angle, state);
            return;
        }

        var terms = linearisation.Of(angle);
        if (terms is not null && !terms.Exists(term => term.When is Digit))
        {
            EmitByBits(gate, terms, state);
            return;
        }

        var canCompute = floats.CanCompute(angle);
        var maxWork = CaseAnalysis.Budget(hasAnotherWay: terms is not null || canCompute);
        var cases = CaseAnalysis.TryRun([angle], state.PathCondition, maxWork);
        if (terms is not null && (cases is null || cases.LeafCount > Thresholds.MaxListedAngles))
            EmitByBits(gate, terms, state);
        else if (cases is not null)
            state.Operations.AddRange(cases.ToBlock(value => GatesFor(gate, value[0], state)));
        else if (canCompute)
            EmitComputedRotation(gate, angle, state);
        else
            throw floats.Refusal(Use, angle);
    }

    /// <summary>Rotations about one axis add up.</summary>
    private void EmitByBits(
        GateInstance gate,
        List<(Condition When, PartialReal Amount)> terms,
        SymbolicState state
    )
    {
        foreach (var (when, amount) in terms)
            state.EmitIf(when, GatesFor(gate, amount, state));
    }

    private Block GatesFor(GateInstance gate, PartialReal angle, SymbolicState state) =>
        state.Collect(arm => EmitStep(new GateStepWithAngles(gate, [angle]), arm));

    /// <summary>Emits a step whose angles depend on no measurement.</summary>
    private void EmitStep(GateStepWithAngles step, SymbolicState state)
    {
        if (step.Angles is [not KnownReal and var open])
        {
            EmitComputedRotation(step.Gate, Shortest(open), state);
            return;
        }

        var angles = step.Angles.Select(angle => ((KnownReal)angle).Value);
        Place(lowering.Lower(step.Gate with { Arguments = [.. angles] }, unitary.Span), state);
    }

    /// <summary>An angle that was added up step by step is shorter with like terms collected.</summary>
    private PartialReal Shortest(PartialReal open)
    {
        if (open.Size <= Thresholds.MaxFloatNodes || linearisation.Of(open) is not { } terms)
            return open;
        return terms.Select(term => term.Amount).FirstOrDefault(new KnownReal(0));
    }

    private void EmitComputedRotation(GateInstance gate, PartialReal angle, SymbolicState state)
    {
        if (!floats.CanCompute(angle))
            throw floats.Refusal(Use, angle);

        var value = floats.Compute(angle, state);
        if (gate.IsInverse)
            value = new RealUnary(UnaryOperator.Negate, value);

        var kind = ((BuiltinGate)gate.Definition).Kind;
        var gates = VariableRotations.Lower(kind, value, gate.Controls, gate.Targets[0]);
        Place(gates.Select(part => part with { Span = unitary.Span }), state);
    }

    private void Place(IEnumerable<Apply> gates, SymbolicState state)
    {
        foreach (var gate in gates)
            state.Emit(lowering.Place(gate, wires));
    }
}
