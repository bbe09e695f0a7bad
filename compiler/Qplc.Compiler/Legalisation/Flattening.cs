namespace Qplc.Compiler.Legalisation;

/// <summary>
/// The QDK's stack overflows on deeply nested branches, so the outer ones become flags that hold their path conditions.
/// <code>
/// if c { A; if d { B }; C }    ⇒    p = c; if p { A }; r = p &amp;&amp; d; if r { B }; if p { C }
/// </code>
/// </summary>
internal sealed class Flattening(NameSupply names)
{
    private const int DeepestNesting = 32;

    private readonly Dictionary<Operation, int> heights = new(ReferenceEqualityComparer.Instance);

    public static PlacedCircuit Run(PlacedCircuit placed, NameSupply names)
    {
        Block Flat(Block body) =>
            !body.Any(operation => operation is Branch or Loop)
                ? body
                : [.. new Flattening(names).Flatten(body, Condition.True, [])];
        return placed.With(placed.Body.WithBodies(Flat));
    }

    private int Height(Operation operation)
    {
        if (operation is not (Branch or Loop))
            return 0;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Height, operation);
        if (heights.TryGetValue(operation, out var height))
            return height;
        var inner = operation is Branch branch ? branch.Then.Concat(branch.Else) : ((Loop)operation).Body;
        return heights[operation] = 1 + inner.Select(Height).DefaultIfEmpty().Max();
    }

    /// <summary>Adds to <paramref name="flat"/> what runs the block where the guard holds.</summary>
    private List<Operation> Flatten(ImmutableArray<Operation> block, Condition guard, List<Operation> flat)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Flatten(block, guard, flat));

        List<Operation> waiting = [];
        foreach (var operation in block)
        {
            var isDeep = Height(operation) > DeepestNesting;
            if (!isDeep || operation is not Branch branch)
            {
                waiting.Add(
                    isDeep && operation is Loop loop
                        ? loop with
                        {
                            Body = [.. Flatten(loop.Body, Condition.True, [])],
                        }
                        : operation
                );
                continue;
            }

            Flush();
            var taken = names.NewFlag("taken");
            flat.Add(new Assign(taken, guard & branch.Condition) { Span = branch.Span });
            Flatten(branch.Then, new IsSet(taken), flat);
            if (branch.Else.IsEmpty)
                continue;
            var skipped = names.NewFlag("skipped");
            flat.Add(new Assign(skipped, guard & !new IsSet(taken)) { Span = branch.Span });
            Flatten(branch.Else, new IsSet(skipped), flat);
        }

        Flush();
        return flat;

        void Flush()
        {
            flat.AddRange(
                guard == Condition.True || waiting.Count == 0
                    ? waiting
                    : [new Branch(guard, [.. waiting], [])]
            );
            waiting.Clear();
        }
    }
}
