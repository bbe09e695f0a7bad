namespace Qplc.Compiler.Circuits;

/// <summary>Finds the bits of <c>result</c> that need no assignment.</summary>
internal static class ResultBits
{
    /// <summary>
    /// The flags that can be bits of <c>result</c> themselves, each with its position. One
    /// measurement outside any branch or loop writes such a flag, and only the result reads it.
    /// Where the layout names a target, the result is raw bits, which the circuit may read too.
    /// </summary>
    public static Dictionary<Register, int> MeasuredDirectly(Circuit circuit)
    {
        Dictionary<Register, int> positions = [];
        if (circuit.Result.IsEmpty)
            return positions;

        var topLevelReadouts = circuit.Body.OfType<Readout>();
        var measuredAtTopLevel = topLevelReadouts.Select(readout => readout.Flag).ToHashSet();
        var mentionCounts = Mentions(circuit).CountBy(register => register).ToDictionary();
        foreach (var (position, value) in circuit.Result.Index())
        {
            if (value is not IsSet test || !measuredAtTopLevel.Contains(test.Flag))
                continue;

            // The two mentions are the measurement and this bit of the result.
            if (mentionCounts[test.Flag] == 2)
                positions[test.Flag] = position;
        }

        return positions;
    }

    private static IEnumerable<Register> Mentions(Circuit circuit)
    {
        Func<Operation, IEnumerable<Register>> uses = RegisterUse.Mentions;
        if (circuit.Layout.Target is not null)
            uses = RegisterUse.Writes;

        var inBody = circuit.Body.Descendants().SelectMany(uses);
        return inBody.Concat(circuit.Result.SelectMany(RegisterUse.Reads));
    }
}
