namespace Qplc.Fuzz.Generation;

internal static class Statements
{
    /// <summary>Writes a statement for each sketch.</summary>
    public static Block Fill(this Block block, IEnumerable<Sketch> sketches)
    {
        foreach (var sketch in sketches)
            Writer(block, new(sketch.Seed), sketch)();
        return block;
    }

    private static Action Writer(Block block, Choices choices, Sketch sketch) =>
        sketch.Kind switch
        {
            StatementKind.Declare => new DataWriter(block, choices).Declare,
            StatementKind.Gate => new GateWriter(block, choices).Write,
            StatementKind.Measure => new DataWriter(block, choices).Measure,
            StatementKind.Discard => new DataWriter(block, choices).Discard,
            StatementKind.EntangledDiscard => new DataWriter(block, choices).EntangledDiscard,
            StatementKind.Copy => new DataWriter(block, choices).Copy,
            StatementKind.Permute => new DataWriter(block, choices).Permute,
            StatementKind.Pack => new DataWriter(block, choices).Pack,
            StatementKind.Grow => new DataWriter(block, choices).Grow,
            StatementKind.Pop => new ControlWriter(block, choices, sketch).Pop,
            StatementKind.Library => new LibraryWriter(block, choices).Write,
            StatementKind.Stop => new DataWriter(block, choices).Stop,
            StatementKind.If => new ControlWriter(block, choices, sketch).If,
            StatementKind.Match => new ControlWriter(block, choices, sketch).Match,
            StatementKind.While => new ControlWriter(block, choices, sketch).While,
            StatementKind.Repeat => new ControlWriter(block, choices, sketch).Repeat,
            StatementKind.Call => new ProcedureWriter(block, choices, sketch).Call,
            StatementKind.Walk => new ProcedureWriter(block, choices, sketch).Walk,
            StatementKind.Recurse => new ProcedureWriter(block, choices, sketch).Recurse,
            StatementKind.Build => new ProcedureWriter(block, choices, sketch).Build,
            _ => throw new ArgumentOutOfRangeException(nameof(sketch)),
        };
}
