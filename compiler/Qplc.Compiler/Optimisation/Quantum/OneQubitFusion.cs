using Qplc.Compiler.Costs;
using Qplc.Compiler.Synthesis;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>Replaces each run of one-qubit gates on a wire by their product.</summary>
/// <remarks><code>h a; x b; z a; h a   =>   x a; x b</code></remarks>
/// <param name="keepsCliffordT">
/// Whether to leave a run of Clifford and T gates whose product needs arbitrary angles. A
/// fault-tolerant machine could only approximate that product, and its T gates could not be counted.
/// </param>
internal sealed class OneQubitFusion(bool keepsCliffordT)
{
    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = Fuse(unit.Body) };

    public static OptimisationUnit RunKeepingCliffordT(OptimisationUnit unit) =>
        unit with
        {
            Body = new OneQubitFusion(keepsCliffordT: true).FuseBlock(unit.Body),
        };

    /// <summary>Fuses the runs in a block, and in the blocks inside it.</summary>
    public static Block Fuse(Block block) => new OneQubitFusion(keepsCliffordT: false).FuseBlock(block);

    /// <summary>The indices of the gates in each run of two or more.</summary>
    private static List<List<int>> FindRuns(Block block)
    {
        List<List<int>> found = [];
        Dictionary<Wire, List<int>> open = [];
        for (var index = 0; index < block.Length; index++)
        {
            if (block[index] is not Apply { Wires: [var wire] } gate || !CanFuse(gate))
            {
                EndRuns(open, block[index]);
            }
            else if (open.TryGetValue(wire, out var run))
            {
                run.Add(index);
                if (run.Count == 2)
                    found.Add(run);
            }
            else
            {
                open[wire] = [index];
            }
        }

        return found;
    }

    private static bool CanFuse(Apply gate) => gate.HasFixedMatrix && !gate.HasTinyAngle();

    private static void EndRuns(Dictionary<Wire, List<int>> open, Operation operation)
    {
        if (open.Count == 0)
            return;
        foreach (var wire in operation.AllWires())
            open.Remove(wire);
    }

    private static bool IsCliffordT(Apply gate) => GateCost.NonCliffordPart(gate).Rotations == 0;

    private Block FuseBlock(Block block)
    {
        var runs = FindRuns(block);
        if (runs.Count == 0 && block.IsFlat())
            return block;

        Func<Block, Block> fuseInner = FuseBlock;
        var output = new Operation?[block.Length];
        for (var index = 0; index < block.Length; index++)
            output[index] = block[index].WithBlocks(fuseInner);

        foreach (var run in runs)
        {
            if (!TryMultiply(run.ConvertAll(index => (Apply)block[index]), out var product))
                continue;
            foreach (var index in run)
                output[index] = null;
            output[run[0]] = product;
        }

        return [.. output.OfType<Operation>()];
    }

    /// <param name="product">Is null for the identity.</param>
    private bool TryMultiply(List<Apply> gates, out Apply? product)
    {
        var first = gates[0];
        var exact = Unitaries.Compose(gates.Select(gate => StandardMatrices.Of(gate.Gate, gate.Angles)));
        product = OneQubitSynthesis.ToGate(exact, first.Wires[0]);

        var written = Unitaries.Identity(2);
        if (product is not null)
        {
            if (keepsCliffordT && !IsCliffordT(product) && gates.TrueForAll(IsCliffordT))
                return false;
            written = StandardMatrices.Of(product.Gate, product.Angles);
            product = product with { Span = first.Span };
        }

        // The gates may nearly cancel, and what they leave is not rounding.
        return Precision.AgreeUpToPhase(exact, written, gates.Count + 2);
    }
}
