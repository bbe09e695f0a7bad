using System.Text.Json;
using System.Text.RegularExpressions;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>
/// Reads a Cirq result, from <c>cirq.to_json</c> or from <c>print</c>. It has a measurement key
/// for each bit, such as <c>result_2</c>, in no fixed order.
/// </summary>
internal static partial class CirqReader
{
    private const string Digits = "packed_digits";
    private const string Shape = "shape";

    public static bool TryRead(JsonElement element, RawCounts counts)
    {
        if (element.Field("cirq_type") is null)
            return false;

        // Older versions call the field "measurements".
        var file = counts.File;
        var records = element.Field("measurements");
        if (records?.ValueKind != JsonValueKind.Object)
            records = file.Require(element, "records", JsonValueKind.Object);

        var keys = records.Value.EnumerateObject();
        Add(counts, keys.Select(key => (key.Name, ReadRecord(file, key.Value))));
        return true;
    }

    public static bool RecognisesPrint(string text) => StartOfPrint().IsMatch(text);

    /// <summary>A line is <c>key=0110, 0011</c>, with a string of all shots for each qubit.</summary>
    public static void ReadPrint(RawCounts counts)
    {
        var options = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var lines = counts.File.Text.Split('\n', options);
        Add(counts, lines.Select(line => ReadLine(counts.File, line)));
    }

    private static void Add(RawCounts counts, IEnumerable<(string Key, BitMatrix Bits)> measurements)
    {
        List<(string, int, BitMatrix)> registers = [];
        foreach (var (key, bits) in measurements)
        {
            var (register, index) = ClassicalMemory.ParseBit(key);
            registers.Add((register, index, bits));
        }

        counts.Tool = Toolchain.Cirq;
        counts.AddRegisters(registers);
    }

    private static (string Key, BitMatrix Bits) ReadLine(CountsFile file, string line)
    {
        if (line.Split('=') is not [var key, var values])
            throw RuntimeDiagnostics.BadCirqLine(file.Find(line));

        var qubits = values.Split(',', StringSplitOptions.TrimEntries);
        var shots = qubits[0].Length;
        var isBinary = !string.Concat(qubits).ContainsAnyExcept('0', '1');
        if (!isBinary || qubits.Any(bits => bits.Length != shots))
            throw RuntimeDiagnostics.BadCirqLine(file.Find(line));

        bool IsSet(int shot, int qubit) => qubits[qubit][shot] == '1';
        return (key, new(shots, qubits.Length, IsSet));
    }

    /// <summary>
    /// The axes are shots, the times that the key was measured, and qubits. A register keeps its
    /// last measurement. The whole array is packed as one run of bits.
    /// </summary>
    private static BitMatrix ReadRecord(CountsFile file, JsonElement record)
    {
        if (record.Field("binary")?.ValueKind != JsonValueKind.True)
            throw RuntimeDiagnostics.ArrayIsNotBits(file.Find("binary"));

        var shape = file.RequireList(record, Shape).ConvertAll(axis => file.AsNatural(axis, Shape));
        if (shape.Count == 2)
            shape.Insert(1, 1);
        if (shape is not [var shots, > 0 and var times, > 0 and var qubits])
            throw RuntimeDiagnostics.BadField(file.Find(Shape), Shape);

        var packed = ReadHexadecimal(file, record);
        var bitsPerShot = (long)times * qubits;
        if ((double)shots * bitsPerShot > 8.0 * packed.Length)
            throw RuntimeDiagnostics.BadField(file.Find(Digits), Digits);

        bool IsSet(int shot, int qubit) =>
            BitMatrix.IsPackedBitSet(packed, (shot + 1) * bitsPerShot - qubits + qubit);
        return new(shots, qubits, IsSet);
    }

    private static byte[] ReadHexadecimal(CountsFile file, JsonElement record)
    {
        try
        {
            return Convert.FromHexString(file.Require(record, Digits, JsonValueKind.String).AsKey());
        }
        catch (FormatException)
        {
            throw RuntimeDiagnostics.BadField(file.Find(Digits), Digits);
        }
    }

    [GeneratedRegex(@"\A\s*\w+=[01]")]
    private static partial Regex StartOfPrint();
}
