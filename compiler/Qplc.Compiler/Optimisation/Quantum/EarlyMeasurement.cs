namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Works backwards from each measurement and discard. It drops a gate that no outcome can show.
/// It also measures a control before its gates, which then become classically conditioned, as in
/// Griffiths and Niu's semiclassical Fourier transform.
/// </summary>
/// <remarks><code>
/// cp(t) a, b; s a; m = measure a; h c; release a, c
///   =>   m = measure a; release a; if m { p(t) b }; release c
/// </code></remarks>
/// <param name="readRegisters">The registers that anything in the unit reads.</param>
internal sealed class EarlyMeasurement(NameSupply names, HashSet<Register> readRegisters)
{
    /// <summary>The output, last operation first. One that has moved earlier leaves a null.</summary>
    private readonly List<Operation?> reversed = [];

    /// <summary>
    /// The wires to which nothing happens from here on, except perhaps a measurement and then
    /// their release. A flushed entry becomes null, because removing it would take linear time.
    /// </summary>
    private readonly OrderedDictionary<Wire, PendingMeasurement?> pending = [];

    public static OptimisationUnit Run(OptimisationUnit unit, NameSupply names)
    {
        if (!unit.Body.Descendants().Any(operation => operation is Release))
            return unit;

        var readRegisters = unit.Body.Descendants().SelectMany(RegisterUse.Reads).ToHashSet();
        readRegisters.UnionWith(unit.Results.SelectMany(RegisterUse.Reads));
        var pass = new EarlyMeasurement(names, readRegisters);
        return unit with { Body = pass.RewriteBlock(unit.Body) };
    }

    private Block RewriteBlock(Block block)
    {
        for (var index = block.Length - 1; index >= 0; index--)
            Visit(block[index]);
        foreach (var wire in pending.Keys.ToList())
            Flush(wire);

        reversed.Reverse();
        return [.. reversed.OfType<Operation>()];
    }

    private Block RewriteNested(Block block) =>
        new EarlyMeasurement(names, readRegisters).RewriteBlock(block);

    private void Visit(Operation operation)
    {
        switch (operation)
        {
            case Apply gate when !TouchesPendingWire(gate):
                reversed.Add(gate);
                break;
            case Apply:
            case Branch when HoldsOnlyGates(operation):
                VisitGates(operation);
                break;
            case Release { AreClean: false } release:
                VisitDiscard(release);
                break;
            case Readout readout when PendingOn(readout.Wire) is { IsObserved: false } measurement:
                VisitLastReadout(readout, measurement);
                break;
            case Allocate or Release or Rename or Readout or Assign or Indexed:
            case Branch or Loop or Stop or Invoke or Fence:
                foreach (var wire in operation.AllWires())
                    Flush(wire);
                reversed.Add(operation.WithBlocks(RewriteNested));
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private static bool HoldsOnlyGates(Operation branch) =>
        RegisterUse.SelfAndDescendants(branch).All(part => part is Apply or Branch);

    /// <summary>Each wire gets a release of its own, so that it can move by itself.</summary>
    private void VisitDiscard(Release release)
    {
        foreach (var wire in release.Wires.Reverse())
        {
            pending[wire] = new PendingMeasurement(releaseIndex: reversed.Count);
            if (release.Wires.Length == 1)
                reversed.Add(release);
            else
                reversed.Add(release with { Wires = [wire] });
        }
    }

    private void VisitLastReadout(Readout readout, PendingMeasurement measurement)
    {
        // Just before a discard, a measurement whose outcome nothing reads has no effect.
        if (!readRegisters.Contains(readout.Flag))
            return;

        measurement.Readout = readout;
        measurement.ReadoutIndex = reversed.Count;
        reversed.Add(readout);
    }

    /// <summary>Visits a gate, or a branch that holds nothing but gates.</summary>
    private void VisitGates(Operation operation)
    {
        var gates = RegisterUse.SelfAndDescendants(operation).OfType<Apply>().ToList();
        foreach (var wire in gates.SelectMany(BlockedWires).Distinct())
        {
            // On a wire that is only discarded, the gates may yet go. Several go all or none.
            var isObserved = PendingOn(wire) is { IsObserved: true };
            if (isObserved || (gates.Count > 1 && !gates.All(IsUnobservable)))
                Flush(wire);
        }

        var rewritten = RewriteGates([operation]);
        foreach (var wire in rewritten.SelectMany(kept => kept.AllWires()))
            Flush(wire);
        reversed.AddRange(rewritten);
    }

    /// <summary>The wires of a gate whose measurement cannot move in front of it.</summary>
    private static IEnumerable<Wire> BlockedWires(Apply gate)
    {
        if (gate.Wires.Length > 1)
            return gate.Wires.Where(wire => !gate.IsControlledBy(wire));
        return gate.Wires.Where(wire => gate.Axis(wire) != StandardGate.Z);
    }

    private Block RewriteGates(Block block)
    {
        List<Operation> output = [];
        foreach (var operation in block)
        {
            if (operation is Apply gate)
                output.AddRange(RewriteGate(gate));
            else
                output.Add(operation.WithBlocks(RewriteGates));
        }

        return [.. output];
    }

    private Block RewriteGate(Apply gate)
    {
        if (IsUnobservable(gate))
            return [];

        foreach (var wire in gate.Wires)
        {
            if (PendingOn(wire) is not { } measurement || !gate.IsControlledBy(wire))
                continue;

            var outcome = MoveEarlier(measurement);
            var conditioned = RewriteGate(gate.WithoutControl(wire));
            return [new Branch(outcome.IsSet, conditioned, []) { Span = gate.Span }];
        }

        return [gate];
    }

    /// <summary>Whether each wire is about to be discarded, or measured in a basis that the gate keeps.</summary>
    private bool IsUnobservable(Apply gate)
    {
        foreach (var wire in gate.Wires)
        {
            if (PendingOn(wire) is not { } measurement)
                return false;
            if (measurement.IsObserved && gate.Axis(wire) != StandardGate.Z)
                return false;
        }

        return true;
    }

    /// <summary>
    /// Takes a wire's measurement and release out of the output, until <see cref="Flush"/> puts
    /// them back. Returns the flag that will hold the outcome.
    /// </summary>
    private Register MoveEarlier(PendingMeasurement measurement)
    {
        if (measurement.EarlyFlag is { } existing)
            return existing;

        // The original flag may be in use until the original measurement, so it is written there.
        var flag = names.NewFlag(measurement.Readout?.Flag.Hint ?? "");
        if (measurement.Readout is { } readout)
        {
            var copy = new Assign(readout.Flag, flag.IsSet) { Span = readout.Span };
            reversed[measurement.ReadoutIndex] = copy;
        }

        reversed[measurement.ReleaseIndex] = null;
        measurement.EarlyFlag = flag;
        readRegisters.Add(flag);
        return flag;
    }

    /// <summary>Stops a wire's measurement from moving further, and emits it if it has moved.</summary>
    private void Flush(Wire wire)
    {
        if (PendingOn(wire) is not { } measurement)
            return;

        pending[wire] = null;
        if (measurement.EarlyFlag is not { } flag)
            return;

        var span = measurement.Readout?.Span ?? default;
        reversed.Add(new Release([wire], AreClean: false));
        reversed.Add(new Readout(wire, flag) { Span = span });
    }

    private PendingMeasurement? PendingOn(Wire wire) => pending.GetValueOrDefault(wire);

    private bool TouchesPendingWire(Apply gate)
    {
        foreach (var wire in gate.Wires)
        {
            if (PendingOn(wire) is not null)
                return true;
        }

        return false;
    }

    /// <summary>
    /// The end of a wire's life. A discard counts as a measurement whose outcome nothing reads.
    /// The indices are into <see cref="reversed"/>.
    /// </summary>
    private sealed class PendingMeasurement(int releaseIndex)
    {
        public int ReleaseIndex { get; } = releaseIndex;

        /// <summary>The input's measurement, or null if the wire is only discarded.</summary>
        public Readout? Readout { get; set; }

        public int ReadoutIndex { get; set; }

        /// <summary>The flag that receives the outcome, once the measurement has moved.</summary>
        public Register? EarlyFlag { get; set; }

        /// <summary>Whether anything reads the outcome.</summary>
        public bool IsObserved => Readout is not null || EarlyFlag is not null;
    }
}
