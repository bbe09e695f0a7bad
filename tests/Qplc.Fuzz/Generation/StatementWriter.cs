using System.Diagnostics;

namespace Qplc.Fuzz.Generation;

/// <summary>Turns outlines into statements, by handing each to the writer for its kind.</summary>
internal static class StatementWriter
{
    public static void WriteAll(this BlockBuilder block, ImmutableArray<Outline> outlines)
    {
        foreach (var outline in outlines)
        {
            var write = WriterFor(outline, block, new Choices(outline.Seed));
            write();
        }
    }

    /// <summary>Writes the statements, and then whatever it takes to end with these variables live.</summary>
    public static void WriteAll(
        this BlockBuilder block,
        ImmutableArray<Outline> outlines,
        IReadOnlyList<Local> liveAtEnd,
        Choices choices
    )
    {
        block.WriteAll(outlines);
        new VariableWriter(block, choices).Reconcile(liveAtEnd);
    }

    private static Action WriterFor(Outline outline, BlockBuilder block, Choices choices) =>
        outline.Kind switch
        {
            StatementKind.Declare => new DataWriter(block, choices).WriteDeclaration,
            StatementKind.Gate => new GateWriter(block, choices).Write,
            StatementKind.Measure => new DataWriter(block, choices).WriteMeasurement,
            StatementKind.Discard => new DataWriter(block, choices).WriteDiscard,
            StatementKind.EntangledDiscard => new DataWriter(block, choices).WriteEntangledDiscard,
            StatementKind.Copy => new DataWriter(block, choices).WriteCopy,
            StatementKind.Permute => new DataWriter(block, choices).WritePermutation,
            StatementKind.Pack => new DataWriter(block, choices).WritePack,
            StatementKind.Grow => new DataWriter(block, choices).WriteGrowth,
            StatementKind.Pop => new BranchWriter(block, choices, outline).WritePop,
            StatementKind.Library => new LibraryWriter(block, choices).Write,
            StatementKind.Stop => new StopWriter(block, choices).Write,
            StatementKind.If => new BranchWriter(block, choices, outline).WriteIf,
            StatementKind.Match => new BranchWriter(block, choices, outline).WriteMatch,
            StatementKind.While => new LoopWriter(block, choices, outline).WriteWhile,
            StatementKind.Repeat => new LoopWriter(block, choices, outline).WriteRepeat,
            StatementKind.Call => new CallWriter(block, choices, outline).Write,
            StatementKind.Traverse => () => TraversalWriter.Write(block, choices, outline),
            StatementKind.Recurse => new RecursionWriter(block, choices, outline).WriteRecursion,
            StatementKind.Build => new RecursionWriter(block, choices, outline).WriteBuilder,
            StatementKind.Shuffle => new ShuffleWriter(block, choices).Write,
            StatementKind.Calculate => new NumberWriter(block, choices).WriteCalculation,
            StatementKind.Decide => new NumberWriter(block, choices).WriteDecision,
            StatementKind.RealAngle => new NumberWriter(block, choices).WriteRealAngle,
            StatementKind.Register => new ListWriter(block, choices).WriteRegister,
            StatementKind.Index => new ListWriter(block, choices).WriteIndexing,
            StatementKind.Comprehension => new ListWriter(block, choices).WriteComprehension,
            StatementKind.Timing => new GateWriter(block, choices).WriteTiming,
            StatementKind.UnitaryCall => new UnitaryWriter(block, choices, outline).WriteCall,
            StatementKind.CountedLoop => new ForWriter(block, choices, outline).WriteCounted,
            StatementKind.ForEach => new ForWriter(block, choices, outline).WriteForEach,
            StatementKind.ConditionalLoop => new ForWriter(block, choices, outline).WriteConditional,
            StatementKind.Within => new UnitaryWriter(block, choices, outline).WriteWithin,
            _ => throw new UnreachableException(),
        };
}
