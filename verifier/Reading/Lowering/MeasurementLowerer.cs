using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers measurements and resets, to one instruction for each qubit.</summary>
internal sealed class MeasurementLowerer(RoutineContext context)
{
    public void LowerReset(ResetStatement reset)
    {
        var qubits = context.Places.ResolveQubitOperand(reset.Qubits);
        var span = reset.Span;
        context.Broadcaster.Emit([qubits], span, cells => new ResetQubit(span, cells[0]));
    }

    /// <summary>Measures into new bits, for a measurement that stands inside an expression.</summary>
    public Load LowerAsValue(MeasureSyntax measure)
    {
        var qubits = context.Places.ResolveQubits(measure.Qubits);
        var bits = context.Builder.Allocate(qubits.Type with { Kind = TypeKind.Bit }, measure.Span);
        EmitMeasurements(new Operand(qubits), new Operand(bits), measure.Span);
        return bits.Load();
    }

    /// <summary>Measures straight into bits. Any other target gets the converted result.</summary>
    public void MeasureInto(Operand target, MeasureSyntax measure)
    {
        var type = target.Place.Type;
        if (type.Kind == TypeKind.Bit && !type.IsArray)
        {
            EmitMeasurements(context.Places.ResolveQubitOperand(measure.Qubits), target, measure.Span);
            return;
        }

        var value = context.File.Conversions.To(type, LowerAsValue(measure), measure.Span);
        context.Builder.Emit(new Assign(measure.Span, target.Place.Cells, value));
    }

    private void EmitMeasurements(Operand qubits, Operand bits, SourceSpan span)
    {
        RequireSameLength(qubits, bits, span);
        context.Broadcaster.Emit([qubits, bits], span, Measure);

        MeasureQubit Measure(Address[] cells) => new(span, cells[0], cells[1]);
    }

    /// <summary>Unlike a gate, a measurement does not pair one cell with a whole register.</summary>
    private void RequireSameLength(Operand qubits, Operand bits, SourceSpan span)
    {
        if (bits.Positions is not null || qubits.Positions is not null)
        {
            var fault = QasmErrors.MeasurementSizesDifferAtRunTime(span);
            context.Builder.AssertEqual(bits.Count, qubits.Count, fault);
            return;
        }

        var qubitCount = qubits.Place.Cells.Length;
        var bitCount = bits.Place.Cells.Length;
        if (qubitCount != bitCount)
            throw QasmErrors.MeasurementSizesDiffer(span, qubitCount, bitCount);
    }
}
