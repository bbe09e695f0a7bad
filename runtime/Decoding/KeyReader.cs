using System.Text.RegularExpressions;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding;

/// <summary>
/// Turns one shot, however a tool spells it, into the bits of <c>result</c>. These keys all give
/// <c>011</c>:
/// <code>
/// 011      0b0_11      0x3      011 10      [One, One, Zero]      (1, 1, 0)
/// </code>
/// </summary>
internal sealed partial class KeyReader(CountsFile file, ClassicalMemory memory, KeyScope scope)
{
    public static bool IsHexadecimal(string key) =>
        key.TrimStart().StartsWith("0x", StringComparison.OrdinalIgnoreCase);

    /// <summary>How many bits a hexadecimal key has, without its leading zeros.</summary>
    public int CountSignificantBits(string key) => ReadHexadecimal(key).Length;

    /// <summary>The bits of <c>result</c> in a key, highest index first.</summary>
    public string ReadResultBits(string key)
    {
        if (memory.ResultWidth == 0)
            return "";
        if (IsList(key))
            return ExtractResult(key, ReadList(key), KeyScope.Result);

        // Qiskit puts a space between registers, and the last declared first. That is 'result'.
        var keyScope = scope;
        if (SplitRegisters(key).Length > 1)
            keyScope = KeyScope.Result;

        if (!IsHexadecimal(key))
            return ExtractResult(key, ReadBinary(key), keyScope);

        var bits = ReadHexadecimal(key).PadLeft(WidthOf(keyScope), '0');
        return ExtractResult(key, bits, keyScope);
    }

    /// <summary>A list, a tuple, or a lone <c>One</c> or <c>Zero</c>.</summary>
    private static bool IsList(string key)
    {
        var first = key.TrimStart().FirstOrDefault();
        return first is '[' or '(' or 'O' or 'Z';
    }

    /// <summary>
    /// The text inside a key's brackets. Where the QDK prints a tuple of all the variables, the
    /// last list in the tuple is <c>result</c>.
    /// </summary>
    private static string ContentOfList(string key)
    {
        var lists = InnermostList().Matches(key);
        if (lists.Count > 0)
            return lists[^1].Groups[1].Value;
        return key.Trim().Trim('(', ')');
    }

    /// <summary>Splits a key at any white space.</summary>
    private static string[] SplitRegisters(string key) =>
        key.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static string HexadecimalDigitToBits(char digit)
    {
        var value = Convert.ToInt32(digit.ToString(), fromBase: 16);
        return $"{value:b4}";
    }

    private int WidthOf(KeyScope keyScope)
    {
        if (keyScope == KeyScope.Memory)
            return memory.Width;
        return memory.ResultWidth;
    }

    /// <summary>Checks the width of a key's bits, and drops those of the other registers.</summary>
    private string ExtractResult(string key, string bits, KeyScope keyScope)
    {
        var holdsMemory = keyScope == KeyScope.Memory;
        if (bits.Length != WidthOf(keyScope))
        {
            throw RuntimeDiagnostics.WrongKeyWidth(
                file.Find(key),
                bits.Length,
                memory.ResultWidth,
                memory.Width,
                holdsMemory
            );
        }

        if (holdsMemory)
            return bits.Substring(memory.BitsAbove, memory.ResultWidth);
        return bits;
    }

    private string ReadBinary(string key)
    {
        var firstRegister = SplitRegisters(key).FirstOrDefault() ?? "";
        var bits = firstRegister.Replace("_", "");
        if (bits.StartsWith("0b", StringComparison.Ordinal))
            bits = bits[2..];

        if (!bits.All(bit => bit is '0' or '1'))
            throw RuntimeDiagnostics.BadBinaryKey(file.Find(key));
        return bits;
    }

    private string ReadHexadecimal(string key)
    {
        var digits = SplitRegisters(key)[0]["0x".Length..];
        if (digits.Length == 0 || !digits.All(char.IsAsciiHexDigit))
            throw RuntimeDiagnostics.BadHexadecimalKey(file.Find(key));

        return string.Concat(digits.Select(HexadecimalDigitToBits)).TrimStart('0');
    }

    /// <summary>The QDK lists a register from index 0, so the order is reversed.</summary>
    private string ReadList(string key)
    {
        var options = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var items = ContentOfList(key).Split(',', options);
        var bits = items.Select(item => ReadBit(key, item.Trim('"')));
        return string.Concat(bits.Reverse());
    }

    private char ReadBit(string key, string item) =>
        item switch
        {
            "One" or "1" or "true" => '1',
            "Zero" or "0" or "false" => '0',
            _ => throw RuntimeDiagnostics.BadShotBit(file.Find(key), item),
        };

    /// <summary>Square brackets with no others inside them.</summary>
    [GeneratedRegex(@"\[([^\[\]]*)\]")]
    private static partial Regex InnermostList();
}
