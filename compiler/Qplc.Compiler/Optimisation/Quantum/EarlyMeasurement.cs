namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Works back from each measurement and discard. A gate goes when no outcome can show it, and a control that is next measured or
/// discarded is measured first, so that its gates become classically conditioned (Griffiths and Niu).
/// </summary>
/// <remarks><code>
/// cp(t) a, b; s a; m = measure a; h c; release a, c
///   =>   m = measure a; release a; if m { p(t) b }; release c
/// </code></remarks>
internal sealed class EarlyMeasurement(NameSupply names, HashSet<Register> read)
{
    /// <summary>The block so far, last operation first.</summary>
    private readonly List<Operation?> reversed = [];

    /// <summary>The wires to which nothing happens from here on but perhaps a measurement, and then their release.</summary>
    private readonly OrderedDictionary<Wire, Fate?> fates = [];

    public static OptimisationUnit Run(OptimisationUnit unit, NameSupply names)
    {
        if (!unit.Body.Descendants().Any(operation => operation is Release))
            return unit;
        var read = unit
            .Body.Descendants()
            .SelectMany(RegisterUse.Reads)
            .Concat(unit.Results.SelectMany(RegisterUse.Reads))
            .ToHashSet();
        return unit with { Body = new EarlyMeasurement(names, read).Walk(unit.Body) };
    }

    private Fate? FateOf(Wire wire) => fates.GetValueOrDefault(wire);

    private bool HasFate(ImmutableArray<Wire> wires)
    {
        foreach (var wire in wires)
        {
            if (FateOf(wire) is not null)
                return true;
        }

        return false;
    }

    private Block Walk(Block block)
    {
        for (var i = block.Length - 1; i >= 0; i--)
            Step(block[i]);
        foreach (var wire in fates.Keys.ToList())
            Settle(wire);
        return [.. Enumerable.Reverse(reversed).OfType<Operation>()];
    }

    private void Step(Operation operation)
    {
        switch (operation)
        {
            case Release { AreClean: false } release:
                foreach (var wire in release.Wires.Reverse())
                {
                    fates[wire] = new(reversed.Count);
                    reversed.Add(release.Wires.Length == 1 ? release : release with { Wires = [wire] });
                }

                break;
            case Readout readout when FateOf(readout.Wire) is { IsMeasured: false } fate:
                fate.ReadoutAt = read.Contains(readout.Flag) ? reversed.Count : null;
                reversed.Add(fate.IsMeasured ? readout : null);
                break;
            case Apply gate when !HasFate(gate.Wires):
                reversed.Add(gate);
                break;
            case Apply or Branch when RegisterUse.Within(operation).All(inner => inner is Apply or Branch):
                StepGates(operation);
                break;
            default:
                foreach (var wire in operation.AllWires())
                    Settle(wire);
                reversed.Add(operation.WithBlocks(arm => new EarlyMeasurement(names, read).Walk(arm)));
                break;
        }
    }

    /// <summary>A gate, or a branch of nothing but gates.</summary>
    private void StepGates(Operation operation)
    {
        // What acts on a wire in another basis must come before its measurement. On a wire that is only discarded it may yet go.
        var gates = RegisterUse.Within(operation).OfType<Apply>().ToList();
        var turned = gates
            .SelectMany(gate =>
                gate.Wires.Where(wire =>
                    gate.Wires.Length > 1 ? !gate.IsControlledBy(wire) : gate.Axis(wire) != StandardGate.Z
                )
            )
            .ToHashSet();
        foreach (
            var wire in turned.Where(wire =>
                FateOf(wire) is { IsMeasured: true } || (gates.Count > 1 && !gates.All(IsUnseen))
            )
        )
            Settle(wire);
        var rewritten = Rewrite([operation]);
        foreach (var wire in rewritten.SelectMany(kept => kept.AllWires()))
            Settle(wire);
        reversed.AddRange(rewritten);
    }

    private bool IsUnseen(Apply gate) =>
        gate.Wires.All(wire =>
            FateOf(wire) is { } fate && (!fate.IsMeasured || gate.Axis(wire) == StandardGate.Z)
        );

    private Block Rewrite(Block block) =>
        [
            .. block.SelectMany(operation =>
                operation is Apply gate ? Rewrite(gate) : [operation.WithBlocks(Rewrite)]
            ),
        ];

    private Block Rewrite(Apply gate)
    {
        if (IsUnseen(gate))
            return [];
        foreach (var wire in gate.Wires.Where(wire => FateOf(wire) is not null && gate.IsControlledBy(wire)))
            return
            [
                new Branch(Lift(FateOf(wire)!).IsSet, Rewrite(gate.Without(wire)), []) { Span = gate.Span },
            ];
        return [gate];
    }

    /// <summary>Takes a wire's measurement and release from where they were, until <see cref="Settle"/> puts them back.</summary>
    private Register Lift(Fate fate)
    {
        if (fate.Early is { } lifted)
            return lifted;
        var readout = fate.ReadoutAt is { } at ? (Readout)reversed[at]! : null;
        (fate.Early, fate.Readout, reversed[fate.ReleaseAt]) = (
            names.NewFlag(readout?.Flag.Hint ?? ""),
            readout,
            null
        );
        read.Add(fate.Early);
        if (readout is not null)
            reversed[fate.ReadoutAt!.Value] = new Assign(readout.Flag, fate.Early.IsSet)
            {
                Span = readout.Span,
            };
        return fate.Early;
    }

    private void Settle(Wire wire)
    {
        if (FateOf(wire) is { Early: { } flag } fate)
            reversed.AddRange([
                new Release([wire], AreClean: false),
                new Readout(wire, flag) { Span = fate.Readout?.Span ?? default },
            ]);
        if (fates.ContainsKey(wire))
            fates[wire] = null;
    }

    private sealed class Fate(int releaseAt)
    {
        public int ReleaseAt { get; } = releaseAt;

        public int? ReadoutAt { get; set; }

        public Readout? Readout { get; set; }

        /// <summary>The flag of the measurement, once it has been lifted.</summary>
        public Register? Early { get; set; }

        public bool IsMeasured => ReadoutAt is not null || Early is not null;
    }
}
