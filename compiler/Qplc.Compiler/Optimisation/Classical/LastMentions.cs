namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>Tells whether the text of a unit names a register anywhere after one of its branches.</summary>
internal sealed class LastMentions
{
    private readonly Dictionary<Register, int> lastMentions = [];
    private readonly Dictionary<Branch, int> ends = new(ReferenceEqualityComparer.Instance);

    /// <summary>How many operations have been scanned.</summary>
    private int position;

    public LastMentions(OptimisationUnit unit)
    {
        Scan(unit.Body);
        Record(unit.Results.SelectMany(RegisterUse.Reads));
    }

    public bool IsAfter(Register register, Branch branch) =>
        lastMentions.GetValueOrDefault(register) > ends[branch];

    private void Scan(Block block)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Scan(block));
            return;
        }

        foreach (var operation in block)
        {
            Record(RegisterUse.Mentions(operation));
            if (operation is Branch branch)
                ScanArms(branch);
            else if (operation is Loop loop)
                Scan(loop.Body);
        }
    }

    private void ScanArms(Branch branch)
    {
        Scan(branch.Then);
        Scan(branch.Else);

        // If one object stands in two places, the earlier end is the safe one for both.
        ends.TryAdd(branch, position);
    }

    private void Record(IEnumerable<Register> registers)
    {
        position++;
        foreach (var register in registers)
            lastMentions[register] = position;
    }
}
