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

        positions.EnsureCapacity(circuit.Result.Length);
        HashSet<Register> measured = new(circuit.Result.Length);
        HashSet<Register> ruledOut = [];
        foreach (var operation in circuit.Body)
        {
            if (operation is Readout readout && measured.Add(readout.Flag))
                continue;
            if (operation is not (Apply { HasFixedMatrix: true } or Allocate))
                ruledOut.UnionWith(UsesWithin(operation, circuit));
        }

        foreach (var (position, value) in circuit.Result.Index())
        {
            if (value is IsSet test && measured.Remove(test.Flag))
                positions[test.Flag] = position;
            else
                ruledOut.UnionWith(RegisterUse.Reads(value));
        }

        foreach (var flag in ruledOut)
            positions.Remove(flag);
        return positions;
    }

    private static IEnumerable<Register> UsesWithin(Operation operation, Circuit circuit)
    {
        var parts = RegisterUse.SelfAndDescendants(operation);
        if (circuit.Layout.Target is null)
            return parts.SelectMany(RegisterUse.Mentions);
        return parts.SelectMany(RegisterUse.Writes);
    }
}
