using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Gates;

/// <summary>Flattens a gate into built-in and matrix gates with known arguments, handing <c>ctrl</c> and <c>inv</c> down to each.</summary>
internal static class GateExpansion
{
    private const int BadAngle = 301;

    public static IEnumerable<GateInstance> Expand(Gate gate, Func<Variable, long> read, SourceSpan span)
    {
        Stack<(
            GateStep Step,
            ImmutableArray<double> Arguments,
            ImmutableArray<int> Controls,
            bool IsInverse
        )> pending = [];
        pending.Push((new GateStep(gate, [.. Enumerable.Range(0, gate.Arity)]), [], [], false));
        while (pending.TryPop(out var next))
        {
            var (use, operands) = next.Step;
            ImmutableArray<double> arguments =
            [
                .. use.Arguments.Select(angle => Real(Formulas.Evaluate(angle, next.Arguments, read), span)),
            ];
            var (controls, targets) = (
                next.Controls.AddRange(operands[..use.Controls]),
                operands[use.Controls..]
            );
            var isInverse = next.IsInverse != use.IsInverse;
            if (use.Definition is not CompositeGate composite)
            {
                yield return new GateInstance(use.Definition, arguments, isInverse, controls, targets);
                continue;
            }

            foreach (var step in isInverse ? composite.Steps : composite.Steps.Reverse())
                pending.Push(
                    (
                        step with
                        {
                            Operands = [.. step.Operands.Select(i => targets[i])],
                        },
                        arguments,
                        controls,
                        isInverse
                    )
                );
        }
    }

    public static double Real(Complex angle, SourceSpan span) =>
        Complex.IsFinite(angle) && Math.Abs(angle.Imaginary) < 1e-12
            ? angle.Real
            : throw DiagnosticException.Error(
                BadAngle,
                span,
                "this gate's angle is not a finite real number"
            );
}
