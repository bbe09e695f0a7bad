namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Constant propagation for qubits. A wire that is known to be in |0⟩ or |1⟩ decides the gates
/// that it controls, and the outcome of its own measurement.
/// </summary>
/// <remarks><code>
/// allocate a; x a; cx a, b; m = measure a   =>   allocate a; x a; x b; m = true
/// </code></remarks>
internal sealed class KnownStates
{
    /// <summary>For each wire that is in a basis state, whether that is |1⟩.</summary>
    private readonly Dictionary<Wire, bool> known = [];

    public static OptimisationUnit Run(OptimisationUnit unit)
    {
        var pass = new KnownStates();
        return unit with { Body = pass.RewriteBlock(unit.Body) };
    }

    private Block RewriteBlock(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(RewriteBlock, block);

        var output = ImmutableArray.CreateBuilder<Operation>(block.Length);
        foreach (var operation in block)
        {
            if (RewriteOperation(operation) is { } kept)
                output.Add(kept);
        }

        return output.DrainToImmutable();
    }

    /// <summary>Returns null for an operation that does nothing.</summary>
    private Operation? RewriteOperation(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                return RewriteGate(gate);
            case Allocate allocate:
                foreach (var wire in allocate.Wires)
                    known[wire] = false;
                return allocate;
            case Readout readout:
                return RewriteReadout(readout);
            case Release release:
                return RewriteRelease(release);
            case Branch branch:
                return RewriteBranch(branch);
            case Loop loop:
                return RewriteLoop(loop);
            case Fence or Rename or Indexed or Invoke or Assign or Stop:
                Forget(operation.OwnWires());
                return operation;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private Apply? RewriteGate(Apply gate)
    {
        foreach (var wire in gate.Wires)
        {
            if (!known.TryGetValue(wire, out var isOne))
                continue;
            if (gate.IsControlledBy(wire))
                return isOne ? RewriteGate(gate.WithoutControl(wire)) : null;

            // On a basis state, a diagonal gate is a global phase.
            if (gate.Wires.Length == 1 && gate.Axis(wire) == StandardGate.Z)
                return null;
            if (gate.Gate is StandardGate.X or StandardGate.Y)
            {
                known[wire] = !isOne;
                return gate;
            }
        }

        Forget(gate.Wires);
        return gate;
    }

    private Operation RewriteReadout(Readout readout)
    {
        if (!known.TryGetValue(readout.Wire, out var isOne))
            return readout;
        return new Assign(readout.Flag, Condition.Of(isOne)) { Span = readout.Span };
    }

    private Release RewriteRelease(Release release)
    {
        var areClean = release.Wires.All(IsKnownZero);
        Forget(release.Wires);
        if (!areClean)
            return release;
        return release with { AreClean = true };
    }

    private Branch RewriteBranch(Branch branch)
    {
        var touched = KnownWiresOf(branch);
        var inThen = CopyFor(touched);
        var inElse = CopyFor(touched);
        var then = inThen.RewriteBlock(branch.Then);
        var otherwise = inElse.RewriteBlock(branch.Else);

        Forget(touched);
        foreach (var (wire, isOne) in inThen.known.Intersect(inElse.known))
            known[wire] = isOne;
        return branch with { Then = then, Else = otherwise };
    }

    /// <summary>A body starts with nothing known, since an earlier iteration may have run.</summary>
    private Loop RewriteLoop(Loop loop)
    {
        Forget(KnownWiresOf(loop));
        return loop with { Body = new KnownStates().RewriteBlock(loop.Body) };
    }

    private ImmutableArray<Wire> KnownWiresOf(Operation operation)
    {
        if (known.Count == 0)
            return [];
        return operation.AllWires().RemoveAll(wire => !known.ContainsKey(wire));
    }

    /// <summary>Copies only the wires that an arm touches, which keeps the pass linear.</summary>
    private KnownStates CopyFor(ImmutableArray<Wire> wires)
    {
        var copy = new KnownStates();
        foreach (var wire in wires)
            copy.known[wire] = known[wire];
        return copy;
    }

    private bool IsKnownZero(Wire wire) => known.TryGetValue(wire, out var isOne) && !isOne;

    private void Forget(ImmutableArray<Wire> wires)
    {
        foreach (var wire in wires)
            known.Remove(wire);
    }
}
