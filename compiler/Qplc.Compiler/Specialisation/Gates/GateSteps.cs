using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Gates;

/// <summary>A gate that is not a sequence of others, with where and how it is applied.</summary>
/// <param name="Gate">Its own arguments are left empty.</param>
/// <param name="Angles">Only a rotation about one axis has an angle that is not known.</param>
internal sealed record GateStepWithAngles(GateInstance Gate, ImmutableArray<PartialReal> Angles);

/// <summary>Expands a gate whose angles are not all known, down to known gates and rotations.</summary>
internal sealed class GateSteps(FormulaReader reader, SpecialisationContext context)
{
    private static readonly BuiltinGate Phase = new("P", 1, 1, BuiltinKind.P);
    private static readonly BuiltinGate RotationY = new("Ry", 1, 1, BuiltinKind.Ry);

    private readonly List<GateStepWithAngles> steps = [];

    /// <summary>Null if an angle cannot be read, or if an unknown one goes into a declared matrix.</summary>
    public List<GateStepWithAngles>? Of(Gate gate)
    {
        GateInstance whole = new(
            gate.Definition,
            [],
            IsInverse: false,
            [],
            [.. Enumerable.Range(0, gate.Arity)]
        );
        if (!TryAdd(gate, whole, outerAngles: []))
            return null;
        return steps;
    }

    /// <param name="place">The enclosing gates' modifiers, and this gate's qubits with its controls.</param>
    private bool TryAdd(Gate gate, GateInstance place, ImmutableArray<PartialReal> outerAngles)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => TryAdd(gate, place, outerAngles));

        context.ConsumeFuel(Thresholds.GateFuel);
        var readable = gate
            .Arguments.Select(argument => reader.Read(argument, outerAngles))
            .OfType<PartialReal>();
        ImmutableArray<PartialReal> angles = [.. readable];
        if (angles.Length < gate.Arguments.Length)
            return false;

        var controls = place.Controls.AddRange(place.Targets[..gate.Controls]);
        var isInverse = place.IsInverse != gate.IsInverse;
        GateInstance instance = new(gate.Definition, [], isInverse, controls, place.Targets[gate.Controls..]);
        if (gate.Definition is CompositeGate composite)
            return TryAddSteps(composite, instance, angles);

        var areKnown = angles.All(angle => angle is KnownReal);
        if (!areKnown && gate.Definition is BuiltinGate { Kind: BuiltinKind.U })
            AddEulerRotations(instance, angles);
        else
            steps.Add(new GateStepWithAngles(instance, angles));
        return areKnown || gate.Definition is BuiltinGate;
    }

    private bool TryAddSteps(CompositeGate composite, GateInstance outer, ImmutableArray<PartialReal> angles)
    {
        foreach (var step in outer.IsInverse ? composite.Steps.Reverse() : composite.Steps)
        {
            var qubits = step.Operands.Select(position => outer.Targets[position]);
            var controls = step.IsConjugating ? [] : outer.Controls;
            if (!TryAdd(step.Gate, outer with { Controls = controls, Targets = [.. qubits] }, angles))
                return false;
        }

        return true;
    }

    /// <summary>U(θ, φ, λ) is exactly P(λ), then Ry(θ), then P(φ).</summary>
    private void AddEulerRotations(GateInstance gate, ImmutableArray<PartialReal> angles)
    {
        List<GateStepWithAngles> rotations =
        [
            new(gate with { Definition = Phase }, [angles[2]]),
            new(gate with { Definition = RotationY }, [angles[0]]),
            new(gate with { Definition = Phase }, [angles[1]]),
        ];
        if (gate.IsInverse)
            rotations.Reverse();
        steps.AddRange(rotations.Where(rotation => rotation.Angles[0] is not KnownReal { Value: 0 }));
    }
}
