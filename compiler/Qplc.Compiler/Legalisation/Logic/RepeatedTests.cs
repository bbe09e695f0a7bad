namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Tidies the output of <see cref="NestedLowering"/>, which writes each condition by itself. A test
/// that an enclosing branch has decided goes, and neighbours that test the same bit become one.
/// <code>
/// if a { if !a { x p }; if b { x q } }; if !a { x r }    ⇒    if a { if b { x q } } else { x r }
/// </code>
/// </summary>
internal sealed class RepeatedTests
{
    /// <summary>The bits that enclosing branches have tested, and nothing has written since.</summary>
    private readonly Dictionary<Register, bool> known = [];

    public static Block Remove(Block body) => JoinNeighbours(new RepeatedTests().DropDecided(body));

    /// <summary>The bit that a branch tests, and its value in the first arm.</summary>
    private static (Register Bit, bool IsSet) TestOf(Branch branch) =>
        branch.Condition switch
        {
            IsSet test => (test.Flag, true),
            Not { Operand: IsSet test } => (test.Flag, false),
            _ => throw Unexpected.Kind(branch.Condition),
        };

    private static Block JoinNeighbours(Block block)
    {
        if (block.IsFlat())
            return block;

        List<Operation> output = [];
        var start = 0;
        while (start < block.Length)
        {
            var end = start + 1;
            while (end < block.Length && CanJoin(block[end - 1], block[end]))
                end++;
            output.Add(Join(block[start..end]).WithBlocks(JoinNeighbours));
            start = end;
        }

        return [.. output];
    }

    private static bool CanJoin(Operation earlier, Operation later)
    {
        if (earlier is not Branch first || later is not Branch second)
            return false;

        var bit = TestOf(first).Bit;
        return TestOf(second).Bit == bit && !RegisterUse.WritesWithin(first).Contains(bit);
    }

    private static Operation Join(Block neighbours)
    {
        if (neighbours is [var only])
            return only;

        var first = (Branch)neighbours[0];
        List<Operation> then = [];
        List<Operation> otherwise = [];
        foreach (var branch in neighbours.Cast<Branch>())
        {
            var isAlike = branch.Condition == first.Condition;
            then.AddRange(Arm(branch, isAlike));
            otherwise.AddRange(Arm(branch, !isAlike));
        }

        return first with
        {
            Then = [.. then],
            Else = [.. otherwise],
        };
    }

    private static Block Arm(Branch branch, bool holds) => holds ? branch.Then : branch.Else;

    private Block DropDecided(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(DropDecided, block);

        List<Operation> output = new(block.Length);
        foreach (var operation in block)
        {
            if (operation is Branch branch)
            {
                output.AddRange(DropDecided(branch));
                continue;
            }

            // What a loop writes is forgotten before its body, which may follow an earlier iteration.
            if (known.Count > 0)
                Forget(RegisterUse.WritesWithin(operation));
            output.Add(operation.WithBlocks(DropDecided));
        }

        return [.. output];
    }

    private Block DropDecided(Branch branch)
    {
        var (bit, isSet) = TestOf(branch);
        if (known.TryGetValue(bit, out var value))
            return DropDecided(Arm(branch, value == isSet));

        known[bit] = isSet;
        var then = DropDecided(branch.Then);
        known[bit] = !isSet;
        var otherwise = DropDecided(branch.Else);
        known.Remove(bit);
        if (then.IsEmpty && otherwise.IsEmpty)
            return [];
        return [branch with { Then = then, Else = otherwise }];
    }

    private void Forget(IEnumerable<Register> written)
    {
        foreach (var bit in written)
            known.Remove(bit);
    }
}
