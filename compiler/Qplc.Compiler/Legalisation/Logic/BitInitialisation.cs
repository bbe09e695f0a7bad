namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Sets to 0 each bit that some path would read before writing it. <see cref="NestedLowering"/>
/// relies on that for a measurement that a run skips. Only a measurement can write a bit, so the
/// circuit begins by measuring a clean qubit into each.
/// <code>
/// if a { b = measure q }; if b { .. }    ⇒    reset s; b = measure s; if a { b = measure q }; ..
/// </code>
/// </summary>
internal static class BitInitialisation
{
    public static PlacedCircuit Run(PlacedCircuit placed)
    {
        Liveness<Register> liveness = new(RegisterUse.Reads, RegisterUse.Writes);
        var readAtEnd = placed.Circuit.Result.SelectMany(RegisterUse.Reads);
        var uninitialised = liveness.Analyse(placed.Body, [.. readAtEnd]);
        if (uninitialised.IsEmpty)
            return placed;

        // At the start, every qubit past the inputs is free.
        Wire spare = new(placed.Circuit.Inputs.Length);
        List<Operation> prologue = [new Allocate([spare])];
        foreach (var bit in uninitialised.OrderBy(bit => bit.Id))
            prologue.Add(new Readout(spare, bit));

        var writes = placed.Body.Descendants().OfType<Readout>().DistinctBy(write => write.Flag);
        var forced =
            from write in writes
            where uninitialised.Contains(write.Flag)
            select new ForcedOperation(write.Span, ForcedCause.UnwrittenBit, 1, Resets: 0);
        var circuit = placed.Circuit.WithForced(forced) with { Body = [.. prologue, .. placed.Body] };
        return placed.Including(spare) with { Circuit = circuit };
    }
}
