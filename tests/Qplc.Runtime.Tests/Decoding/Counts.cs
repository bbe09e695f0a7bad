using System.IO.Compression;
using System.Text;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Decoding;
using Qplc.Runtime.Decoding.Keys;

namespace Qplc.Runtime.Tests.Decoding;

/// <summary>Reads counts for a circuit that has only the given declarations.</summary>
internal static class Counts
{
    public const string ThreeBits = "bit[3] result;";

    public static DeviceCounts Read(
        string text,
        string registers = ThreeBits,
        Toolchain? tool = null,
        int width = 3
    )
    {
        var memory = ClassicalMemory.Of(new("file.qasm", registers), width);
        return CountsReader.Read(new("counts", text), memory, new(Tool: tool));
    }

    /// <summary>Such as <c>100:2 110:1</c>, with index 0 first.</summary>
    public static string Summarise(DeviceCounts counts)
    {
        var weights = counts
            .Patterns.GroupBy(pattern => Spell(pattern.Bits), pattern => pattern.Weight)
            .Select(group => $"{group.Key}:{group.Sum():G6}");
        return string.Join(' ', weights.Order(StringComparer.Ordinal));
    }

    public static string Refusal(string text, string registers = ThreeBits)
    {
        var error = Assert.Throws<DiagnosticException>(() => Read(text, registers)).Diagnostic;
        return $"{error.Message}; {error.Help}";
    }

    /// <summary>A <c>BitArray</c> as <c>RuntimeEncoder</c> writes it.</summary>
    public static string BitArray(int bits, string shape, byte[] data, string isFortran = "False") =>
        $$$"""{"__type__": "BitArray", "__value__": {"num_bits": {{{bits}}}, "array": {{{Array(shape, data, isFortran)}}} }}""";

    public static string Array(string shape, byte[] data, string isFortran = "False")
    {
        var header = $"{{'descr': '|u1', 'fortran_order': {isFortran}, 'shape': ({shape}), }}\n";
        using MemoryStream compressed = new();
        using (ZLibStream stream = new(compressed, CompressionMode.Compress))
        {
            stream.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0]);
            stream.Write([.. Encoding.ASCII.GetBytes(header), .. data]);
        }

        return $$"""{"__type__": "ndarray", "__value__": "{{Convert.ToBase64String(compressed.ToArray())}}"}""";
    }

    private static string Spell(BitRow bits) =>
        string.Concat(Enumerable.Range(0, bits.Width).Select(index => Convert.ToInt32(bits.IsSet(index))));
}
