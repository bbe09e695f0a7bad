using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Language.Text;

namespace Qplc.Runtime.Decoding.Keys;

internal readonly record struct Register(string Name, int Size);

/// <summary>
/// The classical registers of a circuit, and where the result lies among them. The result is the
/// register <c>result</c>, or else is split into <c>result_000</c>, <c>result_001</c> and so on,
/// since OpenQASM 2 can only test a whole register.
/// </summary>
internal sealed partial class ClassicalMemory
{
    public const string ResultRegister = "result";

    /// <summary>Sizes come from users' files, so they are capped to keep sums small.</summary>
    private const int MaxBits = 1 << 24;

    private readonly List<Register> registers;
    private readonly HashSet<string> names;

    /// <param name="declared">In order. If the result is not among them, it comes last.</param>
    /// <param name="layoutWidth">
    /// The bits that the layout reads. The register may be wider, if scratch bits share it.
    /// </param>
    public ClassicalMemory(IEnumerable<Register> declared, int layoutWidth)
    {
        registers = [.. declared];
        names = [.. registers.Select(register => register.Name)];
        IsResultSplit = !names.Contains(ResultRegister) && names.Any(PartOfResult().IsMatch);
        LayoutWidth = layoutWidth;
        ResultWidth = layoutWidth;
        if (!IsResultSplit)
            ResultWidth = DeclareResult(layoutWidth);
        Width = (int)Math.Min(registers.Sum(register => (long)register.Size), MaxBits);
    }

    public bool IsResultSplit { get; }

    public int ResultWidth { get; }

    /// <summary>The bits of the result that the layout reads. Any after them are scratch bits.</summary>
    public int LayoutWidth { get; }

    /// <summary>The bits of all the registers.</summary>
    public int Width { get; }

    public int RegisterCount => registers.Count;

    /// <summary>From a compiled file, where each global register starts a line.</summary>
    public static ClassicalMemory Of(SourceText compiled, int layoutWidth) =>
        new(Declaration().Matches(compiled.Text).Select(ReadRegister), layoutWidth);

    /// <summary>Splits <c>c[2]</c>, or Cirq's <c>c_2</c>. A bare name is its first bit.</summary>
    public static (string Register, int Index) ParseBit(string label)
    {
        var match = BitLabel().Match(label);
        if (!match.Success)
            return (label, 0);
        return (match.Groups["name"].Value, NumberIn(match, "index"));
    }

    /// <summary>Which bit of the result a register's bit is, or null for a scratch bit.</summary>
    public int? IndexInResult(string register, int index)
    {
        if (register == ResultRegister)
            return index;

        var part = PartOfResult().Match(register);
        var isScratch = !IsResultSplit && names.Contains(register);
        if (!part.Success || isScratch || index > 0)
            return null;
        return NumberIn(part, "index");
    }

    /// <summary>Every bit of every register, from index 0 of the first.</summary>
    /// <param name="sortedByName">Whether to use pytket's order, not that of declaration.</param>
    public IEnumerable<(string Register, int Index)> ListBits(bool sortedByName)
    {
        IEnumerable<Register> ordered = registers;
        if (sortedByName)
            ordered = registers.OrderBy(register => register.Name, StringComparer.Ordinal);
        return ordered.SelectMany(BitsOf).Take(Width);
    }

    private static IEnumerable<(string Register, int Index)> BitsOf(Register register) =>
        Enumerable.Range(0, register.Size).Select(index => (register.Name, index));

    private static Register ReadRegister(Match declaration)
    {
        var name = declaration.Groups["name"].Value;
        if (!declaration.Groups["size"].Success)
            return new(name, 1);
        return new(name, Math.Min(NumberIn(declaration, "size"), MaxBits));
    }

    private static int NumberIn(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>Makes sure that <c>result</c> is listed and wide enough. Gives its size.</summary>
    private int DeclareResult(int layoutWidth)
    {
        var place = registers.FindIndex(register => register.Name == ResultRegister);
        if (place < 0)
        {
            registers.Add(new(ResultRegister, layoutWidth));
            return layoutWidth;
        }

        var size = Math.Max(registers[place].Size, layoutWidth);
        registers[place] = new(ResultRegister, size);
        return size;
    }

    /// <summary><c>bit c</c>, <c>output bit[2] c</c> or <c>creg c[2]</c>.</summary>
    [GeneratedRegex(
        @"^(?:output\s+)?bit(?:\[(?<size>[0-9]{1,9})\])?\s+(?<name>\w+)"
            + @"|^creg\s+(?<name>\w+)\[(?<size>[0-9]{1,9})\]",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\Aresult_(?<index>[0-9]{1,9})\z")]
    private static partial Regex PartOfResult();

    [GeneratedRegex(@"\A(?<name>\w+)(?:\[(?<index>[0-9]{1,9})\]|_(?<index>[0-9]{1,9}))\z")]
    private static partial Regex BitLabel();
}
