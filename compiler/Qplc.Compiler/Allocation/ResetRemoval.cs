namespace Qplc.Compiler.Allocation;

/// <summary>Drops the reset of a qubit that nothing has touched since its last one.</summary>
/// <remarks><code>reset q0; if c { reset q0; h q0 }   =>   reset q0; if c { h q0 }</code></remarks>
internal static class ResetRemoval
{
    public static PlacedCircuit Run(PlacedCircuit placed) => placed.With(Walk(placed.Body, []));

    /// <summary><paramref name="clean"/> is left with what is still clean on every path.</summary>
    private static Block Walk(Block block, HashSet<Wire> clean)
    {
        var output = ImmutableArray.CreateBuilder<Operation>(block.Length);
        foreach (var operation in block)
        {
            if (operation is Allocate reset)
            {
                if (clean.Add(reset.Wires[0]))
                    output.Add(reset);
            }
            else if (operation is Branch or Loop)
            {
                if (
                    WalkInside(operation, clean)
                    is var walked
                        and not Branch { Then.IsEmpty: true, Else.IsEmpty: true }
                )
                    output.Add(walked);
            }
            else
            {
                output.Add(operation);
                foreach (var wire in operation is Readout ? [] : operation.OwnWires())
                    clean.Remove(wire);
            }
        }

        return output.DrainToImmutable();
    }

    private static Operation WalkInside(Operation operation, HashSet<Wire> clean)
    {
        var touched = operation.AllWires();
        List<HashSet<Wire>> ends = [];
        var walked = operation.WithBlocks(arm =>
        {
            ends.Add(operation is Loop ? [] : [.. touched.Where(clean.Contains)]);
            return Walk(arm, ends[^1]);
        });
        clean.ExceptWith(touched);
        clean.UnionWith(operation is Loop ? [] : ends[0].Intersect(ends[1]));
        return walked;
    }
}
