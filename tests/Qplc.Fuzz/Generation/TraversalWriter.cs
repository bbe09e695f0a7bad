namespace Qplc.Fuzz.Generation;

/// <summary>
/// Writes a structural recursion over an inductive value, which it either builds again or uses up.
/// There is one procedure for each type on the way down, so a rose tree gets two.
/// </summary>
/// <remarks><code>
/// proc walk :: t, shared -> t, shared {
///   case t of leaf -> t = leaf | node(l, x, r) -> FIRST; walk l; walk r; SECOND; t = node(l, x, r)
/// }
/// </code></remarks>
internal sealed class TraversalWriter
{
    /// <summary>About how many constructors a generated value has.</summary>
    private const int TypicalSize = 3;

    private readonly BlockBuilder block;
    private readonly Choices choices;
    private readonly Outline outline;
    private readonly Local subject;

    /// <summary>The caller's variables that every procedure takes and returns.</summary>
    private readonly List<Local> shared;

    private readonly bool rebuilds;
    private readonly Dictionary<DataType, string> procedureNames = [];

    private TraversalWriter(BlockBuilder block, Choices choices, Outline outline)
    {
        this.block = block;
        this.choices = choices;
        this.outline = outline;

        var variables = new VariableWriter(block, choices);
        subject = variables.PickInductive();
        block.Consume(subject);
        shared = variables.PickArguments();
        rebuilds = choices.Chance(55);
    }

    public static void Write(BlockBuilder block, Choices choices, Outline outline) =>
        new TraversalWriter(block, choices, outline).WriteFirstCall();

    private void WriteFirstCall()
    {
        block.Record(Feature.StructuralRecursion);
        if (subject.Type == DataType.Nat)
            block.Record(Feature.NatDown);

        WriteCall(block, subject);
        if (rebuilds)
            block.Live.Add(subject);
    }

    private void WriteCall(BlockBuilder caller, Local value)
    {
        if (!procedureNames.ContainsKey(value.Type))
            DefineProcedure(value.Type);
        caller.Write(SignatureFor(value).Call);
    }

    private Signature SignatureFor(Local value)
    {
        var name = procedureNames[value.Type];
        if (rebuilds)
            return Signature.InPlace(name, [value, .. shared]);
        return new Signature(name, [value, .. shared], shared);
    }

    private void DefineProcedure(DataType type)
    {
        procedureNames[type] = block.Program.NewName("walk");
        if (procedureNames.Count > 1)
            block.Record(Feature.MutualRecursion);

        var parameter = block.Program.NewLocal(type);
        var arms = type.Constructors.Select(constructor => NewArm(parameter, constructor)).ToList();
        var body = block.NewCallee(shared);
        body.Write(CaseArm.Statement(parameter, arms));
        block.Program.Define(SignatureFor(parameter), body);
    }

    private CaseArm NewArm(Local parameter, Constructor constructor)
    {
        var fields = constructor.Fields.Select(block.Program.NewLocal).ToList();
        var children = fields.FindAll(field => field.Type.Contains(subject.Type));
        List<Local> live = [.. fields.Except(children), .. shared];
        var kept = rebuilds ? live : shared;

        // The outline's statements go only where the subject's own type recurses.
        ImmutableArray<Outline> before = [];
        ImmutableArray<Outline> after = [];
        if (children.Count > 0 && parameter.Type == subject.Type)
        {
            before = outline.First;
            after = outline.Second;
            if (!rebuilds && after.IsEmpty)
                block.Record(Feature.TailRecursion);
        }

        var body = block.NewCallee(live, times: TypicalSize);
        body.WriteAll(before, kept, choices);
        foreach (var child in choices.Shuffle(children))
            WriteCall(body, child);
        body.WriteAll(after, kept, choices);

        var pattern = constructor.Apply(fields);
        if (rebuilds)
            body.Assign(parameter, pattern);
        return new CaseArm(pattern, body);
    }
}
