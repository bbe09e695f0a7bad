using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Language.Text;

namespace Qplc.Runtime.Decoding;

/// <summary>Where <c>result</c> lies among all the classical bits: with this many below it and above it.</summary>
internal sealed partial record ClassicalMemory(int Below, int ResultWidth, int Above)
{
    public int Width => Below + ResultWidth + Above;

    /// <summary>From the registers in order of declaration. One that is left out of them comes last, as in a compiled file.</summary>
    public static ClassicalMemory Of(IReadOnlyList<(string Name, int Size)> registers, int resultWidth)
    {
        static int Bits(IEnumerable<(string Name, int Size)> some) =>
            (int)Math.Min(some.Sum(each => (long)each.Size), 1 << 28);
        return new(
            Bits(registers.TakeWhile(register => register.Name != "result")),
            resultWidth,
            Bits(registers.SkipWhile(register => register.Name != "result").Skip(1))
        );
    }

    /// <summary>A compiled file declares each global register at the start of a line.</summary>
    public static ClassicalMemory Of(SourceText compiled, int resultWidth) =>
        Of([.. Declaration().Matches(compiled.Text).Select(Register)], resultWidth);

    private static (string Name, int Size) Register(Match declaration) =>
        (
            declaration.Groups["name"].Value,
            declaration.Groups["size"] is { Success: true } size
                ? int.Parse(size.Value, CultureInfo.InvariantCulture)
                : 1
        );

    [GeneratedRegex(@"^(?:output\s+)?bit(?:\[(?<size>[0-9]{1,9})\])?\s+(?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
