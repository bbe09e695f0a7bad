using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Keys;

/// <summary>Which column of a shot holds each bit of the result.</summary>
/// <param name="ColumnOfBit">For each index in the result, its column.</param>
/// <param name="Width">The number of columns, with those of scratch bits.</param>
internal sealed record ColumnMap(ImmutableArray<int> ColumnOfBit, int Width)
{
    private const int NoColumn = -1;

    /// <summary>Refuses columns that do not hold each bit of the result, or that hold more.</summary>
    /// <param name="columns">The bit that each column holds.</param>
    public static ColumnMap Of(
        CountsFile file,
        ClassicalMemory memory,
        IReadOnlyList<(string Register, int Index)> columns
    )
    {
        var columnOfBit = new int[memory.ResultWidth];
        Array.Fill(columnOfBit, NoColumn);
        foreach (var (column, (register, index)) in columns.Index())
        {
            if (memory.IndexInResult(register, index) is not { } bit)
                continue;
            if (bit >= columnOfBit.Length)
                throw RuntimeDiagnostics.ExtraBit(file.Find(register), bit, memory.ResultWidth);
            if (columnOfBit[bit] != NoColumn)
                throw RuntimeDiagnostics.RepeatedBit(file.Find(register), bit);
            columnOfBit[bit] = column;
        }

        var missing = Array.IndexOf(columnOfBit, NoColumn);
        if (missing < 0)
            return new([.. columnOfBit], columns.Count);

        var registers = columns.Select(column => column.Register).Distinct();
        throw RuntimeDiagnostics.MissingBit(file.WholeFile, missing, registers);
    }

    public BitRow Select(Func<int, bool> isColumnSet) =>
        new(ColumnOfBit.Length, bit => isColumnSet(ColumnOfBit[bit]));
}
