using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Symbolic;

/// <summary>The content of a classical cell, as <see cref="Reading.Values.Memory"/> encodes it.</summary>
/// <param name="Word">Null stands for zero.</param>
/// <param name="IsWritten">The runs that have written it.</param>
internal readonly record struct Cell(Word? Word, Bit IsWritten)
{
    public Word Value => Word ?? Word.Zero;
}

/// <summary>
/// A strand of an OpenQASM routine. A file may have thousands of variables, so the strands of a
/// frame share its cells, and each keeps only what it has changed since it was last alone.
/// </summary>
internal sealed class FileStrand(Cell[] shared) : Strand
{
    /// <summary>Null while it is alone, and writes straight to the shared cells.</summary>
    private Dictionary<int, Cell>? changes;

    public Cell this[int cell]
    {
        get
        {
            if (changes is not null && changes.TryGetValue(cell, out var changed))
                return changed;
            return shared[cell];
        }
        set
        {
            if (changes is null)
                shared[cell] = value;
            else
                changes[cell] = value;
        }
    }

    /// <summary>Gives up the runs in which a test holds, as a new strand at another position.</summary>
    public FileStrand Divide(Bit test, int position)
    {
        changes ??= [];
        FileStrand other = new(shared)
        {
            Guard = Guard.Where(test),
            Position = position,
            changes = new(changes),
        };
        Guard = Guard.Where(!test);
        return other;
    }

    public void Absorb(FileStrand other, BitLogic logic, StepBudget budget)
    {
        var (union, isMine) = Guard.Join(other.Guard);
        Guard = union;

        Arithmetic arithmetic = new(logic);
        budget.Spend(changes!.Count + other.changes!.Count);
        foreach (var cell in changes.Keys.Union(other.changes.Keys).ToList())
        {
            var mine = this[cell];
            var theirs = other[cell];
            var value = arithmetic.Select(isMine, mine.Value, theirs.Value);
            changes[cell] = new(value, logic.Select(isMine, mine.IsWritten, theirs.IsWritten));
        }
    }

    /// <summary>To be called when no other strand of the frame is left.</summary>
    public void Commit()
    {
        if (changes is null)
            return;

        foreach (var (cell, content) in changes)
            shared[cell] = content;
        changes = null;
    }
}
