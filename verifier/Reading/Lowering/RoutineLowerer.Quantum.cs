using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Gates and measurements.
internal sealed partial class RoutineLowerer
{
    public static Routine LowerGate(FileLowerer file, GateDefinition gate)
    {
        RoutineLowerer body = new(file, new(file.Globals, isRoutine: true), RoutineKind.Gate);
        if (gate.Qubits.Length == 0)
            throw QasmErrors.Unreadable(gate.Span, "a gate needs at least one qubit");
        foreach (var qubit in gate.Qubits)
            body.Declare(qubit, QasmType.Qubit);
        foreach (var parameter in gate.Parameters)
            body.Declare(parameter, QasmType.Float, "readonly");
        body.Routine.QubitCount = gate.Qubits.Length;
        body.Routine.Arguments.AddRange(Enumerable.Range(gate.Qubits.Length, gate.Parameters.Length));
        body.Lower(gate.Body);
        return body.Routine;
    }

    private Place Qubits(Phrase phrase) =>
        PlaceOf(phrase) is { Type.Kind: TypeKind.Qubit } place ? place : throw QasmErrors.Unreadable(phrase.Span, "expected a qubit or a register of qubits");

    private void LowerGateCall(GateStatement call)
    {
        var gate = file.FindGate(call.Name);
        var modifiers = call.Modifiers.Length == 0 ? [] : Array.ConvertAll(call.Modifiers, LowerModifier);
        var needed = gate.Qubits + (modifiers.Length == 0 ? 0 : modifiers.OfType<ControlModifier>().Sum(control => (long)control.Count));

        // A phase may name any number of further qubits, and is the same on all.
        if (call.Arguments.Length != gate.Parameters || (gate.Qubits == 0 ? call.Operands.Length < needed : call.Operands.Length != needed))
        {
            throw QasmErrors.Unreadable(
                call.Span,
                $"'{call.Name.Text}' takes {QasmErrors.Count(gate.Parameters, "angle")} and {QasmErrors.Count(needed, "qubit")} here, "
                    + $"but is given {call.Arguments.Length} and {call.Operands.Length}"
            );
        }

        GateUse use = new(gate, Array.ConvertAll(call.Arguments, argument => ValueAs(QasmType.Float, argument)), modifiers);
        var operands = Array.ConvertAll(call.Operands, Qubits);
        if (operands.Length > needed)
            operands = operands[..(int)needed];
        var rounds = Array.Find(operands, operand => operand.Cells.Length != 1)?.Cells.Length ?? 1;
        if (Array.Exists(operands, operand => operand.Cells.Length != 1 && operand.Cells.Length != rounds))
            throw QasmErrors.Unreadable(call.Span, "these registers differ in size");
        for (var round = 0; round < rounds; round++)
            Emit(new ApplyGate(call.Span, use, Array.ConvertAll(operands, operand => operand.Cells[round % operand.Cells.Length])));
    }

    private Modifier LowerModifier(ModifierSyntax modifier) =>
        (modifier.Keyword.Text, modifier.Argument) switch
        {
            ("inv", null) => new PowerModifier(new Constant(QasmType.Float, Scalar.Of(-1))),
            ("pow", { } exponent) => new PowerModifier(ValueAs(QasmType.Float, exponent)),
            ("ctrl" or "negctrl", var count) => new ControlModifier(count is null ? 1 : Size(count), modifier.Keyword.Text == "negctrl"),
            _ => throw QasmErrors.Unreadable(modifier.Keyword.Span, "'pow' needs an argument, and 'inv' takes none"),
        };

    private Load LowerMeasurement(MeasurePhrase measure)
    {
        var qubits = Qubits(measure.Qubits);
        var bits = Allocate(qubits.Type with { Kind = TypeKind.Bit }, measure.Span);
        MeasureInto(bits, qubits, measure.Span);
        return new(bits.Type, bits.Cells);
    }

    private void MeasureInto(Place bits, Place qubits, SourceSpan span)
    {
        if (bits.Cells.Length != qubits.Cells.Length)
        {
            throw QasmErrors.Unreadable(
                span,
                $"this measures {QasmErrors.Count(qubits.Cells.Length, "qubit")} into {QasmErrors.Count(bits.Cells.Length, "bit")}"
            );
        }

        for (var i = 0; i < bits.Cells.Length; i++)
            Emit(new Measure(span, qubits.Cells[i], bits.Cells[i]));
    }

    private void CheckIdle(IdleStatement idle)
    {
        if (idle.Duration is not null)
            Value(idle.Duration);
        foreach (var operand in idle.Operands)
            Qubits(operand);
    }
}
