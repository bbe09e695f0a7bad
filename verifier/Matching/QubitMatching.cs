using Qplc.Language.Layouts;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Matching;

/// <summary>Which qubits of two foreign files go together, so that they compare as channels.</summary>
/// <param name="First">A layout of the first file, whose inputs and outputs are those qubits.</param>
/// <param name="IsCertain">Whether the files declare their qubits alike, so that none has moved.</param>
internal sealed record QubitMatching(ProgramLayout First, ProgramLayout Second, bool IsCertain)
{
    private const string Name = "qubits";

    public int Count => First.Inputs[0].Wires.Length;

    /// <summary>
    /// Registers go together by name if all the names agree, and otherwise qubits do by place. Those
    /// that neither file uses are left out. Null if one file uses a qubit that the other lacks.
    /// </summary>
    public static QubitMatching? Of(ForeignFile first, ForeignFile second)
    {
        var firstCells = QubitWires.ByPlace(first.Program);
        var secondCells = QubitWires.ByPlace(second.Program);
        var areNamedAlike = Declarations(first).SetEquals(Declarations(second));
        if (areNamedAlike)
            secondCells = firstCells.ToDictionary(
                wire => wire.Key,
                wire => Namesake(wire.Value, first, second)
            );

        SortedSet<int> used = [.. UsedPlaces(first, firstCells)];
        used.UnionWith(UsedPlaces(second, secondCells));
        if (!used.IsSubsetOf(firstCells.Keys) || !used.IsSubsetOf(secondCells.Keys))
            return null;

        var hasSamePlaces = firstCells.Keys.Order().SequenceEqual(secondCells.Keys.Order());
        var isRouted = QubitWires.ArePhysical(first.Program) != QubitWires.ArePhysical(second.Program);
        return new(
            LayoutOf(first.Program, used.Select(place => firstCells[place])),
            LayoutOf(second.Program, used.Select(place => secondCells[place])),
            IsCertain: hasSamePlaces && !isRouted && (areNamedAlike || !HasMovedRegister(first, second))
        );
    }

    /// <summary>Whether a register that both files declare starts at another place in each.</summary>
    private static bool HasMovedRegister(ForeignFile first, ForeignFile second)
    {
        var starts = Starts(first);
        return Starts(second).Any(start => starts.GetValueOrDefault(start.Key, start.Value) != start.Value);
    }

    private static Dictionary<string, int> Starts(ForeignFile file)
    {
        var placeByCell = QubitWires.ByPlace(file.Program).ToDictionary(wire => wire.Value, wire => wire.Key);
        var registers = QubitWires.Registers(file.Program).Where(register => register.Cells.Any());
        return registers.ToDictionary(register => register.Name, register => placeByCell[register.FirstCell]);
    }

    private static IEnumerable<int> UsedPlaces(ForeignFile file, Dictionary<int, int> cellByPlace) =>
        cellByPlace.Keys.Where(place => file.UsesQubit(cellByPlace[place]));

    private static HashSet<string> Declarations(ForeignFile file) =>
        [.. QubitWires.Registers(file.Program).Select(Declaration)];

    private static string Declaration(Variable register) => $"{register.Name}[{register.Type.CellCount}]";

    private static int Namesake(int cell, ForeignFile own, ForeignFile other)
    {
        var register = QubitWires.Registers(own.Program).First(each => each.Owns(cell));
        var namesake = QubitWires.Registers(other.Program).First(each => each.Name == register.Name);
        return namesake.FirstCell + cell - register.FirstCell;
    }

    private static ProgramLayout LayoutOf(QasmProgram program, IEnumerable<int> cells)
    {
        var wireByCell = QubitWires.ForLayout(program).ToDictionary(wire => wire.Value, wire => wire.Key);
        ImmutableArray<int> wires = [.. cells.Select(cell => wireByCell[cell])];
        var outputs = wires.Select((wire, index) => new OutputLayout($"wire{index}", new QubitLayout(wire)));
        var resultWidth = ResultReader.ResultRegisters(program).Sum(register => register.Type.Width);
        return new([new InputLayout(Name, wires)], [.. outputs], resultWidth, AbortBit: null);
    }
}
