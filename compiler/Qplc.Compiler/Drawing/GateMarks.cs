namespace Qplc.Compiler.Drawing;

/// <summary>Chooses the textbook's symbol for each qubit of a gate.</summary>
internal static class GateMarks
{
    /// <param name="label">Names the gate that is left once its controls have been taken off.</param>
    public static List<Mark> Of(Apply gate, Func<Apply, string> label)
    {
        var bare = WithoutControls(gate);
        var controls = gate.Wires[..^bare.Wires.Length];
        var kind = TargetKind(bare.Gate, isControlled: !controls.IsEmpty);
        return
        [
            .. controls.Select(wire => new Mark(wire.Id, MarkKind.Control)),
            .. bare.Wires.Select(wire => new Mark(wire.Id, kind, label(bare))),
        ];
    }

    /// <summary>A gate's controls are its first wires.</summary>
    public static Apply WithoutControls(Apply gate)
    {
        while (gate.IsControlledBy(gate.Wires[0]))
            gate = gate.WithoutControl(gate.Wires[0]);
        return gate;
    }

    private static MarkKind TargetKind(StandardGate gate, bool isControlled) =>
        gate switch
        {
            StandardGate.Swap => MarkKind.Cross,
            StandardGate.X when isControlled => MarkKind.Target,
            StandardGate.Z when isControlled => MarkKind.Control,
            _ => MarkKind.Box,
        };
}
