using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>A loop that is to be compiled, as it is handed to one strategy after another.</summary>
/// <param name="state">
/// The state at the loop's entry. The strategy that succeeds takes it to the exit.
/// </param>
internal sealed class LoopTask(SymbolicLoop loop, SymbolicState state, SpecialisationContext context)
{
    public SymbolicLoop Loop { get; } = loop;

    public SymbolicState State { get; } = state;

    public SpecialisationContext Context { get; } = context;

    /// <summary>
    /// The count of a counted loop. For any other, the extent of its data is the best guess.
    /// </summary>
    public long EstimatedIterations { get; } = loop.MaxIterations ?? LoopData.Summarise(state).Extent;

    /// <summary>
    /// The variables' layouts after each attempt at an exact fixed point. If that search gives up,
    /// later strategies learn from this what keeps growing.
    /// </summary>
    public List<Dictionary<Variable, StorageLayout>> LayoutHistory { get; } = [];

    /// <summary>What the search for a guarded fixed point found, if it gave up. They are still guesses.</summary>
    public Dictionary<LoopSize, Ceiling> Ceilings { get; } = [];

    /// <summary>The longest that a list is guessed to get. Data that is there anyway adds to it.</summary>
    public long MaxGuardedLength { get; init; } =
        Thresholds.MaxGuardedLength + (long)LoopData.Summarise(state).Nodes;

    /// <summary>Whether the search for an exact fixed point saw a real change.</summary>
    public bool ChangesAReal => LayoutHistory.Exists(layouts => CellsOf(layouts).Contains(CellType.Real));

    /// <summary>Whether an attempt has shown that an iteration may end with more qubits alive.</summary>
    public bool GainsQubits { get; set; }

    /// <summary>Whether the target has variables for all that these layouts hold.</summary>
    public bool CanCarry(Dictionary<Variable, StorageLayout> layouts)
    {
        var cells = CellsOf(layouts);
        var aids = Context.RealAids;
        if (aids.HasFlag(RealAids.SmallNumbers) && cells.Any(cell => cell.Max > Thresholds.MaxListedNumber))
            return false;
        if (aids.HasFlag(RealAids.Unrolling) && cells.Contains(CellType.Real))
            return false;
        if (Context.Options.Target.HasFloats)
            return true;

        // A number that has doubled up to the limit would take dozens of qubits to count on.
        return cells.All(cell => cell != CellType.Real && cell.Max <= Thresholds.MaxExtrapolatedNumber);
    }

    /// <summary>
    /// The layouts that a search for a fixed point starts from: no variable changes.
    /// </summary>
    public Dictionary<Variable, StorageLayout> InvariantLayouts()
    {
        Dictionary<Variable, StorageLayout> layouts = new(State.Variables.Count);
        foreach (var (variable, value) in State.Variables)
            layouts[variable] = new InvariantStorage(value);
        return layouts;
    }

    private static IEnumerable<CellType> CellsOf(Dictionary<Variable, StorageLayout> layouts) =>
        layouts.Values.SelectMany(layout => layout.CellTypes());
}
