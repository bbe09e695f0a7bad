using System.Numerics;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers the instructions of devices that are written like gates, but are not unitary.</summary>
internal sealed class DialectLowerer(RoutineContext context)
{
    /// <summary>The result of the last <c>measure_ff</c> with each key.</summary>
    private readonly Dictionary<BigInteger, Place> feedbackByKey = [];

    /// <summary>Returns false, and emits nothing, if the statement is to be read as a gate.</summary>
    public bool TryLower(GateStatement call)
    {
        if (call.Modifiers.Length > 0 || context.File.Definitions.HasGate(call.Name.Text))
            return false;

        var name = call.Name.Text;
        switch (call.Arguments, call.Operands)
        {
            case ([], [var qubits]) when DialectNames.IsReset(name):
                context.Measurements.LowerReset(new ResetStatement(call.Span, qubits));
                return true;
            case ([], [var qubits]) when DialectNames.IsMeasurement(name):
                context.Measurements.LowerAsValue(new MeasureSyntax(call.Span, qubits));
                return true;
            case ([var key], [var qubit]) when name == "measure_ff":
                MeasureForFeedback(key, new MeasureSyntax(call.Span, qubit));
                return true;
            case ([_, _, var key], _) when name == "cc_prx":
                RotateOnFeedback(call, key);
                return true;
            case ([], var operands) when name == "nop":
                Array.ForEach(operands, operand => context.Places.ResolveQubitOperand(operand));
                return true;
            default:
                return false;
        }
    }

    private void MeasureForFeedback(ExpressionSyntax key, MeasureSyntax measure)
    {
        var number = context.Expressions.EvaluateInteger(key);
        if (!feedbackByKey.TryGetValue(number, out var bit))
        {
            bit = context.Builder.Allocate(QasmType.Bit, key.Span);
            feedbackByKey[number] = bit;
        }

        context.Measurements.MeasureInto(new Operand(bit), measure);
    }

    /// <summary><c>cc_prx(θ, φ, key)</c> is <c>prx(θ, φ)</c> if the key's measurement gave 1.</summary>
    private void RotateOnFeedback(GateStatement call, ExpressionSyntax key)
    {
        var number = context.Expressions.EvaluateInteger(key);
        if (!feedbackByKey.TryGetValue(number, out var bit))
            throw QasmErrors.UnknownFeedbackKey(key.Span, number);

        var done = new Label();
        var rotation = call.Name with { Text = "prx" };
        context.Builder.Emit(new Jump(call.Span, done, Unless: bit.Load()));
        context.GateCalls.Lower(call with { Name = rotation, Arguments = call.Arguments[..2] });
        context.Builder.Mark(done);
    }
}
