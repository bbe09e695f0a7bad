namespace Qplc.Verifier.Tests.Lockstep;

/// <summary>
/// Does to a circuit what a vendor's transpiler may, with random choices. It commutes gates, places
/// the qubits on a line, routes with swaps, and writes each gate in other ones. It may drop diagonal
/// gates before measurements and after resets. The results stay the same.
/// </summary>
internal sealed class RandomTranspiler(Random random, int deviceQubits)
{
    public bool DropsAfterResets { get; init; } = random.Next(3) == 0;

    public bool DropsBeforeMeasurements { get; init; } = random.Next(2) == 0;

    public List<Operation> Run(List<Operation> circuit)
    {
        circuit = Commute(circuit);
        if (random.Next(2) == 0)
            circuit = DropDiagonals(circuit);
        circuit = [.. Route([.. circuit.SelectMany(ToTwoQubitGates)]).SelectMany(ToBasis)];
        if (random.Next(2) == 0)
            circuit = DropDiagonals(circuit);
        return circuit;
    }

    private static bool AreIndependent(Operation one, Operation other)
    {
        if (one.IsDiagonal && other.IsDiagonal)
            return true;
        if (one.Qubits.Intersect(other.Qubits).Any())
            return false;
        return !Feeds(one, other) && !Feeds(other, one);

        static bool Feeds(Operation writer, Operation reader) =>
            writer.IsMeasurement && (reader.Condition is not null || reader.Head == writer.Head);
    }

    private static IEnumerable<Operation> As(Operation whole, params Operation[] parts) =>
        parts.Select(part => part with { Condition = whole.Condition });

    private static IEnumerable<Operation> ToTwoQubitGates(Operation gate)
    {
        if (gate is not { Name: "ccx", Qubits: [var a, var b, var c] })
            return [gate];

        Operation[] phases = [new("cp(pi / 2)", b, c), new("cx", a, b), new("cp(-pi / 2)", b, c)];
        return As(gate, [new("h", c), .. phases, new("cx", a, b), new("cp(pi / 2)", a, c), new("h", c)]);
    }

    /// <summary>Drops the diagonal gates that have only such gates between them and an end.</summary>
    private static List<Operation> DropUpTo(
        IEnumerable<Operation> circuit,
        HashSet<int> atEnd,
        bool isBackwards
    )
    {
        List<Operation> kept = [];
        foreach (var operation in circuit)
        {
            if (operation.IsDiagonal && atEnd.IsSupersetOf(operation.Qubits))
                continue;

            kept.Add(operation);
            atEnd.ExceptWith(operation.Qubits);
            var isEnd = isBackwards ? operation.IsMeasurement : operation.Head == "reset";
            if (isEnd && operation.Condition is null)
                atEnd.UnionWith(operation.Qubits);
        }

        return kept;
    }

    private List<Operation> DropDiagonals(List<Operation> circuit)
    {
        if (DropsAfterResets)
            circuit = DropUpTo(circuit, [.. Enumerable.Range(0, deviceQubits)], isBackwards: false);
        if (DropsBeforeMeasurements)
            circuit = [.. Enumerable.Reverse(DropUpTo(Enumerable.Reverse(circuit), [], isBackwards: true))];
        return circuit;
    }

    private List<Operation> Commute(List<Operation> circuit)
    {
        List<Operation> result = [.. circuit];
        for (var tries = 0; tries < 3 * result.Count; tries++)
        {
            var index = random.Next(result.Count - 1);
            if (AreIndependent(result[index], result[index + 1]))
                result.Reverse(index, 2);
        }

        return result;
    }

    private List<Operation> Route(List<Operation> circuit)
    {
        int[] holders = [.. Enumerable.Range(0, deviceQubits)];
        random.Shuffle(holders);
        List<Operation> routed = [];
        foreach (var operation in circuit)
        {
            while (operation.Qubits is [var a, var b] && Math.Abs(Place(a) - Place(b)) > 1)
            {
                var left = Math.Min(Place(a), Place(b));
                if (random.Next(2) == 0)
                    left = Math.Max(Place(a), Place(b)) - 1;
                routed.Add(new("swap", left, left + 1));
                Array.Reverse(holders, left, 2);
            }

            routed.Add(operation with { Qubits = Array.ConvertAll(operation.Qubits, Place) });
        }

        return routed;

        int Place(int qubit) => Array.IndexOf(holders, qubit);
    }

    private IEnumerable<Operation> ToBasis(Operation gate)
    {
        var (a, b) = (gate.Qubits[0], gate.Qubits[^1]);
        var half = $"({gate.Arguments} / 2)";
        var back = $"(-{gate.Arguments} / 2)";
        var axis = gate.Name[1..];
        Operation[] parts = gate.Name switch
        {
            "swap" => [new("cx", a, b), new("cx", b, a), new("cx", a, b)],
            "cp" => [new($"rz{half}", a), new($"crz{gate.Arguments}", a, b)],
            "crz" or "cry" => [new(axis + half, b), new("cx", a, b), new(axis + back, b), new("cx", a, b)],
            "cx" => [new("h", b), Cz(a, b), new("h", b)],
            "h" => [new("rz(pi / 2)", a), new("sx", a), new("rz(pi / 2)", a)],
            "rx" => [new("h", a), new($"rz{gate.Arguments}", a), new("h", a)],
            _ => [],
        };
        if (parts is [])
            return [gate];
        return As(gate, parts).SelectMany(ToBasis);
    }

    private Operation Cz(int a, int b) => random.Next(2) == 0 ? new("cz", a, b) : new("cz", b, a);
}
