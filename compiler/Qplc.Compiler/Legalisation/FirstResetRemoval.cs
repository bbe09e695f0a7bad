namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Drops the reset before each qubit's first use, for a device that starts every shot in |0⟩. The
/// layout says so, since OpenQASM itself leaves a new qubit undefined.
/// <code>
/// reset q; h q; m = measure q; reset q    ⇒    h q; m = measure q; reset q
/// </code>
/// </summary>
internal static class FirstResetRemoval
{
    public static PlacedCircuit Run(PlacedCircuit placed)
    {
        var circuit = placed.Circuit;
        var used = placed.InputQubits.ToHashSet();
        var body = ImmutableArray.CreateBuilder<Operation>(circuit.Body.Length);
        foreach (var operation in circuit.Body)
        {
            if (operation is Allocate reset && !used.Contains(reset.Wires[0]))
                continue;
            used.UnionWith(operation.AllWires());
            body.Add(operation);
        }

        var layout = circuit.Layout with { OmitsFirstResets = true };
        return placed.WithBody(body.ToImmutable()).WithLayout(layout);
    }
}
