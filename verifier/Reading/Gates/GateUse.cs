using System.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>A gate with its arguments and its modifiers, the outermost first.</summary>
internal sealed record GateUse(Gate Gate, Expression[] Arguments, Modifier[] Modifiers)
{
    /// <summary>Every expression that <see cref="Expand"/> evaluates.</summary>
    public IEnumerable<Expression> Expressions =>
        Arguments.Concat(Modifiers.OfType<PowerModifier>().Select(power => power.Exponent));

    /// <summary>The steps of the modified gate, with its arguments read from a memory.</summary>
    public GateStep[] Expand(SourceSpan span, Memory memory)
    {
        var steps = Gate.Expand(EvaluateArguments(span, memory));
        var width = Gate.QubitCount;
        for (var i = Modifiers.Length - 1; i >= 0; i--)
        {
            switch (Modifiers[i])
            {
                case ControlModifier control:
                    steps = AddControls(steps, width, control);
                    width += control.Count;
                    break;
                case PowerModifier power:
                    var exponent = EvaluateFinite(power.Exponent, span, memory);
                    steps = GatePowers.Raise(span, steps, width, exponent);
                    break;
                default:
                    throw new UnreachableException();
            }
        }

        return steps;
    }

    private double[] EvaluateArguments(SourceSpan span, Memory memory)
    {
        if (Arguments.Length == 0)
            return [];

        var values = new double[Arguments.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = EvaluateFinite(Arguments[i], span, memory);
        return values;
    }

    private static double EvaluateFinite(Expression expression, SourceSpan span, Memory memory)
    {
        var value = memory.Evaluate(expression).Real;
        if (!double.IsFinite(value))
            throw QasmErrors.GateArgumentNotFinite(span);
        return value;
    }

    private static GateStep[] AddControls(GateStep[] steps, int width, ControlModifier control)
    {
        int[] added = [.. Enumerable.Range(0, control.Count)];
        int[] shifted = [.. Enumerable.Range(control.Count, width)];
        return Array.ConvertAll(steps, step => Control(step.On(shifted)));

        GateStep Control(GateStep step)
        {
            if (control.IsNegative)
                return step with { NegativeControls = [.. added, .. step.NegativeControls] };
            return step with { Controls = [.. added, .. step.Controls] };
        }
    }
}
