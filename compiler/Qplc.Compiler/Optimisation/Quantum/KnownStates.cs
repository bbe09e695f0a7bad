namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Follows the wires that are in a known basis state, which decide the gates that they control and their own measurements.
/// </summary>
/// <remarks><code>allocate a; x a; cx a, b; m = measure a   =>   allocate a; x a; x b; m = true</code></remarks>
internal sealed class KnownStates(Dictionary<Wire, bool> known)
{
    public static OptimisationUnit Run(OptimisationUnit unit) =>
        unit with
        {
            Body = new KnownStates([]).Walk(unit.Body),
        };

    private Block Walk(Block block)
    {
        var output = ImmutableArray.CreateBuilder<Operation>(block.Length);
        foreach (var operation in block)
        {
            if (Step(operation) is { } kept)
                output.Add(kept);
        }

        return output.DrainToImmutable();
    }

    private Operation? Step(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                return Step(gate);
            case Allocate allocate:
                foreach (var wire in allocate.Wires)
                    known[wire] = false;
                return operation;
            case Readout readout:
                return known.TryGetValue(readout.Wire, out var value)
                    ? new Assign(readout.Flag, new Truth(value)) { Span = readout.Span }
                    : operation;
            case Release release:
                var areClean =
                    release.Wires.Count(wire => known.Remove(wire, out var isOne) && !isOne)
                    == release.Wires.Length;
                return areClean ? release with { AreClean = true } : operation;
            case Branch or Loop:
                return StepInside(operation);
            default:
                Forget(operation.OwnWires());
                return operation;
        }
    }

    private Operation StepInside(Operation operation)
    {
        var touched = known.Count == 0 ? [] : operation.AllWires().Where(known.ContainsKey).ToList();
        List<Dictionary<Wire, bool>> ends = [];
        var walked = operation.WithBlocks(arm =>
        {
            ends.Add(operation is Loop ? [] : touched.ToDictionary(wire => wire, wire => known[wire]));
            return new KnownStates(ends[^1]).Walk(arm);
        });
        Forget(touched);
        foreach (var (wire, value) in operation is Loop ? [] : ends[0].Intersect(ends[1]))
            known[wire] = value;
        return walked;
    }

    private Apply? Step(Apply gate)
    {
        foreach (var wire in gate.Wires)
        {
            if (!known.TryGetValue(wire, out var isOne))
                continue;
            if (gate.IsControlledBy(wire))
                return isOne ? Step(gate.Without(wire)) : null;
            if (gate.Wires.Length == 1 && gate.Axis(wire) == StandardGate.Z)
                return null;
            if (gate.Gate is StandardGate.X or StandardGate.Y)
            {
                known[wire] = !isOne;
                return gate;
            }
        }

        foreach (var wire in gate.Wires)
            known.Remove(wire);
        return gate;
    }

    private void Forget(IEnumerable<Wire> wires)
    {
        foreach (var wire in wires)
            known.Remove(wire);
    }
}
