namespace Qplc.Fuzz.Generation;

/// <summary>Writes branches and loops.</summary>
internal sealed class ControlWriter(Block block, Choices choices, Sketch sketch)
{
    private readonly Expressions expressions = new(block, choices);

    public void If()
    {
        var condition = choices.Below(3) switch
        {
            1 when block.All(Sort.Bit) is [_, ..] bits => choices.Among(bits).Name,
            2 when block.All(Sort.Qubit) is [_, _, ..] qubits =>
                $"measure {block.Take(choices.Among(qubits))}",
            _ => expressions.Toss(),
        };
        var (then, otherwise) = (block.Inner().Fill(sketch.First), block.Inner().Fill(sketch.Second));
        Join([then, otherwise], choices.Among(block, then, otherwise));
        block.Write($"if {condition} then {then.Braced} else {otherwise.Braced}");
    }

    /// <summary>Takes the first item off a list and lets it act on a qubit, or counts a number down.</summary>
    public void Pop()
    {
        var subject = expressions.Some(
            sort => sort.IsList || sort == Sort.Nat,
            () => choices.Among(Sort.List(Sort.Bit), Sort.Nat)
        );
        var (sort, target) = (
            subject.Sort,
            expressions.Some(sort => sort == Sort.Qubit, () => Sort.Qubit).Name
        );
        block.Note(Feature.NatDown, sort == Sort.Nat);
        block.Note(Feature.PopInLoop, sort.IsList && block.Repeats);
        var (item, rest) = (block.Draft.Name("x"), block.Draft.Name(sort.Prefix));
        var step =
            sort == Sort.Nat ? $"s({rest}) -> {target} *= Ry(0.5)"
            : sort.Arguments[0] == Sort.Qubit
                ? $"{item} :: {rest} -> {item}, {target} *= CNOT; discard {item}"
            : sort.Arguments[0] == Sort.Bit
                ? $"{item} :: {rest} -> if {item} then {{ {target} *= Ry(1) }}; discard {item}"
            : $"_ :: {rest} -> {target} *= Rx(0.5)";
        var empty = sort.Constructors[0].Format;
        block.Write(
            $"case {subject.Name} of {{ {empty} -> {subject.Name} = {empty} | {step}; {subject.Name} = {rest} }}"
        );
    }

    /// <summary>Takes a value apart. Each arm either builds it again or leaves a part in its place.</summary>
    public void Match()
    {
        var subject = expressions.Some(
            sort => sort.IsInductive || !sort.Arguments.IsEmpty,
            expressions.InductiveSort
        );
        var (sort, rebuilds) = (subject.Sort, choices.Chance(35));
        block.Note(Feature.NatDown, !rebuilds && sort == Sort.Nat);
        block.Note(Feature.PopInLoop, !rebuilds && sort.IsList && block.Repeats);

        var constructors = sort.Constructors;
        if (sort.IsInductive && choices.Chance(20))
            constructors = constructors.Insert(0, Nested(sort));
        var arms = constructors
            .Select(
                (constructor, index) =>
                {
                    var arm = block.Inner();
                    arm.Take(subject);
                    var fields = constructor.Fields.Select(block.Draft.Local).ToList();
                    arm.Live.AddRange(fields);
                    arm.Fill(index == constructors.Length - 1 ? sketch.First : sketch.Second);
                    if (rebuilds && fields.All(arm.Live.Contains))
                        arm.Bind(subject, constructor.Apply(fields.Select(arm.Take)));
                    return (Pattern: constructor.Apply(fields.Select(field => field.Name)), Body: arm);
                }
            )
            .ToList();
        Join([.. arms.Select(arm => arm.Body)], choices.Among(block, arms[^1].Body));
        block.Write(Case(subject, arms));
    }

    public static string Case(Local subject, IEnumerable<(string Pattern, Block Body)> arms) =>
        $"case {subject.Name} of {{\n{string.Join("\n", arms.Select(arm => $"| {arm.Pattern} ->\n{arm.Body.Indented}"))}\n}}";

    public void While()
    {
        var growth = expressions.Growth();
        Guard guard = new(block, choices, choices.Chance(25) ? choices.Among(3, 2, 4, 3, 2, 1, 0) : null);
        block.Note(guard.Index is null ? Feature.While : Feature.IndexedWhile);
        var more = block.Bind(Sort.Bit, choices.Chance(25) ? "tt" : guard.Toss(block));
        block.Take(more);

        var body = block
            .Inner(Math.Max(2, guard.Rounds))
            .Fill([.. sketch.First, .. growth, .. sketch.Second]);
        body.Conform(block.Live, choices);
        body.Write($"discard {more.Name}");
        body.Bind(more, guard.Toss(body));
        block.Write($"while{guard.Superscript} {more.Name} do {body.Braced}");
        guard.Release(block);
        if (choices.Chance(15))
            block.Live.Add(more);
        else
            block.Write($"discard {more.Name}");
    }

    public void Repeat()
    {
        var count = "2";
        if (choices.Chance(75))
        {
            block.Note(Feature.MeasuredRepeat);
            count = (
                block.All(Sort.Nat) is [_, ..] numbers && choices.Chance(60)
                    ? choices.Among(numbers)
                    : MeasuredNumber()
            ).Name;
        }

        var body = block.Inner(3).Fill(sketch.First);
        body.Conform(block.Live, choices);
        block.Write($"repeat {count} do {body.Braced}");
    }

    /// <summary>The last constructor with itself in its recursive field, as in <c>x :: y :: rest</c>.</summary>
    private static Constructor Nested(Sort sort)
    {
        var outer = sort.Constructors[^1];
        var place = outer.Fields.IndexOf(outer.Fields.Last(field => field.Contains(sort)));
        var inner = outer.Fields[place].Constructors[^1];
        List<Sort> fields = [];
        string Hole(Sort field)
        {
            fields.Add(field);
            return $"{{{fields.Count - 1}}}";
        }

        var format = outer.Apply(
            outer.Fields.Select(
                (field, index) => index == place ? inner.Apply(inner.Fields.Select(Hole)) : Hole(field)
            )
        );
        return new(format, [.. fields]);
    }

    private Local MeasuredNumber()
    {
        var number = block.Bind(Sort.Nat, $"{choices.Below(2)}");
        for (var tosses = choices.Between(1, 2); tosses > 0; tosses--)
            block.Write($"if {expressions.Toss()} then {{ {number.Name} = s({number.Name}) }}");
        return number;
    }

    private void Join(IReadOnlyList<Block> arms, Block model)
    {
        List<Local> wanted = [.. model.Live];
        foreach (var arm in arms)
            arm.Conform(wanted, choices);
        block.Adopt(wanted);
    }
}
