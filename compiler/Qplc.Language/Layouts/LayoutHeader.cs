using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Layouts;

/// <summary>The comments at the top of a compiled file. Users store these, so every released version must stay readable: see docs/layout.md.</summary>
internal static class LayoutHeader
{
    private const string Start = "// qplc layout ";
    private const string Indent = "//   ";

    public static IEnumerable<string> Write(ProgramLayout layout, Func<int, int> qubitOfOutput)
    {
        var isFirstVersion = FitsFirstVersion(layout);
        LayoutText printer = new(wire => $"q[{qubitOfOutput(wire)}]") { WireInRun = isFirstVersion ? null : qubitOfOutput };
        List<string> entries = [$"bits {layout.ResultWidth}"];
        if (layout.Bound is { } bound)
            entries.Add($"bound {bound}");
        if (layout.IsUnrolled)
            entries.Add("unrolled");
        foreach (var input in layout.Inputs)
            entries.Add($"input {input.Name} = {string.Join(", ", input.Wires.Select(wire => $"q[{wire}]"))}");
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
        var lines = file.Text.ReplaceLineEndings("\n").Split('\n');
        var first = Array.FindIndex(lines, line => line.StartsWith(Start, StringComparison.Ordinal));
        if (first < 0)
            return null;

        // Blanking all but the entries keeps their lines and columns for errors.
        var entries = lines
            .Skip(first + 1)
            .TakeWhile(line => line.StartsWith(Indent, StringComparison.Ordinal))
            .Select(line => "  " + line[2..]);
        var header = new SourceText(file.Name, new string('\n', first + 1) + string.Join('\n', entries));
        if (lines[first][Start.Length..].Trim() is var version && version is not ("1" or "2"))
        {
            var place = new SourceSpan(file, file.Text.IndexOf(Start, StringComparison.Ordinal), lines[first].Length);
            throw DiagnosticException.Error(
                LayoutGrammar.Corrupt,
                place,
                $"this layout has version {version}, and this qplc reads versions 1 and 2"
            );
        }

        return new LayoutGrammar(header).Read();
    }

    /// <summary>Such a file stays readable by every released qplc.</summary>
    private static bool FitsFirstVersion(ProgramLayout layout) =>
        layout is { OverflowBit: null, Bound: null, IsUnrolled: false }
        && !layout.Outputs.SelectMany(output => output.Value.WithParts()).OfType<CounterLayout>().Any();
}
