using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers the statements that apply a gate, and barriers and delays.</summary>
internal sealed class GateCallLowerer(RoutineContext context)
{
    private static readonly Constant NoTime = new(QasmType.Duration, default);

    public void Lower(GateStatement call)
    {
        var modifiers = LowerModifiers(call.Modifiers);
        var controls = CountControls(modifiers);
        var targets = (int)Math.Max(0, call.Operands.Length - controls);
        var gate = context.File.Definitions.ResolveGate(call.Name, call.Arguments.Length, targets);
        var qubitCount = gate.QubitCount + controls;
        RequireArity(call, gate, qubitCount);
        CheckDuration(call.Duration);

        var use = new GateUse(gate, context.Effects.InOrder(call.Arguments, LowerReal), modifiers);
        var operands = Array.ConvertAll(call.Operands, context.Places.ResolveQubitOperand);
        if (gate is IdleGate)
        {
            // Each dialect has its own unit for a delay.
            var isDelay = gate.ParameterCount > 0;
            EmitWait(call.Span, operands, isDelay ? Literals.UnknownDuration : NoTime);
            return;
        }

        if (operands.Length > qubitCount)
            operands = operands[..(int)qubitCount];
        context.Broadcaster.Emit(operands, call.Span, qubits => new ApplyGate(call.Span, use, qubits));
    }

    public void LowerIdle(IdleStatement idle)
    {
        Expression duration = NoTime;
        if (idle.Duration is not null)
            duration = LowerDuration(idle.Duration);

        var qubits = idle.Operands.Where(operand => !IsFencedBits(operand));
        var operands = qubits.Select(context.Places.ResolveQubitOperand).ToArray();
        if (operands.Length > 0 || idle.Operands.Length == 0)
            EmitWait(idle.Span, operands, duration);
    }

    /// <summary>The duration of a gate or a box has no effect, but it must be valid.</summary>
    public void CheckDuration(ExpressionSyntax? duration)
    {
        if (duration is not null)
            LowerDuration(duration);
    }

    private Expression LowerDuration(ExpressionSyntax syntax)
    {
        var duration = context.Expressions.Lower(syntax);
        if (duration.Type.Kind != TypeKind.Duration)
            throw QasmErrors.NotDuration(syntax.Span, duration.Type.ToString());
        if (duration is Constant { Value.Real: < 0 } && !context.Loops.IsUnrolling)
            throw QasmErrors.NegativeDuration(syntax.Span);
        return duration;
    }

    /// <summary>A barrier of pytket's may name bits as well as qubits.</summary>
    private bool IsFencedBits(ExpressionSyntax operand) =>
        context.File.IsVersion2 && context.Places.TryResolve(operand) is { Type.Kind: TypeKind.Bit };

    /// <summary>A slice whose ends are known only at run time waits with its whole register.</summary>
    private void EmitWait(SourceSpan span, Operand[] operands, Expression duration)
    {
        if (!context.File.Options.KeepsTiming)
            return;
        var qubits = operands.SelectMany(operand => operand.Place.Cells);
        context.Builder.Emit(new Wait(span, [.. qubits], duration));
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
