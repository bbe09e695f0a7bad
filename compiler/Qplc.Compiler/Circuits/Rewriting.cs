namespace Qplc.Compiler.Circuits;

/// <summary>The ways that passes rebuild operations, blocks and routines.</summary>
internal static class Rewriting
{
    /// <summary>
    /// The operation with each block directly inside it rewritten. It moves to a new stack when
    /// one runs low, so a pass that recurses through it can go to any depth.
    /// </summary>
    public static Operation WithBlocks(this Operation operation, Func<Block, Block> rewrite)
    {
        if (!operation.HasBlocks())
            return operation;
        if (DeepStack.IsLow)
            return DeepStack.Continue(WithBlocks, operation, rewrite);

        return operation switch
        {
            Branch branch => branch with { Then = rewrite(branch.Then), Else = rewrite(branch.Else) },
            Loop loop => loop with { Body = rewrite(loop.Body) },
            _ => throw Unexpected.Kind(operation),
        };
    }

    /// <summary>Replaces every operation at any depth, outer ones first.</summary>
    public static Block Map(this Block block, Func<Operation, Operation> map)
    {
        Func<Block, Block> mapInner = inner => inner.Map(map);
        return ImmutableArray.CreateRange(block, operation => map(operation).WithBlocks(mapInner));
    }

    /// <summary>Rewrites the main body and each routine's body in the same way.</summary>
    public static Block WithBodies(this Block main, Func<Block, Block> rewrite)
    {
        var linked = main.WithRoutines(routine => routine.WithBody(rewrite(routine.Body)));
        return rewrite(linked);
    }

    /// <summary>
    /// Rewrites each routine once, callees first, and points every call at the new routine. So
    /// <paramref name="rewrite"/> sees a routine whose callees are already rewritten.
    /// </summary>
    public static Block WithRoutines(this Block main, Func<Routine, Routine> rewrite)
    {
        var routines = main.Routines();
        if (routines.Count == 0)
            return main;

        Dictionary<Routine, Routine> rewritten = [];
        foreach (var routine in routines)
        {
            var body = routine.Body.Map(Relink);
            rewritten[routine] = rewrite(routine.WithBody(body));
        }

        return main.Map(Relink);

        Operation Relink(Operation operation)
        {
            if (operation is Invoke call)
                return call with { Routine = rewritten[call.Routine] };
            return operation;
        }
    }

    /// <summary>An operation of a routine's body, as one of the copy that a call makes of it.</summary>
    public static Operation InlinedAt(this Operation operation, Invoke call)
    {
        if (call.Span.Source?.InlinedAt is not { } caller)
            return operation;
        return operation with { Span = caller.Enclose(operation.Span) };
    }

    /// <summary>The operation on other wires. The blocks inside it stay as they are.</summary>
    public static Operation WithWires(this Operation operation, Func<Wire, Wire> map) =>
        operation switch
        {
            // Most operations of a large circuit keep their wires, and need no copy.
            Apply { Wires: [var a] } when map(a) == a => operation,
            Apply { Wires: [var a, var b] } when map(a) == a && map(b) == b => operation,
            Readout readout when map(readout.Wire) == readout.Wire => operation,
            Apply gate => gate with { Wires = MapAll(gate.Wires, map) },
            Fence fence => fence with { Wires = MapAll(fence.Wires, map) },
            Allocate allocate => allocate with { Wires = MapAll(allocate.Wires, map) },
            Release release => release with { Wires = MapAll(release.Wires, map) },
            Readout readout => readout with { Wire = map(readout.Wire) },
            Indexed step => step with { Operands = MapAll(step.Operands, operand => operand.WithWires(map)) },
            Rename rename => rename with { Pairs = MapPairs(rename.Pairs, map) },
            Invoke call => call with
            {
                Inputs = MapAll(call.Inputs, map),
                Outputs = MapAll(call.Outputs, map),
            },
            Assign or ArrayAccess or Branch or Loop or Stop => operation,
            _ => throw Unexpected.Kind(operation),
        };

    /// <summary>The operation on other registers. The blocks inside it stay as they are.</summary>
    public static Operation WithRegisters(this Operation operation, Func<Register, Register> map) =>
        operation switch
        {
            Apply { VariableAngle: { } angle } gate => gate with
            {
                VariableAngle = RegisterUse.Replace(angle, map),
            },
            Apply or Fence or Allocate or Release or Rename or Stop => operation,
            Assign assign => assign with
            {
                Target = map(assign.Target),
                Value = RegisterUse.Replace(assign.Value, map),
            },
            Load load => load with
            {
                Target = map(load.Target),
                Index = RegisterUse.Replace(load.Index, map),
            },
            Store store => store with
            {
                Index = RegisterUse.Replace(store.Index, map),
                Value = RegisterUse.Replace(store.Value, map),
            },
            Readout readout => readout with { Flag = map(readout.Flag) },
            Indexed step => step with
            {
                Step = step.Step.WithRegisters(map),
                Operands = MapAll(step.Operands, operand => operand.WithRegisters(map)),
            },
            Branch branch => branch with { Condition = RegisterUse.Replace(branch.Condition, map) },
            Loop loop => loop with { Condition = RegisterUse.Replace(loop.Condition, map) },
            Invoke call => call with
            {
                Arguments = ImmutableArray.CreateRange(call.Arguments, RegisterUse.Replace, map),
                Results = MapAll(call.Results, map),
            },
            _ => throw Unexpected.Kind(operation),
        };

    private static ImmutableArray<T> MapAll<T>(ImmutableArray<T> items, Func<T, T> map) =>
        ImmutableArray.CreateRange(items, map);

    private static ImmutableArray<(Wire From, Wire To)> MapPairs(
        ImmutableArray<(Wire From, Wire To)> pairs,
        Func<Wire, Wire> map
    ) => MapAll(pairs, pair => (map(pair.From), map(pair.To)));
}
