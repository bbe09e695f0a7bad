namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>
/// Finds where each register is used and where one is copied to another, for
/// <see cref="Coalescing"/>. Each read and each write gets a position: the next number, in the
/// order of the text.
/// </summary>
internal sealed class LiveRanges
{
    private readonly Dictionary<Register, Range> ranges = [];
    private readonly List<Copy> copies = [];

    /// <summary>The registers that every path to the current position has written.</summary>
    private readonly HashSet<Register> written = [];

    private int position;
    private int loopDepth;

    private LiveRanges() { }

    /// <summary>The assignments that only copy a register, in the order of the text.</summary>
    public IReadOnlyList<Copy> Copies => copies;

    public Range this[Register register] => ranges[register];

    public static LiveRanges Of(OptimisationUnit unit)
    {
        var ranges = new LiveRanges();
        ranges.ScanBlock(unit.Body);
        ranges.RecordReads(unit.Results.SelectMany(RegisterUse.Reads));
        return ranges;
    }

    /// <summary>Returns the registers that the block adds to <see cref="written"/>.</summary>
    private List<Register> ScanBlock(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(ScanBlock, block);

        var blockStart = position;
        List<Register> newlyWritten = [];
        foreach (var operation in block)
        {
            if (operation is Assign assign)
                RecordIfCopy(assign, blockStart);

            RecordReads(RegisterUse.Reads(operation));
            foreach (var register in RegisterUse.Writes(operation))
            {
                RecordUse(register);
                MarkWritten(register, newlyWritten);
            }

            if (operation is Invoke call)
                KeepOperandsApart(call);
            else if (operation is Branch branch)
                ScanArms(branch, newlyWritten);
            else if (operation is Loop loop)
                ScanLoopBody(loop);
        }

        return newlyWritten;
    }

    /// <summary>
    /// A call's results may share no register with its arguments or with each other. Reading them
    /// all once more makes their ranges overlap.
    /// </summary>
    private void KeepOperandsApart(Invoke call)
    {
        RecordReads(RegisterUse.Reads(call));
        RecordReads(call.Results);
    }

    private void ScanArms(Branch branch, List<Register> newlyWritten)
    {
        var byThen = ScanConditionalBlock(branch.Then);
        var byElse = ScanConditionalBlock(branch.Else);
        foreach (var register in WrittenOnEveryPath(branch, byThen, byElse))
            MarkWritten(register, newlyWritten);
    }

    private static IEnumerable<Register> WrittenOnEveryPath(
        Branch branch,
        List<Register> byThen,
        List<Register> byElse
    )
    {
        if (branch.Then is [.., Stop])
            return byElse;
        if (branch.Else is [.., Stop])
            return byThen;
        return byThen.Intersect(byElse);
    }

    private void ScanLoopBody(Loop loop)
    {
        loopDepth++;
        ScanConditionalBlock(loop.Body);
        loopDepth--;
    }

    /// <summary>Scans a block that may not run, so that what follows cannot rely on its writes.</summary>
    private List<Register> ScanConditionalBlock(Block block)
    {
        var newlyWritten = ScanBlock(block);
        written.ExceptWith(newlyWritten);
        return newlyWritten;
    }

    private void MarkWritten(Register register, List<Register> newlyWritten)
    {
        if (written.Add(register))
            newlyWritten.Add(register);
    }

    private void RecordIfCopy(Assign assign, int blockStart)
    {
        if (RegisterUse.CopiedRegister(assign.Value) is { } source)
            copies.Add(new Copy(source, assign.Target, position + 1, blockStart, loopDepth));
    }

    private void RecordReads(IEnumerable<Register> registers)
    {
        foreach (var register in registers)
        {
            var range = RecordUse(register);
            if (!written.Contains(register))
                range.MayBeReadUnwritten = true;
        }
    }

    private Range RecordUse(Register register)
    {
        position++;
        if (!ranges.TryGetValue(register, out var range))
        {
            range = new Range { Start = position, LoopDepth = loopDepth };
            ranges[register] = range;
        }

        range.Uses.Add(position);
        return range;
    }

    /// <summary>An assignment of one register to another.</summary>
    /// <param name="ReadAt">The position at which the source is read.</param>
    /// <param name="BlockStart">The last position before the block that holds the copy.</param>
    /// <param name="LoopDepth">How many loops enclose the copy.</param>
    internal sealed record Copy(Register Source, Register Target, int ReadAt, int BlockStart, int LoopDepth)
    {
        public int WrittenAt => ReadAt + 1;
    }

    /// <summary>The stretch of the text in which one register is used.</summary>
    internal sealed class Range
    {
        /// <summary>The positions of the register's reads and writes, in ascending order.</summary>
        public List<int> Uses { get; } = [];

        /// <summary>The first use of the register, or of any that has been merged into it.</summary>
        public int Start { get; set; }

        /// <summary>How many loops enclose <see cref="Start"/>.</summary>
        public int LoopDepth { get; set; }

        /// <summary>Whether a read may see the initial zero, or an earlier iteration's value.</summary>
        public bool MayBeReadUnwritten { get; set; }
    }
}
