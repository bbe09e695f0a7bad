using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers the statements that apply a gate, and checks barriers and delays.</summary>
internal sealed class GateCallLowerer(RoutineContext context)
{
    public void Lower(GateStatement call)
    {
        var gate = context.File.Definitions.ResolveGate(call.Name);
        var modifiers = LowerModifiers(call.Modifiers);
        var qubitCount = gate.QubitCount + CountControls(modifiers);
        RequireArity(call, gate, qubitCount);

        var use = new GateUse(gate, Array.ConvertAll(call.Arguments, LowerReal), modifiers);
        var operands = Array.ConvertAll(call.Operands, context.Places.ResolveQubitOperand);
        if (gate == StandardGates.Delay)
            return;

        if (operands.Length > qubitCount)
            operands = operands[..(int)qubitCount];
        context.Broadcaster.Emit(operands, call.Span, qubits => new ApplyGate(call.Span, use, qubits));
    }

    /// <summary>A barrier or a delay has no effect, but its operands must still be valid.</summary>
    public void CheckIdle(IdleStatement idle)
    {
        if (idle.Duration is not null)
            context.Expressions.Lower(idle.Duration);
        foreach (var operand in idle.Operands)
            context.Places.ResolveQubitOperand(operand);
    }

    private static void RequireArity(GateStatement call, Gate gate, long qubitCount)
    {
        // A global phase may name any number of further qubits, and is the same on all.
        var mayHaveExtraQubits = gate.QubitCount == 0;
        var given = (Angles: call.Arguments.Length, Qubits: call.Operands.Length);
        var qubitsMatch = given.Qubits == qubitCount || (mayHaveExtraQubits && given.Qubits > qubitCount);
        if (given.Angles == gate.ParameterCount && qubitsMatch)
            return;

        var expected = (gate.ParameterCount, qubitCount);
        throw QasmErrors.WrongGateArity(call.Span, call.Name.Text, expected, given);
    }

    private static long CountControls(Modifier[] modifiers)
    {
        var count = 0L;
        foreach (var modifier in modifiers)
        {
            if (modifier is ControlModifier control)
                count += control.Count;
        }

        return count;
    }

    private Modifier[] LowerModifiers(ModifierSyntax[] modifiers)
    {
        if (modifiers.Length == 0)
            return [];
        return Array.ConvertAll(modifiers, LowerModifier);
    }

    private Modifier LowerModifier(ModifierSyntax modifier) =>
        (modifier.Keyword.Text, modifier.Argument) switch
        {
            ("inv", null) => new PowerModifier(Constant.Float(-1)),
            ("pow", { } exponent) => new PowerModifier(LowerReal(exponent)),
            ("ctrl", var count) => new ControlModifier(ResolveCount(count), IsNegative: false),
            ("negctrl", var count) => new ControlModifier(ResolveCount(count), IsNegative: true),
            _ => throw QasmErrors.BadModifierArgument(modifier.Keyword.Span),
        };

    private int ResolveCount(ExpressionSyntax? count)
    {
        if (count is null)
            return 1;
        return context.Types.ResolveSize(count);
    }

    private Expression LowerReal(ExpressionSyntax argument) =>
        context.Expressions.LowerAs(QasmType.Float, argument);
}
