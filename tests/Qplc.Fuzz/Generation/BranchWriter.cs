namespace Qplc.Fuzz.Generation;

/// <summary>Writes <c>if</c> and <c>case</c> statements.</summary>
internal sealed class BranchWriter(BlockBuilder block, Choices choices, Outline outline)
{
    private readonly ExpressionWriter expressions = new(block, choices);
    private readonly VariableWriter variables = new(block, choices);
    private readonly TypeChooser types = new(block, choices);

    public void WriteIf()
    {
        var condition = ChooseCondition();
        var then = block.NewNested();
        then.WriteAll(outline.First);
        var otherwise = block.NewNested();
        otherwise.WriteAll(outline.Second);

        Join([then, otherwise], model: choices.Among(block, then, otherwise));
        block.Write($"if {condition} then {then.Braced} else {otherwise.Braced}");
    }

    /// <summary>Takes the first item off a list and lets it act on a qubit, or counts a number down.</summary>
    public void WritePop()
    {
        var subject = variables.Pick(
            type => type.IsList || type == DataType.Nat,
            () => choices.Among(DataType.List(DataType.Bit), DataType.Nat)
        );
        var target = variables.PickQubit();
        RecordShrinking(subject.Type);

        var item = block.Program.NewName("x");
        var rest = block.Program.NewName(subject.Type.NamePrefix);
        var empty = subject.Type.Constructors[0].Format;
        var ifEmpty = $"{empty} -> {subject.Name} = {empty}";
        var otherwise = PopArm(subject.Type, item, rest, target.Name);
        block.Write($"case {subject.Name} of {{ {ifEmpty} | {otherwise}; {subject.Name} = {rest} }}");
    }

    /// <summary>Takes a value apart. Each arm either builds it again, or leaves a part in its place.</summary>
    public void WriteMatch()
    {
        var subject = variables.Pick(
            type => type.IsInductive || !type.Arguments.IsEmpty,
            types.InductiveType
        );
        var rebuilds = choices.Chance(35);
        if (!rebuilds)
            RecordShrinking(subject.Type);

        var patterns = subject.Type.Constructors;
        if (subject.Type.IsInductive && choices.Chance(20))
            patterns = patterns.Insert(0, TwoLevelPattern(subject.Type));

        // The last constructor is the one with the most to work on.
        List<CaseArm> arms = [];
        foreach (var pattern in patterns[..^1])
            arms.Add(NewArm(subject, pattern, outline.Second, rebuilds));
        arms.Add(NewArm(subject, patterns[^1], outline.First, rebuilds));

        var bodies = arms.ConvertAll(arm => arm.Body);
        Join(bodies, model: choices.Among(block, bodies[^1]));
        block.Write(CaseArm.Statement(subject, arms));
    }

    private string ChooseCondition()
    {
        if (block.Program.IsSugared && choices.Chance(50))
            return new OperatorWriter(block, choices).Condition(depth: 2);

        var bits = block.LiveOfType(DataType.Bit);
        var qubits = block.LiveOfType(DataType.Qubit);
        return choices.Below(3) switch
        {
            1 when bits.Count > 0 => choices.Among(bits).Name,
            2 when qubits.Count > 1 => $"measure {block.Consume(choices.Among(qubits))}",
            _ => expressions.Toss(),
        };
    }

    private void RecordShrinking(DataType type)
    {
        if (type == DataType.Nat)
            block.Record(Feature.NatDown);
        if (type.IsList && block.IsRepeated)
            block.Record(Feature.PopInLoop);
    }

    private static string PopArm(DataType type, string item, string rest, string target)
    {
        if (type == DataType.Nat)
            return $"s({rest}) -> {target} *= Ry(0.5)";
        if (type.Item == DataType.Qubit)
            return $"{item} :: {rest} -> {item}, {target} *= CNOT; discard {item}";
        if (type.Item == DataType.Bit)
            return $"{item} :: {rest} -> if {item} then {{ {target} *= Ry(1) }}; discard {item}";
        return $"_ :: {rest} -> {target} *= Rx(0.5)";
    }

    private CaseArm NewArm(
        Local subject,
        Constructor pattern,
        ImmutableArray<Outline> statements,
        bool rebuilds
    )
    {
        var fields = pattern.Fields.Select(block.Program.NewLocal).ToList();
        var body = block.NewNested();
        body.Consume(subject);
        body.Live.AddRange(fields);
        body.WriteAll(statements);
        if (rebuilds && fields.All(body.Live.Contains))
            body.Assign(subject, pattern.Apply(fields.Select(body.Consume)));
        return new CaseArm(pattern.Apply(fields), body);
    }

    /// <summary>The last constructor with another in its recursive field, as in <c>x :: y :: rest</c>.</summary>
    private static Constructor TwoLevelPattern(DataType type)
    {
        var outer = type.Constructors[^1];
        var position = outer.FieldsContaining(type)[0];
        var inner = outer.Fields[position].Constructors[^1];
        var fields = outer.Fields.RemoveAt(position).InsertRange(position, inner.Fields);

        // The inner constructor takes its share of the placeholders, and the outer one the rest.
        var placeholders = fields.Select((_, index) => "{" + index + "}").ToList();
        var innerText = inner.Apply(placeholders.GetRange(position, inner.Fields.Length));
        placeholders.RemoveRange(position, inner.Fields.Length);
        placeholders.Insert(position, innerText);
        return new Constructor(outer.Apply(placeholders), fields);
    }

    /// <summary>Makes every arm end with the variables that are live in the model.</summary>
    private void Join(IReadOnlyList<BlockBuilder> arms, BlockBuilder model)
    {
        List<Local> wanted = [.. model.Live];
        foreach (var arm in arms)
            new VariableWriter(arm, choices).Reconcile(wanted);
        block.SetLive(wanted);
    }
}
