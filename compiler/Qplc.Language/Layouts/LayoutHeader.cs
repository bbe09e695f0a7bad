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
        var version = 1;
        LayoutPrinter printer = new(wire => QubitName(qubitOfOutput(wire)));
        if (NeedsVersion2(layout))
        {
            version = 2;
            printer.UseRuns(qubitOfOutput);
        }

        var entries = Entries(layout, printer).Select(entry => EntryPrefix + entry);
        return [TitlePrefix + version, .. entries];
    }

    /// <summary>The layout of a file, or null if it has no header. Throws if that is corrupt.</summary>
    public static ProgramLayout? Read(SourceText file)
    {
        var title = TitleLine().Match(file.Text);
        if (!title.Success)
            return null;

        var version = title.Groups["version"].Value.Trim();
        if (version is not ("1" or "2"))
        {
            SourceSpan span = new(file, title.Index, title.Length);
            throw LanguageErrors.UnknownLayoutVersion(span, version).ToException();
        }

        var entries = ExtractEntries(file, file.LineAt(title.Index));
        return new LayoutGrammar(entries).Read();
    }

    private static bool NeedsVersion2(ProgramLayout layout)
    {
        if (layout.OverflowBit is not null || layout.Bound is not null || layout.IsUnrolled)
            return true;
        return layout.OutputParts.OfType<CounterLayout>().Any();
    }

    private static string QubitName(int qubit) => $"q[{qubit}]";

    private static IEnumerable<string> Entries(ProgramLayout layout, LayoutPrinter printer)
    {
        yield return $"bits {layout.ResultWidth}";
        if (layout.Bound is { } bound)
            yield return $"bound {bound}";
        if (layout.IsUnrolled)
            yield return "unrolled";
        foreach (var input in layout.Inputs)
            yield return $"input {input.Name} = {string.Join(", ", input.Wires.Select(QubitName))}";
        foreach (var output in layout.Outputs)
            yield return $"output {output.Name} = {printer.Print(output.Value)}";
        if (layout.AbortBit is { } abort)
            yield return $"abort = result[{abort}]";
        if (layout.OverflowBit is { } overflow)
            yield return $"overflow = result[{overflow}]";
    }

    /// <summary>
    /// The entries as a text of their own. What comes before them, and their comment marks, are
    /// blanked and not removed, so that errors have the file's lines and columns.
    /// </summary>
    private static SourceText ExtractEntries(SourceText file, int titleLine)
    {
        var entries = Enumerable
            .Range(titleLine + 1, file.LineCount - titleLine)
            .Select(file.Line)
            .TakeWhile(line => EntryStart().IsMatch(line))
            .Select(line => "  " + line[2..]);
        var text = new string('\n', titleLine) + string.Join('\n', entries);
        return new(file.Name, text) { Limits = file.Limits };
    }

    [GeneratedRegex(@"^//[ \t]qplc[ \t]layout[ \t](?<version>[^\r\n]*)", RegexOptions.Multiline)]
    private static partial Regex TitleLine();

    /// <summary>An editor may have turned the spaces into a tab.</summary>
    [GeneratedRegex(@"^//(?:   | *\t)")]
    private static partial Regex EntryStart();
}
