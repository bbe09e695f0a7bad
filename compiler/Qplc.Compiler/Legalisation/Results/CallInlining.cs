namespace Qplc.Compiler.Legalisation.Results;

/// <summary>
/// Inlines the calls of a placed circuit that return classical values and are in no loop. Each
/// copy of a routine runs at most once, so its fresh registers start as zero, as its own did.
/// </summary>
internal sealed class CallInlining(NameSupply names)
{
    /// <summary>Routines that each call the next twice would grow without limit.</summary>
    private const int MaxAddedOperations = 200_000;

    private int addedCount;

    /// <summary>Returns null if there is no such call, or if the circuit would grow too large.</summary>
    public static Block? TryRun(Block body, NameSupply names)
    {
        CallInlining pass = new(names);
        var inlined = pass.Rewrite(body);
        if (pass.addedCount is 0 or > MaxAddedOperations)
            return null;
        return inlined;
    }

    private Block Rewrite(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Rewrite, block);

        List<Operation> output = [];
        foreach (var operation in block)
        {
            var hasRoom = addedCount <= MaxAddedOperations;
            if (operation is Invoke { Results.IsEmpty: false } call && hasRoom)
                output.AddRange(Rewrite(Expand(call)));
            else if (operation is Branch)
                output.Add(operation.WithBlocks(Rewrite));
            else
                output.Add(operation);
        }

        return [.. output];
    }

    private Block Expand(Invoke call)
    {
        var routine = call.Routine;
        Dictionary<Register, Register> copies = [];
        List<Operation> output = [];
        foreach (var (parameter, argument) in routine.Parameters.Zip(call.Arguments))
            output.Add(new Assign(CopyOf(parameter), argument) { Span = call.Span });
        output.AddRange(routine.Body.Map(Relocate));
        foreach (var (target, result) in call.Results.Zip(routine.Results))
            output.Add(new Assign(target, CopyOf(result).Value) { Span = call.Span });

        Block expanded = [.. output];
        addedCount += expanded.Descendants().Count();
        return expanded;

        Operation Relocate(Operation operation) =>
            operation.WithWires(qubit => call.Inputs[qubit.Id]).WithRegisters(CopyOf);

        Register CopyOf(Register register)
        {
            if (!copies.ContainsKey(register))
                copies[register] = names.NewLike(register);
            return copies[register];
        }
    }
}
