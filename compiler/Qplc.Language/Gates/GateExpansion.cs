using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Gates;

/// <summary>
/// Flattens a gate into built-in and matrix gates whose arguments are numbers. The modifiers of a
/// composite gate pass down to each of its steps, and <c>inv</c> also reverses their order.
/// <code>
/// gate G a, b { a *= S; a, b *= CX }
/// c, x, y *= ctrl inv G    ⇒    c, x, y *= ctrl inv CX; c, x *= ctrl inv S
/// </code>
/// </summary>
internal static class GateExpansion
{
    /// <summary>The expansion is lazy, because nested declarations can make it exponentially long.</summary>
    /// <param name="read">Gives the value of a <c>Nat</c> or <c>Real</c> variable in an angle.</param>
    /// <param name="span">Where an error in an angle is reported.</param>
    public static IEnumerable<GateInstance> Expand(Gate gate, Func<Variable, double> read, SourceSpan span)
    {
        Stack<PendingGate> pending = [];
        ImmutableArray<int> allQubits = [.. Enumerable.Range(0, gate.Arity)];
        pending.Push(new(gate, allQubits, OuterArguments: [], OuterControls: [], IsOuterInverse: false));
        while (pending.TryPop(out var next))
        {
            var instance = Instantiate(next, read, span);
            if (instance.Definition is CompositeGate composite)
                PushSteps(composite, instance, pending);
            else
                yield return instance;
        }
    }

    /// <summary>An angle as a real number. Throws if it is complex, infinite or undefined.</summary>
    public static double RequireRealAngle(Complex angle, SourceSpan span)
    {
        return Formulas.AsReal(angle) ?? throw LanguageErrors.AngleNotReal(span).ToException();
    }

    /// <summary>The result may still be a composite gate, which the caller expands in turn.</summary>
    private static GateInstance Instantiate(PendingGate pending, Func<Variable, double> read, SourceSpan span)
    {
        var gate = pending.Gate;
        var angles = ImmutableArray.CreateBuilder<double>(gate.Arguments.Length);
        foreach (var argument in gate.Arguments)
        {
            var angle = Formulas.Evaluate(argument, pending.OuterArguments, read);
            angles.Add(RequireRealAngle(angle, span));
        }

        return new(
            gate.Definition,
            angles.MoveToImmutable(),
            IsInverse: pending.IsOuterInverse != gate.IsInverse,
            Controls: pending.OuterControls.AddRange(pending.Qubits[..gate.Controls]),
            Targets: pending.Qubits[gate.Controls..]
        );
    }

    private static void PushSteps(CompositeGate composite, GateInstance outer, Stack<PendingGate> pending)
    {
        // The step that is pushed last runs first.
        var lastToFirst = outer.IsInverse ? composite.Steps : composite.Steps.Reverse();
        foreach (var step in lastToFirst)
        {
            ImmutableArray<int> qubits = [.. step.Operands.Select(position => outer.Targets[position])];
            var controls = step.IsConjugating ? [] : outer.Controls;
            pending.Push(new(step.Gate, qubits, outer.Arguments, controls, outer.IsInverse));
        }
    }

    /// <summary>A gate still to expand, with what it inherits from the composite gates around it.</summary>
    private readonly record struct PendingGate(
        Gate Gate,
        ImmutableArray<int> Qubits,
        ImmutableArray<double> OuterArguments,
        ImmutableArray<int> OuterControls,
        bool IsOuterInverse
    );
}
