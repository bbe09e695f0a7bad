namespace Qplc.Fuzz.Generation;

/// <summary>Writes gate applications.</summary>
internal sealed class GateWriter(BlockBuilder block, Choices choices)
{
    private const string Tilt = "gate Tilt = [[0.6 * i, 0.8], [-0.8 * i, 0.6]];";
    private const string Mix = "gate Mix(a) x, y { x *= Ry(a); x, y *= CNOT; y *= Rz(a / 2) }";
    private const string Cycle = "gate Cycle = [[0, 0, 0, i], [1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 1, 0]];";

    private static readonly int[] Arities = [1, 1, 1, 2, 2, 2, 2, 3];
    private static readonly string[] FixedGates = ["H", "X", "Y", "Z", "S", "T", "SX"];
    private static readonly string[] Rotations = ["Ry", "Rx", "Rz", "P"];
    private static readonly string[] ConstantAngles =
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
        var liveQubits = block.LiveOfType(DataType.Qubit).Count;
        if (liveQubits == 0 || (liveQubits == 1 && block.SpareQubits > 0))
            new ExpressionWriter(block, choices).NewQubit();

        var qubits = choices.Shuffle(block.LiveOfType(DataType.Qubit));
        var arity = Math.Min(qubits.Count, choices.Among(Arities));
        var operands = Local.JoinNames(qubits.Take(arity));
        var gate = ChooseGate(arity);
        block.Write($"{operands} *= {gate}");

        // Neighbours that cancel or merge give the optimiser work.
        if (choices.Chance(12))
            block.Write($"{operands} *= {choices.Among("", "inv ")}{gate}");
    }

    public void WriteTiming()
    {
        block.Record(Feature.Timing);
        var qubit = new VariableWriter(block, choices).PickQubit().Name;
        var holders = Local.JoinNames(block.Live.Where(local => !local.Type.IsClassical));
        block.Write(choices.Among($"barrier {holders}", $"delay(160 dt) {qubit}", $"reset {qubit}"));
    }

    public string ChooseGate(int arity)
    {
        if (choices.Chance(15))
        {
            block.Record(Feature.Inverse);
            return $"inv {ChooseGate(arity)}";
        }

        if (arity > 1 && choices.Chance(35))
        {
            block.Record(Feature.Control);
            return $"ctrl {ChooseGate(arity - 1)}";
        }

        if (block.Program.IsSugared && arity < 3 && choices.Chance(25))
            return ChooseAddedGate(arity);

        return (arity, choices.Below(10)) switch
        {
            (1, < 4) => choices.Among(FixedGates),
            (1, < 8) => $"{choices.Among(Rotations)}({ChooseAngle()})",
            (1, < 9) => $"U({ChooseAngle()}, {ChooseConstantAngle()}, {ChooseConstantAngle()})",
            (1, _) => UseDeclaredGate(Tilt, "Tilt"),
            (2, < 8) => choices.Among("CNOT", "CNOT", "CZ", "SWAP"),
            (2, < 9) => UseDeclaredGate(Mix, $"Mix({ChooseAngle()})"),
            (2, _) => UseDeclaredGate(Cycle, "Cycle"),
            _ => choices.Among("CCX", "CSWAP"),
        };
    }

    private string ChooseAddedGate(int arity)
    {
        if (arity == 1)
            return choices.Among("Sdg", "Tdg");
        return choices.Among("CY", $"{choices.Among("Rxx", "Ryy", "Rzz")}({ChooseAngle()})");
    }

    private string UseDeclaredGate(string declaration, string use)
    {
        block.Record(Feature.DeclaredGate);
        block.Program.Declare(declaration);
        return use;
    }

    private string ChooseConstantAngle() => choices.Among(ConstantAngles);

    /// <summary>Usually a formula in the live numbers, if there are any.</summary>
    private string ChooseAngle()
    {
        var numbers = block.ReadableNumbers;
        if (numbers.Count == 0 || !choices.Chance(75))
            return ChooseConstantAngle();

        block.Record(Feature.RunTimeAngle);
        var n = choices.Among(numbers);
        var m = choices.Among(numbers);
        return choices.Among(
            $"0.6 * {n}",
            $"pi / 2 ^ {n}",
            $"1 - {n} * pi / 3",
            $"sqrt({n} + 1)",
            $"{n} * {m} / 2 + 0.3"
        );
    }
}
