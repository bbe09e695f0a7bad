using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;

namespace Qplc.Compiler.Heap.Translation;

/// <summary>What the translations of all the bodies of one program share.</summary>
internal sealed class TranslationContext
{
    private int termCount;

    public TranslationContext(Func<string, HeapProcedure> procedureOf)
    {
        Temporaries temporaries = new();
        ProcedureOf = procedureOf;
        Deep = new(Shapes, temporaries);
        Abbreviations = new(temporaries);
    }

    /// <summary>The procedure with a key. Its body may be yet to come.</summary>
    public Func<string, HeapProcedure> ProcedureOf { get; }

    public ShapeTable Shapes { get; } = new();

    public DeepOperations Deep { get; }

    public Abbreviations Abbreviations { get; }

    public long LargestNumeral { get; set; }

    /// <summary>Arms that share a block each get a copy, so a short source can give many terms.</summary>
    public void CountTerm()
    {
        termCount++;
        if (termCount > Thresholds.MaxHeapTerms)
            throw new UnsuitableException("the program is too long");
    }
}
