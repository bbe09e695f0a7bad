using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Language.Text;

namespace Qplc.Runtime.Decoding;

/// <summary>Where the register <c>result</c> lies among all the classical bits of a circuit.</summary>
/// <param name="BitsBelow">The bits of the registers declared before it.</param>
/// <param name="ResultWidth">Its own bits.</param>
/// <param name="BitsAbove">The bits of the registers declared after it.</param>
internal sealed partial record ClassicalMemory(int BitsBelow, int ResultWidth, int BitsAbove)
{
    public const string ResultRegister = "result";

    /// <summary>Sizes come from users' files, so their sums are capped to keep from overflowing.</summary>
    private const int MaxBits = 1 << 28;

    public int Width => BitsBelow + ResultWidth + BitsAbove;

    /// <summary>
    /// From the registers in order of declaration. If <c>result</c> is not among them, it comes
    /// last, as it does in a compiled file.
    /// </summary>
    public static ClassicalMemory Of(IReadOnlyList<(string Name, int Size)> registers, int resultWidth)
    {
        var before = registers.TakeWhile(register => register.Name != ResultRegister).ToList();
        var after = registers.Skip(before.Count + 1);
        return new ClassicalMemory(CountBits(before), resultWidth, CountBits(after));
    }

    /// <summary>From a compiled file, which declares each global register at the start of a line.</summary>
    public static ClassicalMemory Of(SourceText compiled, int resultWidth)
    {
        var registers = Declaration().Matches(compiled.Text).Select(ReadRegister);
        return Of([.. registers], resultWidth);
    }

    private static int CountBits(IEnumerable<(string Name, int Size)> registers)
    {
        var total = registers.Sum(register => (long)register.Size);
        return (int)Math.Min(total, MaxBits);
    }

    private static (string Name, int Size) ReadRegister(Match declaration)
    {
        var name = declaration.Groups["name"].Value;
        var size = declaration.Groups["size"];
        if (!size.Success)
            return (name, 1);
        return (name, int.Parse(size.Value, CultureInfo.InvariantCulture));
    }

    /// <summary><c>bit name</c> or <c>bit[size] name</c>, perhaps after <c>output</c>.</summary>
    [GeneratedRegex(@"^(?:output\s+)?bit(?:\[(?<size>[0-9]{1,9})\])?\s+(?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
