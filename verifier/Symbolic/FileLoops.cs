using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Symbolic;

/// <summary>What it takes to describe a run of a file at the head of a loop. Each is found on first use.</summary>
internal sealed class FileLoops(Executable executable)
{
    private readonly Dictionary<Routine, int> numbers = [];

    private readonly LivenessAnalysis liveness = new(
        executable.Program.Main,
        CellSet.Of(executable.Results.Reported.SelectMany(variable => variable.Cells))
    );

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
        return live.Members().Where(cell => !routine.IsQubit(cell)).Order();
    }
}
