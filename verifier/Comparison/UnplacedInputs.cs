using Qplc.Language.Layouts;
using Qplc.Verifier.Matching;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Compares with a file that has input wires, but no header to say where. It may have kept them
/// where the compiler puts them, or a transpiler may have moved them.
/// </summary>
/// <param name="layout">The layout that the compiler gives.</param>
/// <param name="compare">Compares the channels, reading the file by a layout.</param>
internal sealed class UnplacedInputs(ProgramLayout layout, Func<ProgramLayout, Verification> compare)
{
    /// <summary>Each placement costs a simulation.</summary>
    private const int MaxPlacements = 120;

    private List<int> InputWires => [.. layout.Inputs.SelectMany(input => input.Wires)];

    /// <param name="onZeros">The verdict with every qubit starting in |0⟩, which needs no places.</param>
    public Verification Decide(Verification onZeros, FileSide file)
    {
        if (!onZeros.Passes)
            return onZeros;

        var inPlace = Verification.Guarded(() => compare(layout));
        if (inPlace.Passes)
            return inPlace.WithNote("with no header, the input wires were taken to be where qplc puts them");

        var reason =
            "no header says where the input wires are, so the results are known to agree only in |0⟩";
        var undecided = onZeros with { Verdict = Verdict.Inconclusive, Witness = reason, Covered = null };
        DeviceQubits qubits = new(file.Executable);
        if (!qubits.AreADevices(InputWires))
            return undecided.WithNote($"if they have not moved, {inPlace.Witness}");
        return Search(qubits) ?? undecided;
    }

    /// <summary>Every way to choose some of the wires, in order.</summary>
    private static IEnumerable<ImmutableList<int>> Placements(ImmutableList<int> wires, int count)
    {
        if (count == 0)
            return
            [
                [],
            ];
        return from wire in wires
            from rest in Placements(wires.Remove(wire), count - 1)
            select rest.Insert(0, wire);
    }

    /// <summary>Tries every order of the likeliest qubits before it takes in the next one.</summary>
    private static IEnumerable<ImmutableList<int>> LikeliestFirst(ImmutableList<int> qubits, int count)
    {
        for (var last = count - 1; last < qubits.Count; last++)
        {
            foreach (var others in Placements(qubits.GetRange(0, last), count - 1))
            {
                for (var position = count - 1; position >= 0; position--)
                    yield return others.Insert(position, qubits[last]);
            }
        }
    }

    /// <summary>The file has been through a transpiler, which chose the places.</summary>
    private Verification? Search(DeviceQubits qubits)
    {
        var placements = LikeliestFirst(qubits.LikeliestInputs(), InputWires.Count);
        foreach (var placement in placements.Take(MaxPlacements))
        {
            var result = Verification.Guarded(() => compare(WithInputsOn(placement)));
            if (result.Passes)
                return result.WithNote(
                    $"with no header, the input wires were found on {qubits.Describe(placement)}"
                );
            if (result.Verdict == Verdict.Inconclusive)
                break;
        }

        return null;
    }

    private ProgramLayout WithInputsOn(ImmutableList<int> placement)
    {
        List<InputLayout> inputs = [];
        var placed = 0;
        foreach (var input in layout.Inputs)
        {
            inputs.Add(input with { Wires = [.. placement.GetRange(placed, input.Wires.Length)] });
            placed += input.Wires.Length;
        }

        return layout with
        {
            Inputs = [.. inputs],
        };
    }
}
