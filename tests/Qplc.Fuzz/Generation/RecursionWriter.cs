namespace Qplc.Fuzz.Generation;

/// <summary>Writes recursion that goes on for as long as a <see cref="CoinGuard"/> says.</summary>
internal sealed class RecursionWriter(BlockBuilder block, Choices choices, Outline outline)
{
    /// <summary>A full binary tree of any greater depth is too large.</summary>
    private const int MaxBranchingIndex = 2;

    private static readonly int[] Indices = [2, 3, 2, 3, 1, 0];

    private readonly ProgramBuilder program = block.Program;
    private readonly VariableWriter variables = new(block, choices);

    /// <summary>One procedure that calls itself, or two that call each other.</summary>
    /// <remarks><code>
    /// proc f { if toss then { FIRST; f } else { SECOND } }         as a tail recursion
    /// proc f { if toss then { FIRST; f; SECOND } else { skip } }   otherwise
    /// </code></remarks>
    public void WriteRecursion()
    {
        var growth = variables.PlanGrowth();
        var shared = variables.PickArguments();
        var guard = ChooseGuard();
        var isMutual = choices.Between(1, 2) == 2;
        var entry = Signature.InPlace(program.NewName("f"), guard.WithFuel(shared));
        var partner = entry;
        if (isMutual)
        {
            block.Record(Feature.MutualRecursion);
            partner = entry with { Name = program.NewName("f") };
        }

        var isTail = choices.Chance(50) || outline.Second.IsEmpty;
        if (isTail)
            block.Record(Feature.TailRecursion);

        var entryBody = NewBody([.. outline.First, .. growth], partner, outline.Second);
        program.Define(entry, entryBody, guard.IndexSuffix);
        if (isMutual)
            program.Define(partner, NewBody(outline.Second, entry, after: []));

        block.Write(entry.Call);
        guard.DiscardFuel(block);

        BlockBuilder NewBody(ImmutableArray<Outline> before, Signature callee, ImmutableArray<Outline> after)
        {
            var body = block.NewCallee(shared, guard.BodyExecutions);
            var recursiveCase = body.NewNested();
            var baseCase = block.NewCallee(shared);
            recursiveCase.WriteAll(before, shared, choices);
            recursiveCase.Write(callee.Call);
            if (isTail)
                baseCase.WriteAll(after, shared, choices);
            else
                recursiveCase.WriteAll(after, shared, choices);

            WriteGuardedBranch(body, guard, recursiveCase, baseCase);
            return body;
        }
    }

    /// <summary>A recursion that returns an inductive value, with one constructor for each toss.</summary>
    /// <remarks><code>
    /// proc build -> r { if toss then { SECOND; r = node(build, x, leaf) } else { r = leaf } }
    /// </code></remarks>
    public void WriteBuilder()
    {
        var shared = variables.PickArguments();
        var guard = ChooseGuard();
        var type = ChooseBuiltType(guard);
        var name = program.NewName("build");
        var result = program.NewLocal(type);
        var inputs = guard.WithFuel(shared);
        var signature = new Signature(name, inputs, [result, .. inputs]);

        var body = block.NewCallee(shared, guard.BodyExecutions);
        var recursiveCase = body.NewNested();
        recursiveCase.WriteAll(outline.Second, shared, choices);
        recursiveCase.Assign(result, BuildRecursively(recursiveCase, signature, guard));

        var baseCase = body.NewNested();
        baseCase.Assign(result, new ExpressionWriter(baseCase, choices).NewValue(type, depth: 0));
        WriteGuardedBranch(body, guard, recursiveCase, baseCase);
        program.Define(signature, body, guard.IndexSuffix);

        block.Write(signature.Call);
        block.Live.Add(result);
        guard.DiscardFuel(block);
    }

    private DataType ChooseBuiltType(CoinGuard guard)
    {
        var type = new TypeChooser(block, choices).InductiveType();
        var qubits = type.QubitCount * guard.Iterations * block.Executions;
        if (type.Constructors.Length > 1 && program.TryReserveQubits(qubits))
            return type;
        return DataType.List(DataType.Bit);
    }

    /// <summary>A recursive constructor around the result of one call, or for a small tree of two.</summary>
    private string BuildRecursively(BlockBuilder body, Signature builder, CoinGuard guard)
    {
        var type = builder.Outputs[0].Type;
        var mayBranch = !program.IsUnbounded && guard.Index is null or <= MaxBranchingIndex;
        var constructor = choices.Among(type.Constructors[1..]);
        var hasRecursed = false;
        List<string> fields = [];
        foreach (var field in constructor.Fields)
        {
            if (field != type || (hasRecursed && !mayBranch))
            {
                fields.Add(new ExpressionWriter(body, choices).NewValue(field, depth: 0));
                continue;
            }

            var part = program.NewLocal(type);
            var recursion = builder with { Outputs = [part, .. builder.Inputs] };
            body.Write(recursion.Call);
            fields.Add(part.Name);
            hasRecursed = true;
        }

        return constructor.Apply(fields);
    }

    private static void WriteGuardedBranch(
        BlockBuilder body,
        CoinGuard guard,
        BlockBuilder recursiveCase,
        BlockBuilder baseCase
    )
    {
        var toss = guard.Toss(body);
        body.Write($"if {toss} then {recursiveCase.Braced} else {baseCase.Braced}");
    }

    private CoinGuard ChooseGuard()
    {
        if (choices.Chance(25))
        {
            block.Record(Feature.IndexedProcedure);
            return new CoinGuard(block, choices, index: choices.Among(Indices));
        }

        block.Record(Feature.MeasuredRecursion);
        return new CoinGuard(block, choices, index: null);
    }
}
