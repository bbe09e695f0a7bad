using System.Text.RegularExpressions;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Layouts;

/// <summary>A compiled file's first comments. Users store them, so each released version must stay readable: see docs/layout.md.</summary>
internal static partial class LayoutHeader
{
    private const string Start = "// qplc layout ";
    private const string Indent = "//   ";

    public static IEnumerable<string> Write(ProgramLayout layout, Func<int, int> qubitOfOutput)
    {
        var isFirstVersion = FitsFirstVersion(layout);
        LayoutText printer = new(wire => $"q[{qubitOfOutput(wire)}]")
        {
            WireInRun = isFirstVersion ? null : qubitOfOutput,
        };
        List<string> entries = [$"bits {layout.ResultWidth}"];
        if (layout.Bound is { } bound)
            entries.Add($"bound {bound}");
        if (layout.IsUnrolled)
            entries.Add("unrolled");
        foreach (var input in layout.Inputs)
            entries.Add(
                $"input {input.Name} = {string.Join(", ", input.Wires.Select(wire => $"q[{wire}]"))}"
            );
        foreach (var output in layout.Outputs)
            entries.Add($"output {output.Name} = {printer.Print(output.Value)}");
        if (layout.AbortBit is { } abort)
            entries.Add($"abort = result[{abort}]");
        if (layout.OverflowBit is { } overflow)
            entries.Add($"overflow = result[{overflow}]");
        return [Start + (isFirstVersion ? 1 : 2), .. entries.Select(entry => Indent + entry)];
    }

    /// <summary>Null when the file has no header.</summary>
    public static ProgramLayout? Read(SourceText file)
    {
        if (FirstLine().Match(file.Text) is not { Success: true } start)
            return null;
        if (start.Groups["version"].Value.Trim() is var version and not ("1" or "2"))
        {
            throw DiagnosticException.Error(
                LayoutGrammar.Corrupt,
                new(file, start.Index, start.Length),
                $"this layout has version {version}, and this qplc reads versions 1 and 2"
            );
        }

        // Blanking all but the entries keeps their lines and columns for errors.
        var first = file.LineAt(start.Index);
        var entries = Enumerable
            .Range(first + 1, file.LineCount - first)
            .Select(file.Line)
            .TakeWhile(line => EntryStart().IsMatch(line))
            .Select(line => "  " + line[2..]);
        return new LayoutGrammar(
            new(file.Name, new string('\n', first) + string.Join('\n', entries)) { Limits = file.Limits }
        ).Read();
    }

    [GeneratedRegex(@"^//[ \t]qplc[ \t]layout[ \t](?<version>[^\r\n]*)", RegexOptions.Multiline)]
    private static partial Regex FirstLine();

    /// <summary>An editor may have turned the spaces into a tab.</summary>
    [GeneratedRegex(@"^//(?:   | *\t)")]
    private static partial Regex EntryStart();

    /// <summary>Such a file stays readable by every released qplc.</summary>
    private static bool FitsFirstVersion(ProgramLayout layout) =>
        layout is { OverflowBit: null, Bound: null, IsUnrolled: false }
        && !layout.Outputs.SelectMany(output => output.Value.WithParts()).OfType<CounterLayout>().Any();
}
