using Naming = System.Collections.Immutable.ImmutableDictionary<
    Qplc.Compiler.Circuits.Wire,
    Qplc.Compiler.Circuits.Wire
>;

namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>
/// Keeps one name for each qubit for as long as it can, so that other passes see its gates
/// together. Renamings are put off until paths must agree: to the end of an else arm, of a loop's
/// body, or of the unit. A swap outside any branch or loop can be put off in the same way.
/// </summary>
/// <remarks><code>
/// h a; rename a -> c; swap c, b; h b   =>   h a; h a; rename a -> b, b -> c
/// </code></remarks>
internal sealed class WireNaming
{
    private readonly NameSupply names;
    private readonly bool renamesSwaps;
    private readonly List<Operation> output = [];

    /// <summary>The output's name for each wire of the input. One that is absent keeps its own.</summary>
    private Naming naming;

    /// <summary>The wires whose names may differ from those at the start of the block.</summary>
    private readonly HashSet<Wire> renamed = [];

    private bool reachesEnd = true;

    /// <summary>An instance rewrites one block.</summary>
    private WireNaming(NameSupply names, Naming start, bool renamesSwaps)
    {
        this.names = names;
        this.renamesSwaps = renamesSwaps;
        naming = start;
    }

    /// <param name="outputs">The wires that must have their own names again at the end.</param>
    public static OptimisationUnit Run(
        OptimisationUnit unit,
        ImmutableArray<Wire> outputs,
        NameSupply names,
        bool renamesSwaps
    )
    {
        if (!unit.Body.HoldsAnywhere(OperationKinds.Rename | OperationKinds.Swap))
            return unit;

        var pass = new WireNaming(names, Naming.Empty, renamesSwaps);
        pass.RewriteBlock(unit.Body);
        if (pass.reachesEnd)
            pass.EmitRename(outputs.Select(wire => (pass.NameOf(wire), wire)));
        return unit with { Body = [.. pass.output] };
    }

    private void RewriteBlock(Block block)
    {
        foreach (var operation in block)
        {
            RewriteOperation(operation);
            if (!reachesEnd)
                return;
        }
    }

    private void RewriteOperation(Operation operation)
    {
        switch (operation)
        {
            case Rename rename:
                Absorb(rename.Pairs);
                break;
            case Apply { Gate: StandardGate.Swap, Wires: [var a, var b] } when renamesSwaps:
                Absorb([(a, b), (b, a)]);
                break;
            case Apply or Fence or Readout or Indexed or Assign:
                output.Add(operation.WithWires(NameOf));
                break;
            case Allocate allocate:
                output.Add(allocate with { Wires = Introduce(allocate.Wires) });
                break;
            case Release release:
                output.Add(release.WithWires(NameOf));
                Forget(release.Wires);
                break;
            case Invoke call:
                RewriteCall(call);
                break;
            case Branch branch:
                RewriteBranch(branch);
                break;
            case Loop loop:
                RewriteLoop(loop);
                break;
            case Stop:
                output.Add(operation);
                reachesEnd = false;
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void RewriteCall(Invoke call)
    {
        var inputs = ImmutableArray.CreateRange(call.Inputs, NameOf);
        Forget(call.Inputs);
        var outputs = Introduce(call.Outputs);
        output.Add(call with { Inputs = inputs, Outputs = outputs });
    }

    private void RewriteBranch(Branch branch)
    {
        var then = RewriteNested(branch.Then);
        var otherwise = RewriteNested(branch.Else);
        if (then.reachesEnd && otherwise.reachesEnd)
            otherwise.EmitRenameTo(then.naming, then.renamed.Union(otherwise.renamed));

        output.Add(branch with { Then = [.. then.output], Else = [.. otherwise.output] });
        ContinueFrom(then.reachesEnd ? then : otherwise);
        reachesEnd = then.reachesEnd || otherwise.reachesEnd;
    }

    private void ContinueFrom(WireNaming arm)
    {
        renamed.UnionWith(arm.renamed.Where(wire => arm.NameOf(wire) != NameOf(wire)));
        naming = arm.naming;
    }

    private void RewriteLoop(Loop loop)
    {
        var body = RewriteNested(loop.Body);
        if (body.reachesEnd)
            body.EmitRenameTo(naming, body.renamed);
        output.Add(loop with { Body = [.. body.output] });
    }

    private WireNaming RewriteNested(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(RewriteNested, block);

        // Here a renaming would have to be undone at the end of the block, which costs the swap again.
        var nested = new WireNaming(names, naming, renamesSwaps: false);
        nested.RewriteBlock(block);
        return nested;
    }

    private Wire NameOf(Wire wire) => naming.GetValueOrDefault(wire, wire);

    /// <summary>Records a renaming, and emits nothing.</summary>
    private void Absorb(ImmutableArray<(Wire From, Wire To)> pairs)
    {
        var next = naming.ToBuilder();
        next.RemoveRange(pairs.Select(pair => pair.From));
        foreach (var (from, to) in pairs)
        {
            next[to] = NameOf(from);
            renamed.Add(from);
            renamed.Add(to);
        }

        naming = next.ToImmutable();
    }

    private void Forget(ImmutableArray<Wire> wires)
    {
        naming = naming.RemoveRange(wires);
        renamed.UnionWith(wires);
    }

    /// <summary>A new wire gets a fresh name, because another qubit may still go by its old one.</summary>
    private ImmutableArray<Wire> Introduce(ImmutableArray<Wire> wires)
    {
        var fresh = ImmutableArray.CreateRange(wires, _ => names.NewWire());
        naming = naming.SetItems(wires.Zip(fresh, KeyValuePair.Create));
        renamed.UnionWith(wires);
        return fresh;
    }

    /// <param name="candidates">Include every wire on which the two namings differ.</param>
    private void EmitRenameTo(Naming wanted, IEnumerable<Wire> candidates)
    {
        var wires = candidates.OrderBy(wire => wire.Id);
        EmitRename(wires.Select(wire => (NameOf(wire), wanted.GetValueOrDefault(wire, wire))));
    }

    private void EmitRename(IEnumerable<(Wire From, Wire To)> pairs)
    {
        var moves = pairs.Where(pair => pair.From != pair.To).ToImmutableArray();
        if (!moves.IsEmpty)
            output.Add(new Rename(moves));
    }
}
