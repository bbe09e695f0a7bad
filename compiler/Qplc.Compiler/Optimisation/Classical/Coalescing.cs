namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>
/// Computes a value straight into the register that it is copied to. The source must live wholly in the copy's block and end at
/// the copy, and the target must be untouched meanwhile. Comparing positions in the text shows both, so no graph is built.
/// </summary>
/// <remarks><code>m = measure q; b = m   =>   b = measure q        t = n + 1; n = t   =>   n = n + 1</code></remarks>
internal sealed class Coalescing
{
    private readonly Dictionary<Register, Life> lives = [];
    private readonly Dictionary<Register, Register> merged = [];
    private readonly List<Copy> copies = [];
    private readonly HashSet<Register> written = [];
    private int position;
    private int loopDepth;

    public static OptimisationUnit Run(OptimisationUnit unit)
    {
        var pass = new Coalescing();
        pass.Scan(unit.Body);
        pass.Read(unit.Results.SelectMany(RegisterUse.Reads));
        pass.Merge();
        return pass.merged.Count == 0 ? unit : unit with { Body = pass.Rewrite(unit.Body) };
    }

    /// <summary>Returns the registers that every path through the block is the first to write.</summary>
    private List<Register> Scan(ImmutableArray<Operation> block)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Scan, block);
        }

        var start = position;
        var fresh = new List<Register>();
        foreach (var operation in block)
        {
            if (operation is Assign assign && RegisterUse.Copied(assign.Value) is { } source)
            {
                copies.Add(new Copy(source, assign.Target, position + 1, start, loopDepth));
            }

            Read(RegisterUse.Reads(operation));
            foreach (var register in RegisterUse.Writes(operation))
            {
                Touch(register);
                if (written.Add(register))
                {
                    fresh.Add(register);
                }
            }

            if (operation is Invoke invoke)
            {
                // A call's results share no register with its arguments or with each other.
                Read(RegisterUse.Reads(invoke).Concat(invoke.Results));
            }
            else if (operation is Branch branch)
            {
                var (then, otherwise) = (ScanApart(branch.Then), ScanApart(branch.Else));
                var both =
                    branch.Then is [.., Stop] ? otherwise
                    : branch.Else is [.., Stop] ? then
                    : then.Intersect(otherwise);
                fresh.AddRange(both.Where(written.Add));
            }
            else if (operation is Loop loop)
            {
                loopDepth++;
                ScanApart(loop.Body);
                loopDepth--;
            }
        }

        return fresh;
    }

    private List<Register> ScanApart(ImmutableArray<Operation> block)
    {
        var fresh = Scan(block);
        written.ExceptWith(fresh);
        return fresh;
    }

    private void Read(IEnumerable<Register> registers)
    {
        foreach (var register in registers)
        {
            Touch(register).MayBeReadUnwritten |= !written.Contains(register);
        }
    }

    private Life Touch(Register register)
    {
        position++;
        if (!lives.TryGetValue(register, out var life))
        {
            lives[register] = life = new Life { First = position, LoopDepth = loopDepth };
        }

        life.Uses.Add(position);
        return life;
    }

    // Copies are taken in order, so whatever has joined a register so far lies before one of that register's own uses.
    private void Merge()
    {
        foreach (var copy in copies)
        {
            var (source, target) = (lives[copy.Source], lives[copy.Target]);
            var earlier = target.Uses.BinarySearch(copy.Position + 1) - 1;
            var isLocal =
                source.First > copy.BlockStart
                && source.Uses[^1] == copy.Position
                && source.LoopDepth == copy.LoopDepth;
            var isFree = earlier < 0 || target.Uses[earlier] < source.First;
            if (isLocal && isFree && !source.MayBeReadUnwritten && copy.Source.Max <= copy.Target.Max)
            {
                merged[copy.Source] = copy.Target;
                if (source.First < target.First)
                {
                    (target.First, target.LoopDepth) = (source.First, source.LoopDepth);
                }
            }
        }

        // A target is merged after its sources, so the reverse order finds each chain's end at once.
        foreach (var source in copies.Select(copy => copy.Source).Reverse().Where(merged.ContainsKey))
        {
            merged[source] = Final(merged[source]);
        }
    }

    private Register Final(Register register) => merged.GetValueOrDefault(register, register);

    private Block Rewrite(Block block) =>
        [
            .. block
                .Select(operation => operation.WithRegisters(Final).WithBlocks(Rewrite))
                .Where(operation =>
                    operation is not Assign copy || RegisterUse.Copied(copy.Value) != copy.Target
                ),
        ];

    /// <summary>The source is read at <paramref name="Position"/>, and the target is written at the next.</summary>
    private sealed record Copy(Register Source, Register Target, int Position, int BlockStart, int LoopDepth);

    private sealed class Life
    {
        public List<int> Uses { get; } = [];

        public int First { get; set; }

        /// <summary>How many loops enclose the first use.</summary>
        public int LoopDepth { get; set; }

        public bool MayBeReadUnwritten { get; set; }
    }
}
