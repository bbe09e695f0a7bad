namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Finds the wires on which a phase flip could never be observed, whatever state they are in and
/// whatever Pauli errors follow. It pushes a Z error forward in thought, by walking backwards: the
/// error is harmless if it only ever reaches measurements and releases.
/// </summary>
internal sealed class PhaseBlindness
{
    /// <summary>At the point that the walk has reached. An output is never among them.</summary>
    private readonly HashSet<Wire> blind = [];

    /// <summary>For each operation, whether it is a <c>cx</c> whose control is blind after it.</summary>
    public static bool[] FindBlindControls(Block block)
    {
        PhaseBlindness walk = new();
        var found = new bool[block.Length];
        for (var index = block.Length - 1; index >= 0; index--)
        {
            if (block[index] is Apply { Gate: StandardGate.CX } cnot)
                found[index] = walk.blind.Contains(cnot.Wires[0]);
            walk.StepBack(block[index]);
        }

        return found;
    }

    /// <summary>Whether a Z on this wire passes through the gate unchanged, up to a sign.</summary>
    private static bool PassesPhaseFlip(Apply gate, Wire wire) =>
        gate.Gate is StandardGate.X or StandardGate.Y || gate.Axis(wire) == StandardGate.Z;

    private static bool PassesAllPhaseFlips(Operation operation) =>
        operation is Apply gate && gate.Wires.All(wire => PassesPhaseFlip(gate, wire));

    private void StepBack(Operation operation)
    {
        switch (operation)
        {
            case Readout or Release:
                blind.UnionWith(operation.OwnWires());
                break;
            case Apply { Gate: StandardGate.CX, Wires: [var control, var target] }:
                // A Z on the target spreads to the control.
                if (!blind.Contains(control))
                    blind.Remove(target);
                break;
            case Apply gate:
                blind.ExceptWith(gate.Wires.Where(wire => !PassesPhaseFlip(gate, wire)));
                break;
            case Branch branch when branch.Then.Concat(branch.Else).All(PassesAllPhaseFlips):
            case Fence or Assign or Stop:
                break;
            case Allocate or Rename or Indexed or Invoke or Branch or Loop:
                blind.ExceptWith(operation.AllWires());
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }
}
