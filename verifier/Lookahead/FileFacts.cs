using Qplc.Language.Layouts;
using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Lookahead;

/// <summary>What looking ahead must know of a file, apart from its instructions.</summary>
internal sealed class FileFacts(Routine main)
{
    private readonly Dictionary<Routine, bool[]> checkpoints = [];

    /// <summary>Null if every one of <see cref="ResultCells"/> is read in every run.</summary>
    public required ProgramLayout? Layout { get; init; }

    /// <summary>The cell of each bit of the layout.</summary>
    public required IReadOnlyList<int> CellOfBit { get; init; }

    public required IReadOnlyDictionary<int, int> CellOfWire { get; init; }

    /// <summary>The bits and qubits that some run may read at its end.</summary>
    public required CellSet ResultCells { get; init; }

    /// <summary>The cells of the top level. Their slots have the same numbers.</summary>
    public int GlobalCount => main.CellCount;

    public CellSet Globals { get; } = CellSet.Of(Enumerable.Range(0, main.CellCount));

    /// <summary>The number of cells that the widest index met so far could choose from.</summary>
    public int WidestIndex { get; set; }

    public TotalExpressions Totals { get; } = new();

    /// <summary>
    /// Checkpoints are where it pays to forget: where branches can merge, and before a gate that can
    /// enlarge a state. Every cycle passes one.
    /// </summary>
    public bool IsCheckpoint(Routine routine, int position)
    {
        if (!checkpoints.TryGetValue(routine, out var marks))
        {
            marks = FindCheckpoints(routine);
            checkpoints[routine] = marks;
        }

        return marks[position];
    }

    private static bool[] FindCheckpoints(Routine routine)
    {
        var marks = new bool[routine.Code.Count + 1];
        var followsQuantum = false;
        foreach (var (position, instruction) in routine.Code.Index())
        {
            var isQuantum = instruction is ApplyGate or ResetQubit or MeasureQubit;
            var isWide = instruction is ApplyGate { Qubits.Length: > 1 };
            marks[position] = isWide || routine.IsJumpTarget(position) || (isQuantum && !followsQuantum);
            followsQuantum = isQuantum;
        }

        marks[0] = true;
        return marks;
    }
}
