namespace Qplc.Compiler.Heap.Emission.Code;

/// <summary>
/// A block that is still being written. An arm of a branch gets its last assignments only once the
/// other arm is known, and a jump needs the number of all the labels. So a part may be put off.
/// </summary>
internal sealed class CodeBlock
{
    private readonly List<Func<IEnumerable<Operation>>> parts = [];

    public void Add(Operation operation) => parts.Add(() => [operation]);

    /// <param name="make">Is called when the block is built.</param>
    public void AddLater(Func<Operation> make) => parts.Add(() => [make()]);

    /// <summary>Adds all that another block has by the time that this one is built.</summary>
    public void Include(CodeBlock other) => parts.Add(() => other.Build());

    /// <summary>Whatever follows a stop is left out.</summary>
    public Block Build()
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Build);

        List<Operation> operations = [];
        foreach (var operation in parts.SelectMany(part => part()))
        {
            operations.Add(operation);
            if (operation is Stop)
                break;
        }

        return [.. operations];
    }
}
