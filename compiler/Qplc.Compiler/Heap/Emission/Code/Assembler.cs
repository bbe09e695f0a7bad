using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Language.Text;

namespace Qplc.Compiler.Heap.Emission.Code;

/// <summary>
/// Writes structured code that may also jump. OpenQASM has no <c>goto</c>, so the blocks that have
/// labels become the arms of one loop, and a jump only says which arm is next.
/// <code>
/// ...; pc = 1;
/// while pc >= 1 { if pc >= 2 { ...; pc = 0 } else { ...; pc = 2 } }
/// ...
/// </code>
/// </summary>
internal sealed class Assembler
{
    /// <summary>A jump to this label leaves the loop.</summary>
    private const int ExitLabel = 0;

    /// <summary>Runs before everything else, although it is added to at any time.</summary>
    private readonly CodeBlock prologue = new();

    private readonly CodeBlock entry = new();
    private readonly List<CodeBlock> labelled = [];
    private readonly NameSupply names;
    private Register? programCounter;
    private int size;

    public Assembler(NameSupply names)
    {
        this.names = names;
        Current = entry;
        entry.Include(prologue);
    }

    /// <summary>The block that is being written, or null where no run goes on in order.</summary>
    public CodeBlock? Current { get; set; }

    /// <summary>The source of what is being written.</summary>
    public SourceSpan Span { get; set; }

    /// <summary>A branch or a loop is structured only if this is the same after its blocks as before.</summary>
    public int JumpCount { get; private set; }

    /// <summary>Holds the next label. It may be read only once all the labels exist.</summary>
    public Register ProgramCounter => programCounter ??= names.NewCounter("pc", labelled.Count);

    public static Number Constant(long value) => new(null, value);

    /// <summary>Whether a number, which may be a constant, is at least some value.</summary>
    public static Condition IsAtLeast(Number number, long value)
    {
        if (number.Counter is null || number.Offset >= value)
            return Condition.Of(number.Offset >= value);
        if (number.Counter.Max + number.Offset < value)
            return Condition.False;
        return new AtLeast(number.Counter, value - number.Offset);
    }

    public void Emit(Operation operation)
    {
        size++;
        if (size > Thresholds.MaxHeapTerms)
            throw new UnsuitableException("the code is too long");
        if (operation.Span.Source is null)
            operation = operation with { Span = Span };
        Current!.Add(operation);
    }

    public void Assign(Register target, Expression value) => Emit(new Assign(target, value));

    public void Add(Register counter, long step) => Assign(counter, new Number(counter, step));

    public void If(Condition condition, Action writeThen, Action? writeElse = null)
    {
        if (condition == Condition.True)
            writeThen();
        else if (condition == Condition.False)
            writeElse?.Invoke();
        else
            AddBranch(Current!, condition, Nest(writeThen), Nest(writeElse));
    }

    public void While(Condition condition, Action writeBody) => AddLoop(Current!, condition, Nest(writeBody));

    /// <summary>Runs the body for each number from the first up to, but not including, the end.</summary>
    public void For(long first, long end, Action<Number> writeBody)
    {
        if (first >= end)
            return;

        var counter = names.NewCounter("i", end);
        Assign(counter, Constant(first));
        While(!new AtLeast(counter, end), Iteration);

        void Iteration()
        {
            writeBody(new Number(counter, 0));
            Add(counter, 1);
        }
    }

    public void AddBranch(CodeBlock block, Condition condition, CodeBlock then, CodeBlock otherwise)
    {
        var span = Span;
        block.AddLater(Finish);

        Branch Finish() => new(condition, then.Build(), otherwise.Build()) { Span = span };
    }

    public void AddLoop(CodeBlock block, Condition condition, CodeBlock body)
    {
        var span = Span;
        block.AddLater(() => new Loop(condition, body.Build()) { Span = span });
    }

    /// <summary>Adds to what runs before everything else, which belongs to no line of the source.</summary>
    public void WriteAtStart(Action write)
    {
        var span = Span;
        Span = default;
        WriteIn(prologue, write);
        Span = span;
    }

    /// <summary>Writes into another block, and then goes on with the current one.</summary>
    public void WriteIn(CodeBlock block, Action write)
    {
        var outer = Current;
        Current = block;
        write();
        Current = outer;
    }

    public int NewLabel(CodeBlock block)
    {
        labelled.Add(block);
        return labelled.Count;
    }

    /// <summary>Ends a block with a jump.</summary>
    public void Jump(CodeBlock from, int label)
    {
        var span = Span;
        from.AddLater(() => new Assign(ProgramCounter, Constant(label)) { Span = span });
        JumpCount++;
    }

    /// <summary>Goes on in one block after any of several, which may be in different arms of the loop.</summary>
    public void Converge(IReadOnlyList<CodeBlock> ends)
    {
        if (ends.Count < 2)
        {
            Current = ends.SingleOrDefault();
            return;
        }

        Current = new();
        var label = NewLabel(Current);
        foreach (var end in ends)
            Jump(end, label);
    }

    /// <summary>Puts the loop in place, if there is a label. What is written next follows it.</summary>
    public void CloseLoop()
    {
        if (labelled.Count == 0)
            return;

        var goesOn = Current is not null;
        if (Current is not null)
            Jump(Current, ExitLabel);

        AtLeast isRunning = new(ProgramCounter, ExitLabel + 1);
        entry.AddLater(() => new Loop(isRunning, Dispatch(1, labelled.Count)));
        Current = goesOn ? entry : null;
    }

    public Block Build() => entry.Build();

    private CodeBlock Nest(Action? write)
    {
        CodeBlock block = new();
        if (write is not null)
            WriteIn(block, write);
        return block;
    }

    /// <summary>A binary search, since a toolchain may not read a long chain of <c>else if</c>.</summary>
    private Block Dispatch(int first, int last)
    {
        if (first == last)
            return labelled[first - 1].Build();

        var middle = (first + last + 1) / 2;
        var isEarlier = !new AtLeast(ProgramCounter, middle);
        return [new Branch(isEarlier, Dispatch(first, middle - 1), Dispatch(middle, last))];
    }
}
