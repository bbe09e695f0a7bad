namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Moves each stored expression of a flat circuit up to just after the last bit that it reads. A
/// running count then keeps up with the measurements, so that a simulator can forget old ones.
/// <code>
/// a = measure p; b = measure q; c = measure r; t = a ^ b
///     ⇒    a = measure p; b = measure q; t = a ^ b; c = measure r
/// </code>
/// </summary>
internal static class StoreHoisting
{
    /// <param name="flat">It writes each bit once.</param>
    public static Block Run(Block flat)
    {
        Dictionary<Register, int> writtenAt = [];
        List<(int Position, Operation Operation)> placed = [];
        foreach (var (index, operation) in flat.Index())
        {
            var position = index;
            if (operation is Assign)
                position = RegisterUse.Reads(operation).Max(bit => writtenAt[bit]);
            foreach (var bit in RegisterUse.Writes(operation))
                writtenAt[bit] = position;
            placed.Add((position, operation));
        }

        // The sort is stable, so a store stays after the operations that it reads.
        return [.. placed.OrderBy(entry => entry.Position).Select(entry => entry.Operation)];
    }
}
