using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Symbolic;

/// <summary>Where a file's loops are, and which of its cells are live. Each is found on first use.</summary>
internal sealed class FileLoops(Executable executable)
{
    private readonly Dictionary<Routine, HashSet<int>> heads = [];
    private readonly Dictionary<Routine, int> numbers = [];

    private readonly LivenessAnalysis liveness = new(
        executable.Program.Main,
        CellSet.Of(executable.Results.Reported.SelectMany(variable => variable.Cells))
    );

    /// <summary>Whether some jump goes backwards to a position.</summary>
    public bool IsHead(Routine routine, int position)
    {
        if (!heads.TryGetValue(routine, out var positions))
        {
            positions = [];
            foreach (var (from, instruction) in routine.Code.Index())
            {
                if (instruction is Jump jump && jump.Target.Position <= from)
                    positions.Add(jump.Target.Position);
            }

            heads[routine] = positions;
        }

        return positions.Contains(position);
    }

    /// <summary>A number that no other routine of the file has.</summary>
    public int NumberOf(Routine routine)
    {
        numbers.TryAdd(routine, numbers.Count);
        return numbers[routine];
    }

    /// <summary>The classical cells that may be read from a position on.</summary>
    public IEnumerable<int> LiveCells(Routine routine, int position)
    {
        var live = liveness.Analyse(routine, neededQubits: CellSet.Empty)[position];
        return live.Except(CellSet.Empty).Where(cell => !routine.IsQubit(cell)).Order();
    }
}
