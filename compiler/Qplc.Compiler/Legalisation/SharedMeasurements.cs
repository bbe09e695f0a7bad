namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Takes a measurement out of a branch if both arms make it. Some targets cannot measure in a
/// branch at all, and on others only a measurement that every run makes can write the result.
/// <code>
/// if c { h q; a = measure q } else { b = measure q }
///     ⇒    t = c; if t { h q }; m = measure q; if t { a = m } else { b = m }
/// </code>
/// </summary>
internal sealed class SharedMeasurements(NameSupply names)
{
    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names) =>
        placed.WithBody(new SharedMeasurements(names).Rewrite(placed.Body));

    /// <summary>The positions in each arm of measurements of the same qubit, in order in both.</summary>
    private static List<(int InThen, int InElse)> Match(Branch branch)
    {
        var candidates = Readouts(branch.Else).ToLookup(entry => entry.Qubit, entry => entry.At);
        List<(int InThen, int InElse)> pairs = [];
        var last = -1;
        foreach (var (position, qubit) in Readouts(branch.Then))
        {
            var partner = candidates[qubit].FirstOrDefault(at => at > last, defaultValue: -1);
            if (partner < 0)
                continue;
            pairs.Add((position, partner));
            last = partner;
        }

        return pairs;
    }

    private static IEnumerable<(int At, Wire Qubit)> Readouts(Block arm)
    {
        foreach (var (position, operation) in arm.Index())
        {
            if (operation is Readout readout)
                yield return (position, readout.Wire);
        }
    }

    private static Assign CopyOutcome(Readout original, Register outcome) =>
        new(original.Flag, outcome.IsSet) { Span = original.Span };

    private Block Rewrite(Block block)
    {
        if (block.IsFlat())
            return block;

        List<Operation> output = [];
        foreach (var operation in block)
        {
            // Inner branches go first, so that a measurement can rise through several levels.
            var rewritten = operation.WithBlocks(Rewrite);
            if (rewritten is Branch branch && Match(branch) is { Count: > 0 } pairs)
                Split(branch, pairs, output);
            else
                output.Add(rewritten);
        }

        return [.. output];
    }

    private void Split(Branch branch, List<(int InThen, int InElse)> pairs, List<Operation> output)
    {
        // The arms may change what the condition reads.
        var taken = names.NewFlag("taken");
        output.Add(new Assign(taken, branch.Condition) { Span = branch.Span });

        var then = branch.Then.ToArray();
        var otherwise = branch.Else.ToArray();
        var thenStart = 0;
        var elseStart = 0;
        foreach (var (inThen, inElse) in pairs)
        {
            AddPart(then[thenStart..inThen], otherwise[elseStart..inElse]);
            var readout = (Readout)then[inThen];
            var outcome = names.NewLike(readout.Flag);
            output.Add(readout with { Flag = outcome });

            then[inThen] = CopyOutcome(readout, outcome);
            otherwise[inElse] = CopyOutcome((Readout)otherwise[inElse], outcome);
            thenStart = inThen;
            elseStart = inElse;
        }

        AddPart(then[thenStart..], otherwise[elseStart..]);

        void AddPart(Operation[] first, Operation[] second)
        {
            Branch part = new(taken.IsSet, [.. first], [.. second]);
            if (first.Length + second.Length > 0)
                output.Add(part with { Span = branch.Span });
        }
    }
}
