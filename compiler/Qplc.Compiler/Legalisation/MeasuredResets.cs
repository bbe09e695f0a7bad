namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Measures a qubit before its reset, unless it is known to be in a basis state. Braket's simulator
/// resets by adding the amplitudes of |0⟩ and |1⟩, which is right only if one of them is zero.
/// Nothing reads the outcomes, so they all go to one bit.
/// <code>
/// cx a, b; reset b    ⇒    cx a, b; unused = measure b; reset b
/// </code>
/// </summary>
internal sealed class MeasuredResets(HashSet<Operation> superposed, Register unused)
{
    private readonly List<ForcedOperation> forced = [];

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        var superposed = SuperposedResets.Find(placed);
        if (superposed.Count == 0)
            return placed;

        MeasuredResets pass = new(superposed, names.NewFlag("unused"));
        Block body = [.. FirstResets(superposed, placed), .. pass.Rewrite(placed.Body)];
        return placed with { Circuit = placed.Circuit.WithForced(pass.forced) with { Body = body } };
    }

    /// <summary>Some path may come to one of these resets, and so to its measurement, with a new qubit.</summary>
    private static IEnumerable<Operation> FirstResets(HashSet<Operation> resets, PlacedCircuit placed)
    {
        var qubits = resets.Select(reset => reset.OwnWires()[0]).Except(placed.InputQubits);
        return qubits.OrderBy(qubit => qubit.Id).Select(qubit => new Allocate([qubit]));
    }

    private Block Rewrite(Block block)
    {
        List<Operation> output = new(block.Length);
        foreach (var operation in block)
        {
            if (operation is Allocate reset && superposed.Contains(reset))
            {
                output.Add(new Readout(reset.Wires[0], unused) { Span = reset.Span });
                forced.Add(new(reset.Span, ForcedCause.SuperposedReset, Measurements: 1, Resets: 0));
            }

            output.Add(operation.WithBlocks(Rewrite));
        }

        return [.. output];
    }
}
