using System.Text.Json;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>
/// Reads pytket's <c>BackendResult.to_dict()</c>. <c>bits</c> names the columns, and each shot is
/// packed into bytes with its first column highest.
/// </summary>
internal static class PytketReader
{
    private const string Bits = "bits";
    private const string Rows = "array";

    public static bool TryRead(JsonElement element, RawCounts counts)
    {
        if (element.Field(Bits) is null || element.Field("qubits")?.IsContainer() != true)
            return false;

        var file = counts.File;
        var bits = file.RequireList(element, Bits).ConvertAll(bit => ReadBitName(file, bit));
        var columns = ColumnMap.Of(file, counts.Memory, bits);
        counts.Tool = Toolchain.Pytket;
        if (element.Field("shots") is { } shots)
        {
            foreach (var row in ReadOutcomes(shots, columns, file))
                counts.AddShot(row);
            return true;
        }

        foreach (var entry in file.RequireList(element, "counts"))
        {
            var outcome = file.Require(entry, "outcome", JsonValueKind.Object);
            var count = file.RequireNatural(entry, "count");
            foreach (var row in ReadOutcomes(outcome, columns, file))
                counts.AddWeighted(row, count);
        }

        return true;
    }

    /// <summary>A bit is listed as <c>["result", [0]]</c>.</summary>
    private static (string Register, int Index) ReadBitName(CountsFile file, JsonElement bit)
    {
        if (ItemsOf(bit) is not [var name, var indices] || ItemsOf(indices) is not [var index])
            throw RuntimeDiagnostics.BadField(file.Find(Bits), Bits);
        return (name.AsKey(), file.AsNatural(index, Bits));
    }

    private static IEnumerable<BitRow> ReadOutcomes(JsonElement outcomes, ColumnMap columns, CountsFile file)
    {
        var width = file.RequireNatural(outcomes, "width");
        if (width != columns.Width)
            throw RuntimeDiagnostics.WrongColumnCount(file.Find("width"), width, columns.Width);

        foreach (var row in file.RequireList(outcomes, Rows))
        {
            var packed = Array.ConvertAll(ItemsOf(row), item => ReadByte(file, item));
            if (packed.Length < (width + 7) / 8)
                throw RuntimeDiagnostics.BadField(file.Find(Rows), Rows);
            yield return columns.Select(column => BitMatrix.IsPackedBitSet(packed, column));
        }
    }

    private static byte ReadByte(CountsFile file, JsonElement item)
    {
        if (item.ValueKind == JsonValueKind.Number && item.TryGetByte(out var value))
            return value;
        throw RuntimeDiagnostics.BadField(file.Find(Rows), Rows);
    }

    private static JsonElement[] ItemsOf(JsonElement list)
    {
        if (list.ValueKind != JsonValueKind.Array)
            return [];
        return [.. list.EnumerateArray()];
    }
}
