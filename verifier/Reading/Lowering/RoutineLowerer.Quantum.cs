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
        RoutineLowerer body = new(file, new(file.Globals), RoutineKind.Gate);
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
        PlaceOf(phrase) is { Type.Kind: TypeKind.Qubit } place
            ? place
            : throw QasmErrors.Unreadable(phrase.Span, "expected a qubit or a register of qubits");

    private void LowerGateCall(GateStatement call)
    {
        var gate = file.FindGate(call.Name);
        var modifiers = call.Modifiers.Length == 0 ? [] : Array.ConvertAll(call.Modifiers, LowerModifier);
        var needed =
            gate.Qubits
            + (
                modifiers.Length == 0
                    ? 0
                    : modifiers.OfType<ControlModifier>().Sum(control => (long)control.Count)
            );

        // A phase may name any number of further qubits, and is the same on all.
        if (
            call.Arguments.Length != gate.Parameters
            || (gate.Qubits == 0 ? call.Operands.Length < needed : call.Operands.Length != needed)
        )
        {
            throw QasmErrors.Unreadable(
                call.Span,
                $"'{call.Name.Text}' takes {QasmErrors.Count(gate.Parameters, "angle")} and {QasmErrors.Count(needed, "qubit")} here, "
                    + $"but is given {call.Arguments.Length} and {call.Operands.Length}"
            );
        }

        GateUse use = new(
            gate,
            Array.ConvertAll(call.Arguments, argument => ValueAs(QasmType.Float, argument)),
            modifiers
        );
        var rows = Array.ConvertAll(call.Operands, operand => RowOf(operand, Qubits));
        if (gate != StandardGates.Delay)
            Broadcast(rows.Length > needed ? rows[..(int)needed] : rows, call.Span, qubits => new ApplyGate(
                call.Span,
                use,
                qubits
            ));
    }

    private Modifier LowerModifier(ModifierSyntax modifier) =>
        (modifier.Keyword.Text, modifier.Argument) switch
        {
            ("inv", null) => new PowerModifier(new Constant(QasmType.Float, Scalar.Of(-1))),
            ("pow", { } exponent) => new PowerModifier(ValueAs(QasmType.Float, exponent)),
            ("ctrl" or "negctrl", var count) => new ControlModifier(
                count is null ? 1 : Size(count),
                modifier.Keyword.Text == "negctrl"
            ),
            _ => throw QasmErrors.Unreadable(
                modifier.Keyword.Span,
                "'pow' needs an argument, and 'inv' takes none"
            ),
        };

    private Load LowerMeasurement(MeasurePhrase measure)
    {
        var qubits = Qubits(measure.Qubits);
        var bits = Allocate(qubits.Type with { Kind = TypeKind.Bit }, measure.Span);
        MeasureInto(new(bits), new Row(qubits), measure.Span);
        return new(bits.Type, bits.Cells);
    }

    private void MeasureInto(Row target, MeasurePhrase measure)
    {
        if (target.Place.Type is { Kind: TypeKind.Bit, IsArray: false })
        {
            MeasureInto(target, RowOf(measure.Qubits, Qubits), measure.Span);
            return;
        }

        var value = file.Conversions.To(target.Place.Type, LowerMeasurement(measure), measure.Span);
        Emit(new Assign(measure.Span, target.Place.Cells, value));
    }

    private void MeasureInto(Row bits, Row qubits, SourceSpan span)
    {
        var (written, read) = (bits.Place.Cells.Length, qubits.Place.Cells.Length);
        if (bits.Positions is not null || qubits.Positions is not null)
            Check(bits.Count, qubits.Count, span, "the qubits and the bits differ in number");
        else if (written != read)
            throw QasmErrors.Unreadable(
                span,
                $"this measures {QasmErrors.Count(read, "qubit")} into {QasmErrors.Count(written, "bit")}"
            );
        Broadcast([qubits, bits], span, cells => new Measure(span, cells[0], cells[1]));
    }

    private void CheckIdle(IdleStatement idle)
    {
        if (idle.Duration is not null)
            Value(idle.Duration);
        foreach (var operand in idle.Operands)
            RowOf(operand, Qubits);
    }
}
