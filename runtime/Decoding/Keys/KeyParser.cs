using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Keys;

/// <summary>
/// Takes a key apart, however a tool spells it. It does not decide what the digits stand for.
/// <code>
/// 011      0b0_11      0x3      3      011 10      1 1 0      [One, One, Zero]      (1, 1, 0)
/// </code>
/// </summary>
internal sealed partial class KeyParser(RawCounts counts)
{
    private readonly CountsFile file = counts.File;
    private readonly ClassicalMemory memory = counts.Memory;
    private readonly ListParser lists = new(counts.File, counts.Memory);

    /// <summary>In JSON and in tables, only a digit above 1 tells integers from bit strings.</summary>
    private readonly bool keysAreIntegers =
        counts.Weights.Keys.All(Integer().IsMatch)
        && (counts.HasIntegerKeys || counts.Weights.Keys.Any(HasDigitAboveOne));

    public static bool IsHexadecimal(string key) => key.StartsWith("0x", StringComparison.OrdinalIgnoreCase);

    /// <summary>Splits a key at any white space.</summary>
    public static string[] SplitGroups(string key) =>
        key.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether groups are the bits of one array, as <c>numpy.savetxt</c> writes it.</summary>
    public static bool AreSingleBits(string[] groups, ClassicalMemory memory) =>
        memory.ResultWidth > 1 && groups.All(group => ListParser.ReadBit(group) is not null);

    public WrittenShot Parse(string key)
    {
        if (keysAreIntegers)
            return ParseInteger(key);
        if (ListParser.IsList(key))
            return lists.Parse(key);

        var groups = SplitGroups(key);
        if (groups.Length <= 1)
            return ParseGroup(key, key.Trim());
        if (memory.IsResultSplit)
            return ParseGroup(key, string.Concat(groups));
        if (AreSingleBits(groups, memory))
            return lists.Parse(key);

        // Qiskit puts a space between registers, and the last declared first. That is 'result'.
        return ParseGroup(key, groups[0]) with
        {
            IsResultAlone = true,
        };
    }

    private static bool HasDigitAboveOne(string key) => key.AsSpan().ContainsAnyInRange('2', '9');

    private WrittenShot ParseGroup(string key, string group)
    {
        if (IsHexadecimal(group))
            return ParseHexadecimal(key, group["0x".Length..]);

        var digits = group.Replace("_", "");
        if (digits.StartsWith("0b", StringComparison.Ordinal))
            digits = digits["0b".Length..];
        if (!digits.AsSpan().ContainsAnyExcept('0', '1'))
            return new(digits, Notation.BitString);

        var withoutLosses = digits.Replace('-', '0').Replace('L', '0');
        if (!withoutLosses.AsSpan().ContainsAnyExcept('0', '1'))
            return new(withoutLosses, Notation.BitString) { IsLost = true };
        if (ScientificNotation().IsMatch(group))
            throw RuntimeDiagnostics.KeyWasRounded(file.Find(key));
        throw RuntimeDiagnostics.BadBinaryKey(file.Find(key));
    }

    private WrittenShot ParseHexadecimal(string key, string digits)
    {
        if (digits.Length == 0 || !digits.All(char.IsAsciiHexDigit))
            throw RuntimeDiagnostics.BadHexadecimalKey(file.Find(key));

        // The leading zero keeps the number from being read as negative.
        var number = BigInteger.Parse($"0{digits}", NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return new(BinaryDigitsOf(number), Notation.Hexadecimal);
    }

    private WrittenShot ParseInteger(string key)
    {
        // No integer has more decimal digits than bits, and parsing a huge one is slow.
        if (key.Length > memory.Width)
            throw RuntimeDiagnostics.IntegerTooLarge(file.Find(key), memory.ResultWidth);

        var digits = BinaryDigitsOf(BigInteger.Parse(key, CultureInfo.InvariantCulture));
        if (digits.Length > memory.Width)
            throw RuntimeDiagnostics.IntegerTooLarge(file.Find(key), memory.ResultWidth);
        return new(digits, Notation.Integer);
    }

    private static string BinaryDigitsOf(BigInteger number) =>
        number.ToString("B", CultureInfo.InvariantCulture).TrimStart('0');

    [GeneratedRegex(@"\A(?:0|[1-9][0-9]*)\z")]
    private static partial Regex Integer();

    [GeneratedRegex(@"\A[0-9](?:[.,][0-9]+)?[Ee]\+?[0-9]+\z")]
    private static partial Regex ScientificNotation();
}
