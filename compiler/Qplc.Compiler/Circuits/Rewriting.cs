namespace Qplc.Compiler.Circuits;

/// <summary>The ways that passes look into operations and rebuild them.</summary>
internal static class Rewriting
{
    /// <summary>The operation with each block inside it replaced.</summary>
    public static Operation WithBlocks(this Operation operation, Func<Block, Block> rewrite) =>
        operation switch
        {
            Branch or Loop when DeepStack.IsLow => DeepStack.Continue(WithBlocks, operation, rewrite),
            Branch branch => branch with { Then = rewrite(branch.Then), Else = rewrite(branch.Else) },
            Loop loop => loop with { Body = rewrite(loop.Body) },
            _ => operation,
        };

    /// <summary>Every operation in a block, at any depth, in no particular order.</summary>
    public static IEnumerable<Operation> Descendants(this Block block) =>
        block.Any(operation => operation is Branch or Loop) ? Nested(block) : block;

    private static IEnumerable<Operation> Nested(Block block)
    {
        for (Stack<Block> pending = new([block]); pending.TryPop(out var next); )
        {
            foreach (var operation in next)
            {
                yield return operation;
                if (operation is Loop loop)
                    pending.Push(loop.Body);
                if (operation is not Branch branch)
                    continue;
                pending.Push(branch.Else);
                pending.Push(branch.Then);
            }
        }
    }

    /// <summary>The routines that a block calls, even through others. Callees come first.</summary>
    public static List<Routine> Routines(this Block block)
    {
        List<Routine> ordered = [];
        HashSet<Routine> seen = [];
        Visit(block);
        return ordered;

        void Visit(Block body)
        {
            if (DeepStack.IsLow)
            {
                DeepStack.Run(() => Visit(body));
                return;
            }

            foreach (
                var routine in body.Descendants()
                    .OfType<Invoke>()
                    .Select(call => call.Routine)
                    .Where(seen.Add)
            )
            {
                Visit(routine.Body);
                ordered.Add(routine);
            }
        }
    }

    /// <summary>The body of each routine that the main body calls, and then the main body.</summary>
    public static IEnumerable<Block> Bodies(this Block main) =>
        main.Routines().Select(routine => routine.Body).Append(main);

    /// <summary>Rewrites each of the <see cref="Bodies"/> in the same way.</summary>
    public static Block WithBodies(this Block main, Func<Block, Block> rewrite) =>
        rewrite(main.WithRoutines(routine => routine.With(rewrite(routine.Body))));

    /// <summary>Rewrites each routine once, callees first, and then the main body. Each sees its callees rewritten.</summary>
    public static Block WithRoutines(this Block main, Func<Routine, Routine> rewrite)
    {
        Dictionary<Routine, Routine> rewritten = [];
        foreach (var routine in main.Routines())
            rewritten[routine] = rewrite(routine.With(Relink(routine.Body)));
        return rewritten.Count == 0 ? main : Relink(main);

        Block Relink(Block block) =>
            [
                .. block.Select(each =>
                    each is Invoke call
                        ? call with
                        {
                            Routine = rewritten[call.Routine],
                        }
                        : each.WithBlocks(Relink)
                ),
            ];
    }

    /// <summary>The operation on other wires, leaving aside the blocks inside it.</summary>
    public static Operation WithWires(this Operation operation, Func<Wire, Wire> map) =>
        operation switch
        {
            Apply { Wires: [var a] } when map(a) == a => operation,
            Apply { Wires: [var a, var b] } when map(a) == a && map(b) == b => operation,
            Apply gate => gate with { Wires = ImmutableArray.CreateRange(gate.Wires, map) },
            Allocate allocate => allocate with { Wires = ImmutableArray.CreateRange(allocate.Wires, map) },
            Release release => release with { Wires = ImmutableArray.CreateRange(release.Wires, map) },
            Readout readout => readout with { Wire = map(readout.Wire) },
            SwapAt swap => swap with { Wire = map(swap.Wire), Candidates = [.. swap.Candidates.Select(map)] },
            Rename rename => rename with
            {
                Pairs = [.. rename.Pairs.Select(pair => (map(pair.From), map(pair.To)))],
            },
            Invoke call => call with
            {
                Inputs = [.. call.Inputs.Select(map)],
                Outputs = [.. call.Outputs.Select(map)],
            },
            _ => operation,
        };

    /// <summary>The operation on other registers, leaving aside the blocks inside it.</summary>
    public static Operation WithRegisters(this Operation operation, Func<Register, Register> map) =>
        operation switch
        {
            Assign assign => assign with
            {
                Target = map(assign.Target),
                Value = RegisterUse.Replace(assign.Value, map),
            },
            Readout readout => readout with { Flag = map(readout.Flag) },
            SwapAt swap => swap with { Index = RegisterUse.Replace(swap.Index, map) },
            Branch branch => branch with { Condition = RegisterUse.Replace(branch.Condition, map) },
            Loop loop => loop with { Condition = RegisterUse.Replace(loop.Condition, map) },
            Invoke call => call with
            {
                Arguments = [.. call.Arguments.Select(each => RegisterUse.Replace(each, map))],
                Results = [.. call.Results.Select(map)],
            },
            _ => operation,
        };

    /// <summary>Replaces every operation at any depth, outer ones first.</summary>
    public static Block Map(this Block block, Func<Operation, Operation> map) =>
        ImmutableArray.CreateRange(block, operation => map(operation).WithBlocks(inner => inner.Map(map)));
}
