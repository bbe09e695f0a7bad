using System.Text.RegularExpressions;
using Qplc.Language.Text;

namespace Qplc.Runtime.Decoding;

/// <summary>Turns one shot, however a toolchain spells it, into the bits of <c>result</c>, highest index first.</summary>
internal sealed partial class KeyReader(SourceText file, ClassicalMemory memory, KeyScope scope)
{
    public static bool IsHexadecimal(string key) =>
        key.TrimStart().StartsWith("0x", StringComparison.OrdinalIgnoreCase);

    /// <summary>The number of binary digits that a hexadecimal key needs.</summary>
    public int LeastWidth(string key) => FromHexadecimal(key).Length;

    public string Read(string key)
    {
        if (memory.ResultWidth == 0)
            return "";
        if (key.TrimStart() is ['[' or '(' or 'O' or 'Z', ..])
            return Checked(key, FromItems(key), KeyScope.Result);

        // Qiskit puts a space between registers, and the last declared first.
        var keyScope = Registers(key).Length > 1 ? KeyScope.Result : scope;
        return Checked(
            key,
            IsHexadecimal(key) ? FromHexadecimal(key).PadLeft(WidthOf(keyScope), '0') : FromBinary(key),
            keyScope
        );
    }

    private static string[] Registers(string key) =>
        key.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private int WidthOf(KeyScope keyScope) => keyScope == KeyScope.Memory ? memory.Width : memory.ResultWidth;

    private string Checked(string key, string bits, KeyScope keyScope)
    {
        if (bits.Length == WidthOf(keyScope))
            return keyScope == KeyScope.Memory ? bits.Substring(memory.Above, memory.ResultWidth) : bits;
        var whole = keyScope == KeyScope.Memory ? $", and all the registers have {memory.Width}" : "";
        throw CountsSyntax.Error(
            file,
            key,
            $"this key has {bits.Length} bits, but 'result' has {memory.ResultWidth}{whole}",
            bits.Length == memory.Width
                ? "if the keys hold all the file's registers, add --keys memory"
                : null
        );
    }

    private string FromBinary(string key)
    {
        var first = (Registers(key).FirstOrDefault() ?? "").Replace("_", "");
        var bits = first.StartsWith("0b", StringComparison.Ordinal) ? first[2..] : first;
        return bits.All(bit => bit is '0' or '1')
            ? bits
            : throw CountsSyntax.Error(
                file,
                key,
                "a key must be made of 0 and 1, or be like 0x1f or [One, Zero]"
            );
    }

    private string FromHexadecimal(string key) =>
        Registers(key)[0][2..] is { Length: > 0 } digits && digits.All(char.IsAsciiHexDigit)
            ? string.Concat(digits.Select(digit => $"{Convert.ToInt32(digit.ToString(), 16):b4}"))
                .TrimStart('0')
            : throw CountsSyntax.Error(file, key, "only hexadecimal digits may follow 0x");

    /// <summary>The QDK lists a register from index 0. In a tuple of all the variables, the last list is <c>result</c>.</summary>
    private string FromItems(string key)
    {
        var items = InnermostList().Matches(key).LastOrDefault()?.Groups[1].Value
            ?? key.Trim().Trim('(', ')');
        var bits = items
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(item =>
                item.Trim('"') switch
                {
                    "One" or "1" or "true" => '1',
                    "Zero" or "0" or "false" => '0',
                    var other => throw CountsSyntax.Error(
                        file,
                        key,
                        $"a shot's bit must be One, Zero, 1 or 0, not '{other}'"
                    ),
                }
            );
        return string.Concat(bits.Reverse());
    }

    [GeneratedRegex(@"\[([^\[\]]*)\]")]
    private static partial Regex InnermostList();
}
