using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Numbers = System.Collections.Immutable.ImmutableDictionary<
    Qplc.Language.Core.Variable,
    Qplc.Compiler.PartialValues.PartialNat
>;

namespace Qplc.Compiler.Specialisation.Gates;

/// <summary>
/// One application of a gate whose angles read numbers. The angles in a circuit are constants, so a
/// measured number needs a gate for each of its values. A rotation that is linear in the number
/// needs only one for each binary digit.
/// <code>
/// q *= Rz(n * n)    ⇒    if n == 0 { rz(0) q }; if n == 1 { rz(1) q }; if n == 2 { rz(4) q }; ...
/// q *= Rz(n / 3)    ⇒    if n &amp; 1 { rz(1/3) q }; if n &amp; 2 { rz(2/3) q }; ...
/// </code>
/// </summary>
internal sealed class ParametricGate(
    Unitary unitary,
    ImmutableArray<Wire> wires,
    GateLowering lowering,
    SymbolicState state,
    SpecialisationContext context
)
{
    private Formula RotationAngle => unitary.Gate.Arguments[0];

    public void Emit()
    {
        var variables = unitary.Gate.Arguments.SelectMany(angle => angle.Variables()).Distinct().ToList();
        var numbers = variables.ToImmutableDictionary(variable => variable, ValueOf);
        var measured = variables.FindAll(variable => !numbers[variable].IsKnown);
        if (measured.Count == 0)
            state.Operations.AddRange(GatesFor(unitary, numbers));
        else if (measured is [var only] && HasManyValues(numbers[only]) && IsLinearRotation(only))
            EmitByDigits(numbers, only);
        else
            state.Operations.AddRange(BranchOnValues(numbers, measured));
    }

    private static bool HasManyValues(PartialNat number) =>
        number.Max - number.Min >= Thresholds.MaxListedAngles;

    private PartialNat ValueOf(Variable variable) =>
        state.PathCondition.Narrow((PartialNat)state.Variables[variable]);

    private bool IsLinearRotation(Variable number)
    {
        if (unitary.Gate.Definition is not BuiltinGate { Kind: var kind })
            return false;
        var isRotation = kind is BuiltinKind.Rx or BuiltinKind.Ry or BuiltinKind.Rz or BuiltinKind.P;
        return isRotation && Linearity.IsLinear(RotationAngle, number);
    }

    /// <summary>
    /// Rotates by the angle for a counter of zero, and then further for each digit that is set.
    /// </summary>
    private void EmitByDigits(Numbers numbers, Variable measured)
    {
        var (counter, offset) = numbers[measured].Value;
        var maxCount = numbers[measured].Max - offset;
        state.Operations.AddRange(Rotation(AngleAt(offset)));
        for (var digit = 0; maxCount >> digit > 0; digit++)
        {
            var angleOfDigit = AngleAt(1L << digit) - AngleAt(0);
            state.EmitIf(new Digit(counter!, digit), Rotation(angleOfDigit));
        }

        double AngleAt(long value)
        {
            var known = numbers.SetItem(measured, PartialNat.Of(value));
            var angle = Formulas.Evaluate(RotationAngle, [], variable => known[variable].Min);
            return GateExpansion.RequireRealAngle(angle, unitary.Span);
        }
    }

    private Block Rotation(double angle)
    {
        if (angle == 0)
            return [];
        var gate = unitary.Gate with { Arguments = [new ConstantFormula(angle)] };
        return GatesFor(unitary with { Gate = gate }, []);
    }

    /// <summary>
    /// A branch for each value of the first measured number, and inside it for the others.
    /// </summary>
    private Block BranchOnValues(Numbers numbers, List<Variable> measured)
    {
        if (measured is not [var variable, .. var others])
            return GatesOrOverflow(numbers);

        var number = numbers[variable];
        List<Operation> branches = [];
        for (var value = number.Min; value <= number.Max; value++)
        {
            var gates = BranchOnValues(numbers.SetItem(variable, PartialNat.Of(value)), others);
            branches.Add(new Branch(number.Exactly(value), gates, []) { Span = unitary.Span });
        }

        return [.. branches];
    }

    /// <summary>
    /// In a run-time loop a range may hold values that no run has, such as the zero in
    /// <c>1 / n</c>. So there a bad angle is not an error in the program. A run that does get to it
    /// overflows.
    /// </summary>
    private Block GatesOrOverflow(Numbers numbers)
    {
        try
        {
            return GatesFor(unitary, numbers);
        }
        catch (DiagnosticException failure)
            when (state.Frame.IsOverApproximate && failure.Diagnostic.Severity == Severity.Error)
        {
            var values = numbers.Select(number => (number.Key.Name, number.Value.Min));
            return [Overflows.BadAngle(unitary.Span, failure.Message, values)];
        }
    }

    private Block GatesFor(Unitary applied, Numbers known)
    {
        context.ConsumeFuel();
        var gates = lowering.Lower(applied, variable => known[variable].Min);
        return [.. gates.Select(gate => lowering.Place(gate, wires))];
    }
}
