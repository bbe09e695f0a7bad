using Qplc.Language.Text;

namespace Qplc.Compiler.Legalisation;

/// <summary>
/// For a target on which only a measurement outside any branch may write <c>result</c>. Each bit
/// that is computed some other way is put on a spare qubit at the end, and measured.
/// <code>
/// result[0] = b    ⇒    reset s; if b { x s }; result[0] = measure s
/// </code>
/// </summary>
internal static class MeasuredResults
{
    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        var circuit = placed.Circuit;
        var directPositions = ResultBits.MeasuredDirectly(circuit).Values.ToHashSet();
        if (directPositions.Count == circuit.Result.Length)
            return placed;

        var spare = SpareAtEnd(placed);
        var body = circuit.Body.ToBuilder();
        var result = circuit.Result.ToBuilder();
        var lastWrites = LastWrites(circuit.Body);
        List<ForcedOperation> forced = [];
        foreach (var (position, value) in circuit.Result.Index())
        {
            if (directPositions.Contains(position))
                continue;

            var flag = names.NewFlag("");
            body.AddRange(Prepare(spare, value));
            body.Add(new Readout(spare, flag));
            result[position] = flag.IsSet;

            var origin = RegisterUse.Reads(value).Select(lastWrites.GetValueOrDefault).FirstOrDefault();
            forced.Add(new(origin, ForcedCause.ComputedResult, Measurements: 1, Resets: 1));
        }

        circuit = circuit with { Body = body.ToImmutable(), Result = result.ToImmutable() };
        return placed.Including(spare) with { Circuit = circuit.WithForced(forced) };
    }

    /// <summary>The last place in the source that writes each register.</summary>
    private static Dictionary<Register, SourceSpan> LastWrites(Block body)
    {
        Dictionary<Register, SourceSpan> spans = [];
        var located = body.Descendants().Where(operation => operation.Span.Source is not null);
        foreach (var operation in located.OrderBy(operation => operation.Span.Start))
        {
            foreach (var register in RegisterUse.Writes(operation))
                spans[register] = operation.Span;
        }

        return spans;
    }

    /// <summary>The lowest qubit that holds no output. It may be past the register's end.</summary>
    private static Wire SpareAtEnd(PlacedCircuit placed)
    {
        var candidates = Enumerable.Range(0, placed.Width + 1);
        return new(candidates.Except(placed.Outputs.Values).First());
    }

    /// <summary>Puts a qubit in |1⟩ where the condition holds, and in |0⟩ elsewhere.</summary>
    private static Block Prepare(Wire qubit, Condition value)
    {
        Allocate reset = new([qubit]);
        Apply flip = new(StandardGate.X, [], [qubit]);
        if (value == Condition.False)
            return [reset];
        if (value == Condition.True)
            return [reset, flip];
        return [reset, new Branch(value, [flip], [])];
    }
}
