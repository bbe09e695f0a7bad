using System.Text.Json;
using Qplc.Language.Support;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Export;

/// <summary>Writes each statement of a circuit as one object, whose field <c>op</c> says what it is.</summary>
internal sealed class StepWriter(Utf8JsonWriter json, CircuitDeclarations declarations)
{
    private const double FemtosecondsPerNanosecond = 1e6;

    private readonly ExpressionWriter expressions = new(json, declarations);

    public void Write(Statement statement)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Write(statement));
            return;
        }

        json.WriteStartObject();
        WriteFields(statement);
        json.WriteEndObject();
    }

    private void WriteFields(Statement statement)
    {
        switch (statement)
        {
            case GateStatement { Modifiers: [], Duration: null } gate:
                WriteGate(gate);
                break;
            case ResetStatement reset:
                WriteOnQubits("reset", reset.Qubits);
                break;
            case IdleStatement { Duration: null, Operands.Length: > 0 } barrier:
                WriteOnQubits("barrier", barrier.Operands);
                break;
            case IdleStatement { Duration: LiteralSyntax { Unit: not (null or "im") } time } delay:
                WriteDelay(delay, time);
                break;
            case AssignStatement(var bit, MeasureSyntax measurement, Operator: null):
                WriteOnQubits("measure", measurement.Qubits);
                WriteBit(bit);
                break;
            case AssignStatement { Operator: null } store:
                WriteStore(store);
                break;
            case IfStatement branch:
                WriteControl("if", branch.Condition);
                WriteBody("then", branch.Then);
                if (branch.Else is not null)
                    WriteBody("else", branch.Else);
                break;
            case WhileStatement loop:
                WriteControl("while", loop.Condition);
                WriteBody("body", loop.Body);
                break;
            default:
                throw QasmErrors.NoJsonForm(statement.Span, "this statement");
        }
    }

    private void WriteGate(GateStatement gate)
    {
        var name = QiskitGates.Find(gate.Name.Text, gate.Arguments.Length, gate.Operands.Length)
            ?? throw QasmErrors.NoJsonForm(gate.Span, $"this use of '{gate.Name.Text}'");
        WriteOnQubits(name, gate.Operands);
        if (gate.Arguments.Length == 0)
            return;

        json.WriteStartArray("angles");
        foreach (var angle in gate.Arguments)
            expressions.WriteAngle(angle);
        json.WriteEndArray();
    }

    /// <summary>Only the device knows how long its tick, <c>dt</c>, is.</summary>
    private void WriteDelay(IdleStatement delay, LiteralSyntax time)
    {
        var isInTicks = time.Unit == "dt";
        if (isInTicks)
            time = time with { Unit = null };
        var amount = Literals.ValueOf(time, integersAreReal: true).Value.Real;
        if (delay.Operands.Length == 0 || !double.IsFinite(amount))
            throw QasmErrors.NoJsonForm(delay.Span, "this delay");

        WriteOnQubits("delay", delay.Operands);
        if (isInTicks)
            json.WriteNumber("dt", amount);
        else
            json.WriteNumber("ns", amount / FemtosecondsPerNanosecond);
    }

    /// <summary>IBM's devices do not return a bit that was stored.</summary>
    private void WriteStore(AssignStatement store)
    {
        if (declarations.BitOf(store.Target).Register == "result")
            throw QasmErrors.NoJsonForm(store.Span, "an assignment to 'result'");

        json.WriteString("op", "store");
        WriteBit(store.Target);
        json.WritePropertyName("value");
        expressions.WriteCondition(store.Value);
    }

    private void WriteBit(ExpressionSyntax bit)
    {
        json.WritePropertyName("bit");
        expressions.WriteBit(bit);
    }

    private void WriteOnQubits(string name, params ExpressionSyntax[] operands)
    {
        json.WriteString("op", name);
        json.WriteStartArray("qubits");
        foreach (var operand in operands)
            json.WriteNumberValue(declarations.QubitOf(operand));
        json.WriteEndArray();
    }

    private void WriteControl(string name, ExpressionSyntax condition)
    {
        json.WriteString("op", name);
        json.WritePropertyName("condition");
        expressions.WriteCondition(condition);
    }

    private void WriteBody(string field, Statement body)
    {
        Statement[] statements = [body];
        if (body is BlockStatement { Duration: null } block)
            statements = block.Body;

        json.WriteStartArray(field);
        foreach (var statement in statements)
            Write(statement);
        json.WriteEndArray();
    }
}
