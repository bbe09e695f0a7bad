using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Reading.Gates;

internal abstract record Modifier;

internal sealed record ControlModifier(int Count, bool IsNegative) : Modifier;

/// <summary><c>pow</c>, or <c>inv</c> as the power -1.</summary>
internal sealed record PowerModifier(Expression Exponent) : Modifier;

/// <summary>A gate with its arguments, and its modifiers from the outermost in.</summary>
internal sealed record GateUse(Gate Gate, Expression[] Arguments, Modifier[] Modifiers)
{
    public IEnumerable<Expression> Expressions =>
        Arguments.Concat(Modifiers.OfType<PowerModifier>().Select(power => power.Exponent));

    public static int[] Distinct(SourceSpan span, int[] qubits) =>
        qubits switch
        {
            [] or [_] => qubits,
            [var first, var second] when first != second => qubits,
            _ => qubits.Distinct().Count() == qubits.Length
                ? qubits
                : throw QasmErrors.Fault(span, "one qubit is given twice"),
        };

    public GateStep[] Expand(SourceSpan span, Memory memory)
    {
        double Finite(Expression expression) =>
            memory.Evaluate(expression).Number.Real is var number && double.IsFinite(number)
                ? number
                : throw QasmErrors.Fault(span, "an argument of this gate is not a finite number");

        var (steps, width) = (
            Gate.Expand(Arguments.Length == 0 ? [] : Array.ConvertAll(Arguments, Finite)),
            Gate.Qubits
        );
        for (var i = Modifiers.Length - 1; i >= 0; i--)
        {
            if (Modifiers[i] is ControlModifier control)
                (steps, width) = (Controlled(steps, width, control), width + control.Count);
            else
                steps = GatePowers.Raise(span, steps, width, Finite(((PowerModifier)Modifiers[i]).Exponent));
        }

        return steps;
    }

    private static GateStep[] Controlled(GateStep[] steps, int width, ControlModifier control)
    {
        int[] added = [.. Enumerable.Range(0, control.Count)];
        int[] shifted = [.. Enumerable.Range(control.Count, width)];
        return
        [
            .. steps
                .Select(step => step.On(shifted))
                .Select(step =>
                    control.IsNegative
                        ? step with
                        {
                            NegativeControls = [.. added, .. step.NegativeControls],
                        }
                        : step with
                        {
                            Controls = [.. added, .. step.Controls],
                        }
                ),
        ];
    }
}
