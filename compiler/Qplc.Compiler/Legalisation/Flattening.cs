namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Limits how deeply branches nest, because the QDK's stack overflows on deep ones. Each outer
/// branch becomes a flag that holds its path condition, and its arms test that flag piece by piece.
/// <code>
/// if c { A; if d { B }; C }
///     ⇒    p = c; if p { A }; r = p &amp;&amp; d; if r { B }; if p { C }
/// </code>
/// </summary>
internal sealed class Flattening(NameSupply names)
{
    /// <summary>An operation with no more levels than this inside it is left as it is.</summary>
    public const int MaxHeight = 32;

    private readonly Dictionary<Operation, int> heights = new(ReferenceEqualityComparer.Instance);

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        Flattening pass = new(names);
        return placed.WithBody(placed.Body.WithBodies(pass.FlattenBody));
    }

    private static void AddGuarded(List<Operation> operations, Condition path, List<Operation> output)
    {
        if (path == Condition.True)
            output.AddRange(operations);
        else if (operations.Count > 0)
            output.Add(new Branch(path, [.. operations], []));
    }

    private Block FlattenBody(Block body)
    {
        if (body.IsFlat())
            return body;

        List<Operation> output = [];
        Flatten(body, Condition.True, output);
        return [.. output];
    }

    /// <summary>Adds operations that run the block only where the path condition holds.</summary>
    private void Flatten(Block block, Condition path, List<Operation> output)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Flatten(block, path, output));
            return;
        }

        // The operations since the last branch that was flattened. They share one test.
        List<Operation> stretch = [];
        foreach (var operation in block)
        {
            if (Height(operation) <= MaxHeight)
            {
                stretch.Add(operation);
            }
            else if (operation is Branch branch)
            {
                AddGuarded(stretch, path, output);
                stretch.Clear();
                FlattenBranch(branch, path, output);
            }
            else
            {
                stretch.Add(operation.WithBlocks(FlattenBody));
            }
        }

        AddGuarded(stretch, path, output);
    }

    private void FlattenBranch(Branch branch, Condition path, List<Operation> output)
    {
        var taken = names.NewFlag("taken");
        output.Add(new Assign(taken, path & branch.Condition) { Span = branch.Span });
        Flatten(branch.Then, taken.IsSet, output);
        if (branch.Else.IsEmpty)
            return;

        // The first arm may have changed what the condition reads, so this goes by the flag.
        var skipped = names.NewFlag("skipped");
        output.Add(new Assign(skipped, path & !taken.IsSet) { Span = branch.Span });
        Flatten(branch.Else, skipped.IsSet, output);
    }

    /// <summary>How many levels of branches and loops an operation has, with its own.</summary>
    private int Height(Operation operation)
    {
        if (!operation.HasBlocks())
            return 0;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Height, operation);
        if (heights.TryGetValue(operation, out var known))
            return known;

        var height = 1 + operation.Children().Select(Height).DefaultIfEmpty().Max();
        heights[operation] = height;
        return height;
    }
}
