namespace Qplc.Fuzz.Generation;

/// <summary>Writes gate applications.</summary>
internal sealed class GateWriter(Block block, Choices choices)
{
    private static readonly string[] Plain = ["H", "X", "Y", "Z", "S", "T", "SX"];
    private static readonly string[] Rotations = ["Ry", "Rx", "Rz", "P"];
    private static readonly string[] Angles =
    [
        "0.7",
        "pi / 2",
        "-1.0",
        "pi",
        "-pi / 4",
        "2 * pi",
        "7.5",
        "0",
    ];

    public void Write()
    {
        if (block.All(Sort.Qubit).Count < 2 && (block.Room > 0 || block.All(Sort.Qubit).Count == 0))
            new Expressions(block, choices).NewQubit();
        var qubits = choices.Shuffled(block.All(Sort.Qubit));
        var arity = Math.Min(qubits.Count, choices.Among(1, 1, 1, 2, 2, 2, 2, 3));
        var (operands, gate) = (Local.Names(qubits.Take(arity)), Gate(arity));
        block.Write($"{operands} *= {gate}");

        // Neighbours that cancel or merge give the optimiser work.
        if (choices.Chance(12))
            block.Write($"{operands} *= {choices.Among("", "inv ")}{gate}");
    }

    private string Gate(int arity)
    {
        if (choices.Chance(15))
        {
            block.Note(Feature.Inverse);
            return $"inv {Gate(arity)}";
        }

        if (arity > 1 && choices.Chance(35))
        {
            block.Note(Feature.Control);
            return $"ctrl {Gate(arity - 1)}";
        }

        return (arity, choices.Below(10)) switch
        {
            (1, < 4) => choices.Among(Plain),
            (1, < 8) => $"{choices.Among(Rotations)}({Angle()})",
            (1, < 9) => $"U({Angle()}, {choices.Among(Angles)}, {choices.Among(Angles)})",
            (1, _) => Declared("Tilt", "gate Tilt = [[0.6 * i, 0.8], [-0.8 * i, 0.6]];"),
            (2, < 8) => choices.Among("CNOT", "CNOT", "CZ", "SWAP"),
            (2, < 9) => Declared(
                $"Mix({Angle()})",
                "gate Mix(a) x, y { x *= Ry(a); x, y *= CNOT; y *= Rz(a / 2) }"
            ),
            (2, _) => Declared(
                "Cycle",
                "gate Cycle = [[0, 0, 0, i], [1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 1, 0]];"
            ),
            _ => choices.Among("CCX", "CSWAP"),
        };
    }

    private string Declared(string use, string declaration)
    {
        block.Note(Feature.DeclaredGate);
        block.Draft.Declare(declaration);
        return use;
    }

    private string Angle()
    {
        if (block.All(Sort.Nat) is not [_, ..] numbers || !choices.Chance(75))
            return choices.Among(Angles);
        block.Note(Feature.RunTimeAngle);
        var (n, m) = (choices.Among(numbers).Name, choices.Among(numbers).Name);
        return choices.Among(
            $"0.6 * {n}",
            $"pi / 2 ^ {n}",
            $"1 - {n} * pi / 3",
            $"sqrt({n} + 1)",
            $"{n} * {m} / 2 + 0.3"
        );
    }
}
