using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Synthesis;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Emits a gate. Where an angle reads a measured number there is a gate for each value, or, if it is linear, for each binary digit.
/// <code>
/// q *= Rz(n / 3)    ⇒    if n &amp; 1 { rz(1/3) q }; if n &amp; 2 { rz(2/3) q }; ...
/// </code>
/// </summary>
internal sealed class Gates(SpecialisationContext context)
{
    private const int MaxValuesListed = 8;

    /// <summary>A gate holds memory until the file is written.</summary>
    private const int GateCost = 4;

    private readonly GateSynthesis synthesis = new();

    /// <summary>The standard gates for each gate that reads no number, on the positions of its qubits.</summary>
    private readonly Dictionary<Gate, ImmutableArray<Apply>> lowered = new(
        ReferenceEqualityComparer.Instance
    );

    public void Apply(Unitary unitary, SymbolicState path)
    {
        var wires = ImmutableArray.CreateRange(
            unitary.Qubits,
            static (qubit, path) => ((PartialQubit)path.Variables[qubit]).Wire,
            path
        );
        if (
            !lowered.TryGetValue(unitary.Gate, out var gates)
            && !unitary.Gate.Arguments.Any(angle => Formulas.Variables(angle).Any())
        )
            lowered[unitary.Gate] = gates = Lower(unitary, []);
        if (gates.IsDefault)
        {
            ApplyReading(unitary, wires, path);
            return;
        }

        foreach (var gate in gates)
            path.Operations.Add(On(wires, gate));
    }

    private Apply On(ImmutableArray<Wire> wires, Apply gate)
    {
        context.ConsumeFuel(GateCost);
        return gate with
        {
            Wires = ImmutableArray.CreateRange(
                gate.Wires,
                static (position, wires) => wires[position.Id],
                wires
            ),
        };
    }

    private void ApplyReading(Unitary unitary, ImmutableArray<Wire> wires, SymbolicState path)
    {
        var read = unitary.Gate.Arguments.SelectMany(Formulas.Variables).Distinct().ToList();
        var numbers = read.ToImmutableDictionary(
            variable => variable,
            variable => path.PathCondition.Narrow((PartialNat)path.Variables[variable])
        );
        var measured = read.FindAll(variable => numbers[variable].Min < numbers[variable].Max);
        if (
            measured is [var only]
            && numbers[only].Max - numbers[only].Min >= MaxValuesListed
            && IsLinearTurn(unitary.Gate, only)
        )
            ByDigits(unitary, wires, numbers, only, path);
        else
            path.Operations.AddRange(
                ByValues(
                    unitary,
                    wires,
                    numbers,
                    measured,
                    forgives: measured.Count > 0 && path.Frame.IsApproximate
                )
            );
    }

    private static bool IsLinearTurn(Gate gate, Variable number) =>
        gate.Definition
            is BuiltinGate { Kind: BuiltinKind.Rx or BuiltinKind.Ry or BuiltinKind.Rz or BuiltinKind.P }
        && Degree(gate.Arguments[0], number) <= 1;

    /// <summary>The degree of a formula as a polynomial in a number, or above 1 when it is not linear.</summary>
    private static int Degree(Formula formula, Variable number) =>
        formula switch
        {
            VariableFormula variable => variable.Variable == number ? 1 : 0,
            UnaryFormula unary => Math.Min(
                2,
                Degree(unary.Operand, number) * (unary.Operator == UnaryOperator.Negate ? 1 : 2)
            ),
            BinaryFormula binary
                when (Degree(binary.Left, number), Degree(binary.Right, number)) is var (left, right) =>
                Math.Min(
                    2,
                    binary.Operator switch
                    {
                        BinaryOperator.Add or BinaryOperator.Subtract => Math.Max(left, right),
                        BinaryOperator.Multiply => left + right,
                        BinaryOperator.Divide => left + 2 * right,
                        _ => 2 * (left + right),
                    }
                ),
            _ => 0,
        };

    private void ByDigits(
        Unitary unitary,
        ImmutableArray<Wire> wires,
        ImmutableDictionary<Variable, PartialNat> numbers,
        Variable measured,
        SymbolicState path
    )
    {
        var (value, max) = (numbers[measured].Value, numbers[measured].Max);
        double AngleAt(long n) =>
            GateExpansion.Real(
                Formulas.Evaluate(unitary.Gate.Arguments[0], [], each =>
                    each == measured ? n : numbers[each].Min
                ),
                unitary.Span
            );
        ImmutableArray<Operation> Turn(double angle) =>
            angle == 0
                ? []
                : Emit(
                    unitary with
                    {
                        Gate = unitary.Gate with { Arguments = [new ConstantFormula(angle)] },
                    },
                    wires,
                    numbers
                );
        path.Operations.AddRange(Turn(AngleAt(value.Offset)));
        for (var digit = 0; (max - value.Offset) >> digit > 0; digit++)
            path.When(new Digit(value.Counter!, digit), Turn(AngleAt(1L << digit) - AngleAt(0)));
    }

    /// <summary>
    /// In a loop a range may hold values that no run has, so there <paramref name="forgives"/> turns a bad angle into an overflow.
    /// </summary>
    private ImmutableArray<Operation> ByValues(
        Unitary unitary,
        ImmutableArray<Wire> wires,
        ImmutableDictionary<Variable, PartialNat> numbers,
        List<Variable> measured,
        bool forgives
    )
    {
        if (measured is not [var variable, .. var rest])
        {
            try
            {
                return Emit(unitary, wires, numbers);
            }
            catch (DiagnosticException failure)
                when (forgives && failure.Diagnostic.Severity == Severity.Error)
            {
                var values = string.Join(
                    " and ",
                    numbers
                        .Select(number => $"'{number.Key}' is {number.Value.Min}")
                        .Order(StringComparer.Ordinal)
                );
                return
                [
                    new Stop(
                        StopReason.Overflow,
                        $"{failure.Message} if {values}, which is reported as overflow"
                    )
                    {
                        Span = unitary.Span,
                    },
                ];
            }
        }

        var (number, arms) = (numbers[variable], new List<Operation>());
        for (var value = number.Min; value <= number.Max; value++)
        {
            var gates = ByValues(
                unitary,
                wires,
                numbers.SetItem(variable, PartialNat.Of(value)),
                rest,
                forgives
            );
            arms.Add(new Branch(number.Exactly(value), gates, []) { Span = unitary.Span });
        }

        return [.. arms];
    }

    private Block Emit(
        Unitary unitary,
        ImmutableArray<Wire> wires,
        ImmutableDictionary<Variable, PartialNat> numbers
    )
    {
        context.ConsumeFuel();
        return [.. Lower(unitary, numbers).Select(gate => On(wires, gate))];
    }

    private ImmutableArray<Apply> Lower(Unitary unitary, ImmutableDictionary<Variable, PartialNat> numbers)
    {
        try
        {
            var gates = ImmutableArray.CreateBuilder<Apply>(1);
            foreach (
                var instance in GateExpansion.Expand(
                    unitary.Gate,
                    variable => numbers[variable].Min,
                    unitary.Span
                )
            )
            {
                context.ConsumeFuel(GateCost);
                foreach (var gate in synthesis.Lower(instance))
                    gates.Add(gate with { Span = unitary.Span });
            }

            return gates.DrainToImmutable();
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Span.Source is null)
        {
            throw new DiagnosticException(failure.Diagnostic with { Span = unitary.Span });
        }
    }
}
