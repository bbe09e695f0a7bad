namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>Begins by measuring a clean qubit into each bit that some path would otherwise read unwritten.</summary>
internal static class BitInitialisation
{
    public static PlacedCircuit Run(PlacedCircuit placed)
    {
        var unwritten = new Liveness<Register>(RegisterUse.Reads, RegisterUse.Writes).Analyse(
            placed.Body,
            [.. placed.Circuit.Result.SelectMany(RegisterUse.Reads)]
        );
        if (unwritten.IsEmpty)
            return placed;
        Wire clean = new(placed.Circuit.Inputs.Length);
        Block start =
        [
            new Allocate([clean]),
            .. unwritten.OrderBy(bit => bit.Id).Select(bit => new Readout(clean, bit)),
        ];
        return placed.With(start.AddRange(placed.Body)) with { Width = Math.Max(placed.Width, clean.Id + 1) };
    }
}
