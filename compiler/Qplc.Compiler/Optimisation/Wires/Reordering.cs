namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>
/// Reorders operations so that qubits are allocated late and released early. It cuts each block
/// into regions that nothing may leave, and keeps the <see cref="Scheduler"/>'s order for a region
/// if that has fewer qubits live at once.
/// </summary>
/// <remarks><code>
/// allocate a, b; h a; h b; measure a; release a; ..
///   =>   allocate a; h a; measure a; release a; allocate b; h b; ..
/// </code></remarks>
/// <param name="commutesGates">Whether gates that commute may change places on a wire.</param>
internal sealed class Reordering(bool commutesGates)
{
    private readonly Footprints footprints = new();

    public static OptimisationUnit Run(OptimisationUnit unit) =>
        new Reordering(commutesGates: true).Rewrite(unit);

    public static OptimisationUnit RunKeepingWireOrder(OptimisationUnit unit) =>
        new Reordering(commutesGates: false).Rewrite(unit);

    private OptimisationUnit Rewrite(OptimisationUnit unit) => unit with { Body = RewriteBlock(unit.Body) };

    private Block RewriteBlock(Block block)
    {
        List<Operation> output = [];
        List<Operation> region = [];
        foreach (var original in block)
        {
            var operation = original.WithBlocks(RewriteBlock);
            if (!EndsRegion(operation))
            {
                AddInPieces(region, operation);
                continue;
            }

            output.AddRange(BestOrder(region));
            output.Add(operation);
            region.Clear();
        }

        output.AddRange(BestOrder(region));
        return [.. output];
    }

    /// <summary>
    /// What follows a stop may rely on its not having happened, and a loop may never end. A call
    /// may hold either.
    /// </summary>
    private bool EndsRegion(Operation operation)
    {
        if (operation is Branch)
            return footprints.Of(operation).MayNotEnd;
        return operation is Stop or Loop or Invoke;
    }

    /// <summary>Splits an operation into pieces that can move independently.</summary>
    private static void AddInPieces(List<Operation> region, Operation operation)
    {
        switch (operation)
        {
            case Allocate allocate:
                foreach (var wire in allocate.Wires)
                    region.Add(allocate with { Wires = [wire] });
                break;
            case Release release:
                foreach (var wire in release.Wires)
                    region.Add(release with { Wires = [wire] });
                break;
            case Branch branch when HoldsOnlyGates(branch):
                foreach (var gate in branch.Then)
                    region.Add(branch with { Then = [gate], Else = [] });
                foreach (var gate in branch.Else)
                    region.Add(branch with { Then = [], Else = [gate] });
                break;
            case Apply or Fence or Readout or Assign or Rename or Indexed or Branch:
                region.Add(operation);
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private static bool HoldsOnlyGates(Branch branch) =>
        branch.Then.Concat(branch.Else).All(operation => operation is Apply);

    private List<Operation> BestOrder(List<Operation> region)
    {
        if (!region.Exists(operation => operation is Allocate))
            return region;

        var scheduled = Scheduler.Schedule(region, new DependencyGraph(region, commutesGates, footprints));
        return PeakQubits(scheduled) < PeakQubits(region) ? scheduled : region;
    }

    /// <summary>The most qubits that are live at once, beyond those live at the start.</summary>
    private static int PeakQubits(List<Operation> region)
    {
        var live = 0;
        var peak = 0;
        foreach (var operation in region)
        {
            if (operation is Allocate)
                live++;
            else if (operation is Release)
                live--;
            peak = Math.Max(peak, live);
        }

        return peak;
    }
}
