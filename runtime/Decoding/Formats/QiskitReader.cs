using System.Text.Json;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>
/// Reads what is Qiskit's own: the arrays of a job that IBM Runtime's <c>RuntimeEncoder</c> saved,
/// each as <c>{"__type__": ..., "__value__": ...}</c>, and the header of a <c>Result</c>.
/// </summary>
internal static class QiskitReader
{
    private const string TypeField = "__type__";
    private const string ValueField = "__value__";
    private const string RegisterList = "creg_sizes";

    public static bool TryRead(JsonElement element, RawCounts counts)
    {
        if (IsOfType(element, "BitArray"))
        {
            var bits = ReadBitArray(counts.File, element);
            counts.AddRegisters([(ClassicalMemory.ResultRegister, 0, bits)]);
        }
        else if (IsOfType(element, "ndarray") && element.Field(ValueField)?.IsContainer() != true)
            ReadUnpackedArray(element, counts);
        else if (element.EnumerateObject().Any(field => IsOfType(field.Value, "BitArray")))
            ReadRegisters(element, counts);
        else
            return false;

        counts.Tool = Toolchain.Qiskit;
        return true;
    }

    /// <summary>The header of a <c>Result</c> lists the registers of the circuit that ran.</summary>
    public static void ReadHeader(JsonElement experiment, RawCounts counts)
    {
        if (experiment.Field("header")?.Field(RegisterList) is not { ValueKind: JsonValueKind.Array } list)
            return;

        var file = counts.File;
        var registers = list.EnumerateArray().Select(pair => ReadRegister(file, pair)).ToList();
        bool IsResult(Register register) => counts.Memory.IndexInResult(register.Name, 0) is not null;
        var listedWidth = registers.Where(IsResult).Sum(register => (long)register.Size);
        var compiledWidth = counts.Memory.ResultWidth;
        if (listedWidth != compiledWidth)
            throw RuntimeDiagnostics.ResultWidthDiffers(file.Find(RegisterList), listedWidth, compiledWidth);

        counts.Memory = new ClassicalMemory(registers, compiledWidth);
        counts.Scope ??= KeyScope.Memory;
        counts.Tool = Toolchain.Qiskit;
    }

    private static bool IsOfType(JsonElement element, string type) =>
        element.Field(TypeField)?.AsKey() == type;

    /// <summary>A register is listed as <c>["name", size]</c>.</summary>
    private static Register ReadRegister(CountsFile file, JsonElement pair)
    {
        if (pair.ValueKind != JsonValueKind.Array || pair.GetArrayLength() != 2)
            throw RuntimeDiagnostics.BadRegister(file.Find(RegisterList));
        return new(pair[0].AsKey(), file.AsNatural(pair[1], RegisterList));
    }

    /// <summary>The fields of a <c>DataBin</c>: a <c>BitArray</c> for each register.</summary>
    private static void ReadRegisters(JsonElement fields, RawCounts counts)
    {
        var registers =
            from field in fields.EnumerateObject()
            where IsOfType(field.Value, "BitArray")
            select (field.Name, 0, ReadBitArray(counts.File, field.Value));
        counts.AddRegisters([.. registers]);
    }

    /// <summary>Each shot is a big-endian number, whose lowest bit has index 0.</summary>
    private static BitMatrix ReadBitArray(CountsFile file, JsonElement element)
    {
        var value = file.Require(element, ValueField, JsonValueKind.Object);
        var width = file.RequireNatural(value, "num_bits");
        var array = ReadArray(file, file.Require(value, "array", JsonValueKind.Object));
        if (array.Columns != (width + 7L) / 8)
            throw RuntimeDiagnostics.BadField(file.Find("num_bits"), "num_bits");

        bool IsSet(int shot, int index)
        {
            var packed = array[shot, array.Columns - 1 - index / 8];
            return (packed & (1 << (index % 8))) != 0;
        }

        return new(array.Rows, width, IsSet);
    }

    /// <summary>A bare array does not say where index 0 is, so its rows are kept as keys.</summary>
    private static void ReadUnpackedArray(JsonElement element, RawCounts counts)
    {
        var array = ReadArray(counts.File, element);
        for (var shot = 0; shot < array.Rows; shot++)
        {
            var bits = Enumerable.Range(0, array.Columns).Select(column => array[shot, column]);
            counts.AddShot($"[{string.Join(',', bits)}]");
        }
    }

    private static NumpyArray ReadArray(CountsFile file, JsonElement element) =>
        NumpyArray.Decode(file, file.Require(element, ValueField, JsonValueKind.String).AsKey());
}
