using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Keys;

/// <summary>
/// Finds the bits of the result in a key that has been taken apart. That takes two decisions:
/// which end has index 0, and whether the key holds the other registers too.
/// </summary>
/// <param name="tool">The tool that saved the file, if the file or the user says.</param>
/// <param name="scope">What a key stands for where its width does not show that.</param>
internal sealed class KeyReader(RawCounts counts, Toolchain? tool, KeyScope scope)
{
    private readonly ClassicalMemory memory = counts.Memory;

    private ColumnMap DeclaredColumns => field ??= MapMemory(sortedByName: false);

    private ColumnMap SortedColumns => field ??= MapMemory(sortedByName: true);

    /// <summary>Whether a tool might have meant the opposite of the order that is used.</summary>
    public bool IsOrderAssumed(WrittenShot shot)
    {
        if (IsOrderStated(shot))
            return false;
        return shot.Notation switch
        {
            Notation.BitString or Notation.Integer => tool is null,

            // Qiskit's to_bool_array() has index 0 last, and its Executor has index 0 first.
            Notation.Array => tool is null or Toolchain.Qiskit,
            _ => false,
        };
    }

    /// <summary>Whether nothing but the tool says which end of a key has index 0.</summary>
    public bool DependsOnTool(WrittenShot shot) => !shot.IsList && !IsOrderStated(shot);

    public BitRow Read(string key, WrittenShot shot)
    {
        if (counts.Columns is { } named)
        {
            var columns = PadNumber(shot, named.Width);
            if (columns.Length != named.Width)
                throw RuntimeDiagnostics.WrongColumnCount(counts.File.Find(key), columns.Length, named.Width);
            return named.Select(column => columns[column] == '1');
        }

        var holdsMemory = HoldsMemory(shot);
        var digits = RequireWidth(key, shot, holdsMemory);
        Func<int, bool> isSet = index => digits[index] == '1';
        if (OrderOf(shot) == BitOrder.Index0Last)
            isSet = index => digits[^(index + 1)] == '1';

        if (holdsMemory)
            return ColumnsOfMemory(key, shot).Select(isSet);
        return new BitRow(memory.ResultWidth, isSet);
    }

    private static string PadNumber(WrittenShot shot, int width)
    {
        if (shot.IsNumber)
            return shot.Digits.PadLeft(width, '0');
        return shot.Digits;
    }

    private bool IsOrderStated(WrittenShot shot) =>
        counts.Order is not null || counts.Columns is not null || shot.IsResultAlone;

    private BitOrder OrderOf(WrittenShot shot)
    {
        if (counts.Order is { } stated)
            return stated;
        if (shot.IsList)
            return BitOrder.Index0First;
        if (tool is null or Toolchain.Qiskit || shot.IsResultAlone)
            return BitOrder.Index0Last;
        return BitOrder.Index0First;
    }

    private bool HoldsMemory(WrittenShot shot)
    {
        if (shot.IsResultAlone)
            return false;
        if (scope == KeyScope.Memory && !shot.IsList)
            return true;

        // Qiskit keeps registers apart, so its key with the width of them all may be a mistake.
        var joinsRegisters = shot.IsList || memory.IsResultSplit || tool is not (null or Toolchain.Qiskit);
        return joinsRegisters && !shot.IsNumber && shot.Digits.Length == memory.Width;
    }

    private string RequireWidth(string key, WrittenShot shot, bool holdsMemory)
    {
        var width = memory.ResultWidth;
        if (holdsMemory)
            width = memory.Width;

        var digits = PadNumber(shot, width);
        if (digits.Length == width)
            return digits;

        // qplc's own raw shots leave out scratch bits. A tool's short key has lost other bits instead.
        var omitsScratch = counts.Order == BitOrder.Index0First && digits.Length == memory.LayoutWidth;
        if (omitsScratch && !holdsMemory)
            return digits.PadRight(width, '0');
        throw RuntimeDiagnostics.WrongKeyWidth(
            counts.File.Find(key),
            digits.Length,
            memory.ResultWidth,
            memory.Width,
            holdsMemory
        );
    }

    /// <summary>pytket sorts the registers by name. The other tools keep them as declared.</summary>
    private ColumnMap ColumnsOfMemory(string key, WrittenShot shot)
    {
        if (tool == Toolchain.Pytket)
            return SortedColumns;

        var mayBeSorted = tool is null && counts.Order is null && shot.IsList;
        if (mayBeSorted && !SortedColumns.ColumnOfBit.SequenceEqual(DeclaredColumns.ColumnOfBit))
            throw RuntimeDiagnostics.RegisterOrderUnknown(counts.File.Find(key));
        return DeclaredColumns;
    }

    private ColumnMap MapMemory(bool sortedByName) =>
        ColumnMap.Of(counts.File, memory, [.. memory.ListBits(sortedByName)]);
}
