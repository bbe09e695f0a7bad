using System.Text.RegularExpressions;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Layouts;

/// <summary>
/// Writes and reads the comment at the top of a compiled file that gives its layout. Users store
/// these files, so every version that was ever released must stay readable: see docs/layout.md.
/// <code>
/// // qplc layout 1
/// //   bits 1
/// //   output b = result[0]
/// </code>
/// </summary>
internal static partial class LayoutHeader
{
    private const string TitlePrefix = "// qplc layout ";
    private const string EntryPrefix = "//   ";

    /// <summary>The lines of the header, in the oldest version that can express the layout.</summary>
    /// <param name="qubitOfOutput">The qubit that holds an output's wire at the end of the circuit.</param>
    public static IEnumerable<string> Write(ProgramLayout layout, Func<int, int> qubitOfOutput)
    {
        var version = OldestVersionFor(layout);
        LayoutPrinter printer = new(wire => QubitName(qubitOfOutput(wire))) { Names = layout };
        if (version > 1)
            printer.UseRuns(qubitOfOutput);

        var entries = Entries(layout, printer).Select(entry => EntryPrefix + entry);
        return [TitlePrefix + version, .. entries];
    }

    /// <summary>Whether a file has a header, which may yet be corrupt.</summary>
    public static bool IsIn(SourceText file) => TitleLine().IsMatch(file.Text);

    /// <summary>The layout of a file, or null if it has no header. Throws if that is corrupt.</summary>
    public static ProgramLayout? Read(SourceText file)
    {
        var title = TitleLine().Match(file.Text);
        if (!title.Success)
            return null;

        var version = title.Groups["version"].Value.Trim();
        if (version is not ("1" or "2" or "3"))
        {
            SourceSpan span = new(file, title.Index, title.Length);
            throw LanguageErrors.UnknownLayoutVersion(span, version).ToException();
        }

        var entries = HeaderLines.ExtractEntries(file, title.Index + title.Length);
        return new LayoutGrammar(entries).Read();
    }

    private static int OldestVersionFor(ProgramLayout layout)
    {
        if (layout.Target is not null || !layout.Logic.IsEmpty)
            return 3;

        var version = layout.OutputParts.Select(OldestVersionFor).DefaultIfEmpty(1).Max();
        if (layout.OverflowBit is not null || layout.Bound is not null || layout.IsUnrolled)
            return Math.Max(2, version);
        return version;
    }

    private static int OldestVersionFor(Layout part) =>
        part switch
        {
            RealConstantLayout or RealLayout => 3,
            SelectionLayout or TableLayout or LinkLayout or ConsLayout => 3,
            CounterLayout => 2,
            _ => 1,
        };

    private static string QubitName(int qubit) => $"q[{qubit}]";

    private static IEnumerable<string> Entries(ProgramLayout layout, LayoutPrinter printer)
    {
        if (layout.Target is { } target)
            yield return $"target {target}";
        if (layout.OmitsFirstResets)
            yield return "first resets omitted";
        yield return $"bits {layout.ResultWidth}";
        if (layout.Bound is { } bound)
            yield return $"bound {bound}";
        if (layout.IsUnrolled)
            yield return "unrolled";
        foreach (var input in layout.Inputs)
            yield return $"input {input.Name} = {string.Join(", ", input.Wires.Select(QubitName))}";
        for (var bit = layout.ResultWidth; bit < layout.BitCount; bit++)
            yield return $"{layout.NameOfBit(bit)} = {Definition(bit, layout)}";
        foreach (var output in layout.Outputs)
            yield return $"output {output.Name} = {printer.Print(output.Value)}";
        if (layout.AbortBit is { } abort)
            yield return $"abort = {layout.NameOfBit(abort)}";
        if (layout.OverflowBit is { } overflow)
            yield return $"overflow = {layout.NameOfBit(overflow)}";
    }

    private static string Definition(int bit, ProgramLayout layout)
    {
        var derived = layout.Logic[bit - layout.ResultWidth];
        if (derived.Operands.IsEmpty)
            return derived.Operator == LogicOperator.And ? "tt" : "ff";

        var symbol = DerivedBit.SymbolOf(derived.Operator);
        return string.Join($" {symbol} ", derived.Operands.Select(Literal));

        string Literal(BitLiteral operand)
        {
            if (operand.IsNegated)
                return "!" + layout.NameOfBit(operand.Bit);
            return layout.NameOfBit(operand.Bit);
        }
    }

    /// <summary>With any other spacing than qplc's own, only a number makes the line a title.</summary>
    [GeneratedRegex(
        """
            ^(?: //[ \t] qplc[ \t] layout[ \t]
               | [ \t]* //+[ \t]* qplc[ \t]+ layout[ \t]+
                 (?= \d+[ \t\r]*$ )
            )
            (?<version>[^\r\n]*)
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TitleLine();
}
