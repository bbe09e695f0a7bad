namespace Qplc.Compiler.Legalisation;

/// <summary>
/// For a toolchain in which only a measurement outside any branch may write <c>result</c>: puts each bit on a spare qubit.
/// </summary>
/// <remarks><code>result[0] = b   =>   reset s; if (b) x s; result[0] = measure s</code></remarks>
internal static class MeasuredResults
{
    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        var direct = Direct(placed.Circuit);
        List<Operation> ending = [];
        Wire spare = new(placed.SpareAtEnd());
        var result = placed
            .Circuit.Result.Select(
                (value, bit) => direct.ContainsValue(bit) ? value : Measured(value, spare, ending, names)
            )
            .ToList();
        return placed with
        {
            Circuit = placed.Circuit with { Body = placed.Body.AddRange(ending), Result = [.. result] },
            Width = Math.Max(placed.Width, ending.Count > 0 ? spare.Id + 1 : 0),
        };
    }

    /// <summary>
    /// The flags that can be a bit of <c>result</c> themselves, as one measurement outside any branch writes them and nothing reads them.
    /// </summary>
    public static Dictionary<Register, int> Direct(Circuit circuit)
    {
        Dictionary<Register, int> direct = [];
        if (circuit.Result.IsEmpty)
            return direct;
        var outside = circuit.Body.OfType<Readout>().Select(readout => readout.Flag).ToHashSet();
        var uses = circuit
            .Body.Descendants()
            .SelectMany(each => RegisterUse.Writes(each).Concat(RegisterUse.Reads(each)))
            .Concat(circuit.Result.SelectMany(RegisterUse.Reads))
            .CountBy(register => register)
            .ToDictionary();
        foreach (var (bit, value) in circuit.Result.Index())
        {
            if (value is IsSet(var flag) && outside.Contains(flag) && uses[flag] == 2)
                direct[flag] = bit;
        }

        return direct;
    }

    private static Condition Measured(Condition value, Wire spare, List<Operation> ending, NameSupply names)
    {
        var flag = names.NewFlag("");
        Apply flip = new(StandardGate.X, [], [spare]);
        ending.Add(new Allocate([spare]));
        if (value != Condition.False)
            ending.Add(value == Condition.True ? flip : new Branch(value, [flip], []));
        ending.Add(new Readout(spare, flag));
        return flag.IsSet;
    }
}
