using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Terms;

/// <summary>A program in the terms of the heap machine.</summary>
/// <param name="Main">Ends with the results of <paramref name="Source"/> live.</param>
/// <param name="CellTypes">In the order of their ids.</param>
/// <param name="LargestNumeral">The largest number that is written in the program.</param>
internal sealed record HeapProgram(
    CoreProgram Source,
    Sequence Main,
    ImmutableArray<HeapType> CellTypes,
    long LargestNumeral
);
