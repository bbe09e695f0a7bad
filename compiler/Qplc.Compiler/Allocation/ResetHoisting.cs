namespace Qplc.Compiler.Allocation;

/// <summary>
/// Resets once, before a branch, what both arms would begin by resetting. Nested arms would otherwise need quadratically many.
/// </summary>
/// <remarks><code>if c { reset q0; h q0 } else { reset q0 }   =>   reset q0; if c { h q0 }</code></remarks>
internal static class ResetHoisting
{
    public static PlacedCircuit Run(PlacedCircuit placed) => placed.With(placed.Body.WithBodies(Walk));

    private static Block Walk(Block block)
    {
        if (!block.Any(operation => operation is Branch or Loop))
            return block;
        List<Operation> output = [];
        foreach (var operation in block.Select(each => each.WithBlocks(Walk)))
        {
            if (operation is not Branch branch || Shared(branch) is not { Count: > 0 } shared)
            {
                output.Add(operation);
                continue;
            }

            output.AddRange(shared.Select(wire => new Allocate([wire]) { Span = branch.Span }));
            if (
                branch.WithBlocks(arm => Without(arm, [.. shared])) is Branch rest
                && rest.Then.Length + rest.Else.Length > 0
            )
                output.Add(rest);
        }

        return [.. output];
    }

    private static List<Wire> Shared(Branch branch) =>
        !branch.Else.Any(operation => operation is Allocate)
            ? []
            : [.. Leading(branch.Then).Intersect(Leading(branch.Else)).OrderBy(wire => wire.Id)];

    private static IEnumerable<Wire> Leading(Block arm)
    {
        HashSet<Wire> touched = [];
        foreach (
            var operation in arm.Take(arm.Index().LastOrDefault(each => each.Item is Allocate).Index + 1)
        )
        {
            foreach (var wire in operation.AllWires().Where(touched.Add).Where(_ => operation is Allocate))
                yield return wire;
        }
    }

    private static Block Without(Block arm, HashSet<Wire> hoisted) =>
        [.. arm.Where(operation => operation is not Allocate reset || !hoisted.Remove(reset.Wires[0]))];
}
