namespace Qplc.Verifier.Tests.Lockstep;

/// <summary>Writes circuits that are not Clifford, and that end by measuring most of their qubits.</summary>
/// <param name="isDynamic">Whether they also measure midway, reset, and branch on outcomes.</param>
internal sealed class RandomCircuit(Random random, int width, bool isDynamic)
{
    private const int ScratchBits = 3;

    private static readonly string[] PlainGates = ["h", "h", "sx", "x", "s", "t", "z"];
    private static readonly string[] Rotations = ["rx", "ry", "rz"];
    private static readonly string[] Conditions = ["m[0]", "m[1]", "!m[2]", "m[0] != m[1]", "m[1] && m[2]"];

    public string Text(IEnumerable<Operation> operations, int qubits) =>
        $"""
            OPENQASM 3; include "stdgates.inc";
            qubit[{qubits}] q; bit[{ScratchBits}] m = 0; output bit[{width}] result; result = 0;
            {string.Join('\n', operations)}
            """;

    public List<Operation> Next(int length)
    {
        var all = Enumerable.Range(0, width);
        List<Operation> operations = [.. all.Select(OneQubitGate)];
        operations.AddRange(Enumerable.Range(0, length).Select(_ => NextOperation()));
        var measured = all.Where(_ => random.Next(8) > 0);
        operations.AddRange(measured.Select(qubit => new Operation($"result[{qubit}] = measure", qubit)));
        return operations;
    }

    /// <summary>Replaces, moves or removes one operation.</summary>
    public List<Operation> Mutate(List<Operation> operations)
    {
        List<Operation> mutant = [.. operations];
        var index = random.Next(mutant.Count);
        var old = mutant[index];
        mutant.RemoveAt(index);
        switch (random.Next(5))
        {
            case 0:
                mutant.Insert(index, NextOperation());
                break;
            case 1:
                mutant.Insert(index, old with { Qubits = Qubits(old.Qubits.Length) });
                break;
            case 2:
                mutant.Insert(Math.Max(0, index - random.Next(1, 5)), old);
                break;
            case 3:
                var nudge = Operation.Call(Pick(Rotations), Math.Pow(10, -random.Next(3, 12)));
                mutant.InsertRange(index, [new(nudge, old.Qubits[0]), old]);
                break;
        }

        return mutant;
    }

    private Operation NextOperation() =>
        random.Next(isDynamic ? 26 : 20) switch
        {
            < 9 => OneQubitGate(random.Next(width)),
            < 14 => new(Pick(["cx", "cz"]), Qubits(2)),
            < 18 => new(Operation.Call(Pick(["cp", "crz", "cry"]), Angle()), Qubits(2)),
            18 => new("swap", Qubits(2)),
            19 => new("ccx", Qubits(3)),
            < 22 => new($"m[{random.Next(ScratchBits)}] = measure", Qubits(1)),
            22 => new("reset", Qubits(1)),
            _ => NextOperation() with { Condition = Pick(Conditions) },
        };

    private Operation OneQubitGate(int qubit)
    {
        if (random.Next(2) == 0)
            return new(Pick(PlainGates), qubit);
        return new(Operation.Call(Pick(Rotations), Angle()), qubit);
    }

    private double Angle() => 6 * random.NextDouble() - 3;

    private int[] Qubits(int count)
    {
        int[] all = [.. Enumerable.Range(0, width)];
        random.Shuffle(all);
        return all[..count];
    }

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];
}
