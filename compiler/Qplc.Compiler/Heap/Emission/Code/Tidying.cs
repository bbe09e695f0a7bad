namespace Qplc.Compiler.Heap.Emission.Code;

/// <summary>
/// Removes the classical work that nothing needs. The emitter loads every field of a cell, and puts
/// each result in a register of its own.
/// <code>
/// k = keys[p]; t = next[p]; free p; p = t    ⇒    t = next[p]; free p; p = t
/// t = n - 1; h q; n = t                      ⇒    n = n - 1; h q
/// </code>
/// </summary>
internal sealed class Tidying
{
    /// <summary>How far before a copy its source's definition is looked for.</summary>
    private const int MaxCopyDistance = 40;

    private readonly Dictionary<Register, int> readCounts;
    private readonly Dictionary<Register, int> writeCounts;

    private Tidying(Block body)
    {
        readCounts = body.Descendants().SelectMany(RegisterUse.Reads).CountBy(read => read).ToDictionary();
        writeCounts = body.Descendants()
            .SelectMany(RegisterUse.Writes)
            .CountBy(write => write)
            .ToDictionary();
    }

    public static Block Run(Block body)
    {
        body = RemoveUnneeded(body, FindNeeded(body));
        return new Tidying(body).RemoveCopies(body);
    }

    /// <summary>What an operation writes, if it does nothing else. An array goes by its element.</summary>
    private static Register? OnlyEffectOf(Operation operation) =>
        operation switch
        {
            Assign assign => assign.Target,
            Load load => load.Target,
            Store { Array.IsResult: false } store => store.Array.Element,
            _ => null,
        };

    private static IEnumerable<Register> InputsOf(Operation operation)
    {
        if (operation is Load load)
            return RegisterUse.Reads(load).Append(load.Array.Element);
        return RegisterUse.Reads(operation);
    }

    private static HashSet<Register> FindNeeded(Block body)
    {
        var writers = body.Descendants().ToLookup(OnlyEffectOf);
        HashSet<Register> needed = [];
        Stack<Operation> pending = new(writers[null]);
        while (pending.TryPop(out var operation))
        {
            foreach (var writer in InputsOf(operation).Where(needed.Add).SelectMany(input => writers[input]))
                pending.Push(writer);
        }

        return needed;
    }

    private static Block RemoveUnneeded(Block block, HashSet<Register> needed)
    {
        var kept = block
            .Where(operation => OnlyEffectOf(operation) is not { } target || needed.Contains(target))
            .Select(operation => operation.WithBlocks(inner => RemoveUnneeded(inner, needed)));
        return
        [
            .. kept.Where(operation => operation is not Branch { Then.IsEmpty: true, Else.IsEmpty: true }),
        ];
    }

    private static Operation Rename(Operation operation, Register from, Register to)
    {
        Block alone = [operation];
        return alone.Map(part => part.WithRegisters(register => register == from ? to : register))[0];
    }

    private Block RemoveCopies(Block block)
    {
        List<Operation> output = [];
        foreach (var operation in block)
        {
            if (operation is not Assign copy || !TryWriteDirectly(copy, output))
                output.Add(operation.WithBlocks(RemoveCopies));
        }

        return [.. output];
    }

    /// <summary>Makes the source's one definition, which is among the earlier operations, write the target.</summary>
    private bool TryWriteDirectly(Assign copy, List<Operation> earlier)
    {
        if (
            RegisterUse.CopiedRegister(copy.Value) is not { } source
            || writeCounts.GetValueOrDefault(source) != 1
        )
            return false;

        var target = copy.Target;
        var otherReads = readCounts[source] - 1;
        if (otherReads > 0 && target.Max < source.Max)
            return false;

        var earliest = Math.Max(0, earlier.Count - MaxCopyDistance);
        for (var i = earlier.Count - 1; i >= earliest; i--)
        {
            if (RegisterUse.Writes(earlier[i]).Contains(source))
                return otherReads == 0 && RenameFrom(i);

            var parts = RegisterUse.SelfAndDescendants(earlier[i]).ToList();
            if (parts.SelectMany(RegisterUse.Mentions).Contains(target))
                return false;
            otherReads -= parts.SelectMany(RegisterUse.Reads).Count(read => read == source);
        }

        return false;

        bool RenameFrom(int first)
        {
            for (var i = first; i < earlier.Count; i++)
                earlier[i] = Rename(earlier[i], source, target);
            readCounts[target] = readCounts.GetValueOrDefault(target) + readCounts[source] - 1;
            return true;
        }
    }
}
