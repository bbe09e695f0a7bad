using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Code;

/// <summary>
/// The code of a file's top level, a <c>def</c> or a <c>gate</c>. Its cells are its own, and are
/// numbered from 0. It returns by running off its end.
/// </summary>
internal sealed class Routine
{
    private readonly List<bool> isQubitByCell = [];
    private HashSet<int>? jumpTargets;
    private int[]? measurementsBefore;

    public List<Instruction> Code { get; } = [];

    /// <summary>In the order of their cells.</summary>
    public List<Variable> Variables { get; } = [];

    public int CellCount => isQubitByCell.Count;

    /// <summary>The number of qubits passed in. They are the first cells.</summary>
    public int QubitCount { get; set; }

    /// <summary>The cells of the classical parameters.</summary>
    public List<int> Arguments { get; } = [];

    /// <summary>The cells of the mutable parameters, the returned value, and any flag for <c>end</c>.</summary>
    public List<int> Results { get; } = [];

    /// <summary>The positions that some jump goes backwards to. Ask only once the code is complete.</summary>
    public IReadOnlySet<int> LoopHeads => field ??= FindLoopHeads();

    public FixedAddress AddCell(bool isQubit)
    {
        isQubitByCell.Add(isQubit);
        return new FixedAddress(CellCount - 1);
    }

    public bool IsQubit(int cell) => isQubitByCell[cell];

    /// <summary>The targets are cached, so ask only once the code is complete.</summary>
    public bool IsJumpTarget(int position)
    {
        jumpTargets ??= Code.OfType<Jump>().Select(jump => jump.Target.Position).ToHashSet();
        return jumpTargets.Contains(position);
    }

    /// <summary>Whether an instruction between two positions measures, or calls what may.</summary>
    public bool MayMeasureBetween(int start, int end)
    {
        measurementsBefore ??= CountMeasurements();
        return measurementsBefore[end] > measurementsBefore[start];
    }

    /// <summary>Its instructions, and those of each routine that it can reach by calls.</summary>
    public IEnumerable<Instruction> CodeWithCallees()
    {
        HashSet<Routine> seen = [this];
        Stack<Routine> pending = new(seen);
        while (pending.TryPop(out var routine))
        {
            foreach (var instruction in routine.Code)
            {
                yield return instruction;
                if (instruction is Call call && seen.Add(call.Callee))
                    pending.Push(call.Callee);
            }
        }
    }

    /// <summary>The variable that a cell belongs to, or null for a temporary.</summary>
    public Variable? FindOwner(int cell) => Variables.Find(variable => variable.Owns(cell));

    /// <summary>A cell as the file spells it, for a message.</summary>
    public string Describe(int cell)
    {
        if (FindOwner(cell) is not { } owner)
            return "a value";
        if (owner.Type.IsRegister && !owner.Type.IsArray)
            return $"{owner.Name}[{cell - owner.FirstCell}]";
        return owner.Name;
    }

    private HashSet<int> FindLoopHeads()
    {
        HashSet<int> heads = [];
        foreach (var (position, instruction) in Code.Index())
        {
            if (instruction is Jump jump && jump.Target.Position <= position)
                heads.Add(jump.Target.Position);
        }

        return heads;
    }

    private int[] CountMeasurements()
    {
        var counts = new int[Code.Count + 1];
        foreach (var (position, instruction) in Code.Index())
            counts[position + 1] = counts[position] + Convert.ToInt32(instruction is MeasureQubit or Call);
        return counts;
    }
}
