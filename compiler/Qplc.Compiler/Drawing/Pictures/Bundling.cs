namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>Neighbouring qubits that share one line of a picture.</summary>
internal sealed record Bundle(int First, int Count)
{
    public int Last => First + Count - 1;
}

/// <summary>
/// Finds the neighbouring qubits of a wide circuit that would be drawn exactly alike: in the same
/// boxes, and with the same gates of their own. One line then stands for them all.
/// </summary>
internal sealed class Bundling
{
    /// <summary>Up to this many qubits, each has its own line.</summary>
    private const int MaxPlainWidth = 12;
    private const int MinBundle = 3;

    private readonly List<object>[] histories;
    private readonly HashSet<Register> needed;

    private Bundling(int width, HashSet<Register> needed)
    {
        this.needed = needed;
        histories = [.. Enumerable.Range(0, width).Select(_ => new List<object>())];
    }

    /// <param name="needed">The registers that are read in the picture, whose meters must be told apart.</param>
    public static List<Bundle> Of(Block body, int width, SourceNames names, HashSet<Register> needed)
    {
        Bundling bundling = new(width, needed);
        bundling.Record(body, names);
        for (var qubit = 0; qubit < width; qubit++)
            bundling
                .histories[qubit]
                .Add((VariableOf(names.InputOn(qubit)), VariableOf(names.OutputOn(qubit))));
        return bundling.Group();
    }

    private static string? VariableOf(string? part) => part?.Split('[', '.')[0];

    private void Record(Block block, SourceNames names)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Record(block, names));
            return;
        }

        // Equal gates are alike only within one block.
        object place = new();
        foreach (var operation in block)
        {
            foreach (var wire in operation.OwnWires())
                histories[wire.Id].Add((place, Appearance(operation, wire, names)));

            if (operation is Loop loop)
                Record(loop.Body, names);
            if (operation is Branch branch)
            {
                Record(branch.Then, names);
                Record(branch.Else, names);
            }
        }
    }

    /// <summary>Something that is equal for two qubits only if the operation looks the same on both.</summary>
    private object Appearance(Operation operation, Wire wire, SourceNames names) =>
        operation switch
        {
            Apply { Wires.Length: 1 } gate => (gate.Gate, string.Join(',', gate.Angles), gate.VariableAngle),
            Readout readout when !needed.Contains(readout.Flag) => (
                "measure",
                VariableOf(names.ResultIn(readout.Flag))
            ),
            Allocate => "reset",
            Invoke { Inputs.Length: 1 } call when !call.Results.Any(needed.Contains) => (
                "call",
                call.Routine.Hint
            ),
            Invoke call => call.Routine,
            Fence fence => (fence.Wires, fence.Delay),
            Indexed step when step.Operands.All(operand => operand.Candidates.Contains(wire)) =>
                step.Operands,
            _ => wire,
        };

    private List<Bundle> Group()
    {
        List<Bundle> bundles = [];
        for (var first = 0; first < histories.Length; first += bundles[^1].Count)
        {
            var count = 1;
            while (
                first + count < histories.Length && histories[first + count].SequenceEqual(histories[first])
            )
                count++;
            if (count < MinBundle || histories.Length <= MaxPlainWidth)
                count = 1;
            bundles.Add(new(first, count));
        }

        return bundles;
    }
}
