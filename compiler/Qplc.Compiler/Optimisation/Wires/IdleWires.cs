namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>Drops a wire that is released before anything uses it.</summary>
/// <remarks><code>allocate a, b; h a; release b   =>   allocate a; h a</code></remarks>
internal static class IdleWires
{
    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = Walk(unit.Body) };

    private static Block Walk(Block block)
    {
        if (!block.Any(operation => operation is Release or Branch or Loop))
            return block;
        List<Operation> output = [];
        Dictionary<Wire, int> allocatedAt = [];
        HashSet<(int At, Wire Wire)> dropped = [];
        foreach (var operation in block.Select(each => each.WithBlocks(Walk)))
        {
            foreach (var wire in operation is Allocate || allocatedAt.Count > 0 ? operation.AllWires() : [])
            {
                if (operation is Allocate)
                    allocatedAt[wire] = output.Count;
                else if (allocatedAt.Remove(wire, out var at) && operation is Release)
                    dropped.UnionWith([(at, wire), (output.Count, wire)]);
            }

            output.Add(operation);
        }

        ImmutableArray<Wire> Kept(ImmutableArray<Wire> wires, int at) =>
            wires.RemoveAll(wire => dropped.Contains((at, wire)));
        var thinned =
            dropped.Count == 0
                ? output
                : output.Select(
                    (operation, at) =>
                        operation switch
                        {
                            Allocate allocate => allocate with { Wires = Kept(allocate.Wires, at) },
                            Release release => release with { Wires = Kept(release.Wires, at) },
                            _ => operation,
                        }
                );
        return
        [
            .. thinned.Where(operation =>
                operation is not (Allocate { Wires.IsEmpty: true } or Release { Wires.IsEmpty: true })
            ),
        ];
    }
}
