using Qplc.Language.Text;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Symbolic;

/// <summary>One call of an OpenQASM routine, with its strands.</summary>
internal sealed class FileFrame
{
    /// <summary>Of all its loops. The simulator can prove a loop endless, and this cannot.</summary>
    private const int MaxIterations = 200_000;

    private readonly StrandQueue<FileStrand> waiting;
    private int iterations;

    public FileFrame(Routine routine, Guard guard, BitLogic logic, StepBudget budget)
    {
        Routine = routine;
        Running = new(new Cell[routine.CellCount]) { Guard = guard };
        waiting = new((first, second) => first.Absorb(second, logic, budget));
    }

    public Routine Routine { get; }

    public FileStrand Running { get; private set; }

    /// <summary>Whether it is a fault to read a variable before it is written.</summary>
    public required bool ChecksUse { get; init; }

    public FileFrame? Caller { get; init; }

    /// <summary>The label of each qubit parameter. At the top level, a qubit's cell is its label.</summary>
    public int[]? Labels { get; init; }

    /// <summary>The instruction that is running, or null at the end of the routine.</summary>
    public Instruction? Current { get; private set; }

    public int LabelOf(int qubit) => Labels?[qubit] ?? qubit;

    /// <summary>Moves on to the earliest instruction that any strand has reached.</summary>
    public void Fetch()
    {
        Running = waiting.Schedule(Running);
        if (waiting.IsEmpty)
            Running.Commit();

        Current = null;
        if (Running.Position < Routine.Code.Count)
            Current = Routine.Code[Running.Position++];
    }

    /// <summary>Goes to the end of the routine, where its results are read.</summary>
    public void Finish() => Current = null;

    /// <summary>Sends the runs of the running strand in which a test holds to a position.</summary>
    public void JumpIf(Bit test, int position)
    {
        if (position < Running.Position && ++iterations > MaxIterations)
            throw new DeclinedException("it has a loop that may never end");

        test = Running.Guard.Within(test);
        if (test.IsTrue)
            Running.Position = position;
        else if (!test.IsFalse)
            waiting.Add(Running.Divide(test, position));
    }

    public Word Read(int cell, Guard guard)
    {
        var content = Running[cell];
        if (ChecksUse && !guard.Within(content.IsWritten).IsTrue)
            throw QasmErrors.UsedBeforeWritten(SpanOfUse(cell), Routine.Describe(cell));
        return content.Value;
    }

    public SourceSpan SpanOfUse(int cell) => Current?.Span ?? Routine.FindOwner(cell)?.Span ?? default;

    public void Write(int cell, Word value) => Running[cell] = new(value, Bit.True);

    public void Erase(int cell) => Running[cell] = default;
}
