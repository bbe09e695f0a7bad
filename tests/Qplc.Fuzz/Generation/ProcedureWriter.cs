namespace Qplc.Fuzz.Generation;

/// <summary>Writes procedures and the calls that start them. Each passes some of the caller's variables in and out again.</summary>
internal sealed class ProcedureWriter(Block block, Choices choices, Sketch sketch)
{
    private readonly Draft draft = block.Draft;
    private readonly Expressions expressions = new(block, choices);

    /// <summary>Calls an earlier procedure again if its types are at hand, and otherwise a new one.</summary>
    public void Call()
    {
        foreach (var (earlier, sorts) in choices.Shuffled(draft.Reusable))
        {
            var spare = choices.Shuffled(block.Live);
            var arguments = sorts.Select(sort =>
                spare.Find(local => local.Sort.Is(sort)) is { } found && spare.Remove(found) ? found : null
            );
            if (arguments.OfType<Local>().ToList() is var matched && matched.Count == sorts.Length)
            {
                block.Write(Invocation(earlier, matched, matched));
                return;
            }
        }

        var (name, shared) = (draft.Name("f"), Shared());
        var body = block.Callee(shared, times: 2).Fill(sketch.First);
        body.Conform(shared, choices);
        Define(name, shared, shared, body);
        draft.Reusable.Add((name, [.. shared.Select(local => local.Sort)]));
        block.Write(Invocation(name, shared, shared));
        if (choices.Chance(60))
            block.Fill(sketch.Second.Add(sketch with { First = [], Second = [], Seed = Choices.Plainest }));
    }

    /// <summary>Structural recursion over an inductive value, which it either builds again or uses up.</summary>
    public void Walk()
    {
        var subject = expressions.Some(sort => sort.IsInductive, expressions.InductiveSort);
        block.Take(subject);
        var (shared, rebuilds) = (Shared(), choices.Chance(55));
        block.Note(Feature.StructuralRecursion);
        block.Note(Feature.NatDown, subject.Sort == Sort.Nat);

        Dictionary<string, string> walkers = [];
        string Visit(Local value)
        {
            if (!walkers.TryGetValue(value.Sort.Text, out var name))
            {
                walkers[value.Sort.Text] = name = draft.Name("walk");
                block.Note(Feature.MutualRecursion, walkers.Count > 1);
                var parameter = draft.Local(value.Sort);
                var body = block.Callee(shared);
                body.Write(
                    ControlWriter.Case(
                        parameter,
                        value.Sort.Constructors.Select(constructor => Arm(parameter, constructor))
                    )
                );
                Define(name, [parameter, .. shared], rebuilds ? [parameter, .. shared] : shared, body);
            }

            return Invocation(name, [value, .. shared], rebuilds ? [value, .. shared] : shared);
        }

        (string, Block) Arm(Local parameter, Constructor constructor)
        {
            var fields = constructor.Fields.Select(draft.Local).ToList();
            var below = fields.FindAll(field => field.Sort.Contains(subject.Sort));
            List<Local> kept = [.. rebuilds ? fields.Except(below) : [], .. shared];
            var arm = block.Callee([.. fields.Except(below), .. shared], times: 3);
            var works = below.Count > 0 && parameter.Sort.Is(subject.Sort);
            arm.Fill(works ? sketch.First : []).Conform(kept, choices);
            foreach (var field in choices.Shuffled(below))
                arm.Write(Visit(field));
            arm.Fill(works ? sketch.Second : []).Conform(kept, choices);
            block.Note(Feature.TailRecursion, works && !rebuilds && sketch.Second.IsEmpty);
            var pattern = constructor.Apply(fields.Select(field => field.Name));
            if (rebuilds)
                arm.Bind(parameter, pattern);
            return (pattern, arm);
        }

        block.Write(Visit(subject));
        if (rebuilds)
            block.Live.Add(subject);
    }

    /// <summary>One procedure, or two that call each other, until a measurement ends it.</summary>
    public void Recurse()
    {
        var first = sketch.First.AddRange(expressions.Growth());
        var (shared, guard) = (Shared(), RecursionGuard());
        List<Local> passed = [.. shared, .. guard.Fuel is { } fuel ? [fuel] : Array.Empty<Local>()];
        var names = Enumerable.Range(0, choices.Between(1, 2)).Select(_ => draft.Name("f")).ToList();
        var isTail = choices.Chance(50) || sketch.Second.IsEmpty;
        block.Note(Feature.MutualRecursion, names.Count > 1);
        block.Note(Feature.TailRecursion, isTail);
        foreach (var (index, name) in names.Index())
        {
            var body = block.Callee(shared, Math.Max(2, guard.Rounds));
            var (deeper, last) = (body.Inner(), block.Callee(shared));
            deeper.Fill(index == 0 ? first : sketch.Second).Conform(shared, choices);
            deeper.Write(Invocation(names[(index + 1) % names.Count], passed, passed));
            (isTail ? last : deeper).Fill(index == 0 ? sketch.Second : []).Conform(shared, choices);
            body.Write($"if {guard.Toss(body)} then {deeper.Braced} else {last.Braced}");
            Define(name + (index == 0 ? guard.Superscript : ""), passed, passed, body);
        }

        block.Write(Invocation(names[0], passed, passed));
        guard.Release(block);
    }

    /// <summary>A recursion that returns an inductive value, with one constructor for each toss.</summary>
    public void Build()
    {
        var (shared, guard) = (Shared(), RecursionGuard());
        var sort = expressions.InductiveSort();
        var branches = sort.IsTree && guard.Index is null or < 3 && !draft.IsEndless;
        if (sort.Constructors.Length < 2 || !draft.TryGrow(sort.Weight * guard.Rounds * block.Rounds))
            sort = Sort.List(Sort.Bit);

        var (name, result) = (draft.Name("build"), draft.Local(sort));
        List<Local> passed = [.. shared, .. guard.Fuel is { } fuel ? [fuel] : Array.Empty<Local>()];
        var body = block.Callee(shared, Math.Max(2, guard.Rounds));
        var (deeper, last) = (body.Inner(), body.Inner());
        deeper.Fill(sketch.Second).Conform(shared, choices);
        var calls = 0;
        string Field(Sort field)
        {
            if (!field.Is(sort) || (calls++ > 0 && !branches))
                return new Expressions(deeper, choices).Of(field, depth: 0);
            var part = draft.Local(sort);
            deeper.Write(Invocation(name, passed, [part, .. passed]));
            return part.Name;
        }

        var constructor = choices.Among(sort.Constructors.RemoveAt(0));
        deeper.Bind(result, constructor.Apply(constructor.Fields.Select(Field)));
        last.Bind(result, new Expressions(last, choices).Of(sort, depth: 0));
        body.Write($"if {guard.Toss(body)} then {deeper.Braced} else {last.Braced}");
        Define(name + guard.Superscript, passed, [result, .. passed], body);
        block.Write(Invocation(name, passed, [result, .. passed]));
        block.Live.Add(result);
        guard.Release(block);
    }

    private static string Invocation(string name, List<Local> inputs, List<Local> outputs) =>
        $"{(outputs.Count == 1 ? outputs[0].Name : $"({Local.Names(outputs)})")} = {name}({Local.Names(inputs)})";

    private Guard RecursionGuard()
    {
        Guard guard = new(block, choices, choices.Chance(25) ? choices.Among(2, 3, 2, 3, 1, 0) : null);
        block.Note(guard.Index is null ? Feature.MeasuredRecursion : Feature.IndexedProcedure);
        return guard;
    }

    /// <summary>At least one variable, since a procedure needs an output.</summary>
    private List<Local> Shared() =>
        block.Live.Count == 0
            ? [expressions.Declare(block.Room > 0 ? Sort.Qubit : Sort.Nat)]
            : [.. choices.Shuffled(block.Live).Take(choices.Between(1, 3))];

    private void Define(string name, List<Local> inputs, List<Local> outputs, Block body)
    {
        static string Typed(List<Local> locals) => string.Join(", ", locals.Select(local => local.Typed));
        draft.Procedures.Add($"proc {name} :: {Typed(inputs)} -> {Typed(outputs)} {body.Braced}");
    }
}
