using System.Text.RegularExpressions;

namespace Qplc.Semantics.Tests.Mutation;

internal enum Fault
{
    DropGate,
    SwapGates,
    SwapOperands,
    FlipCondition,
    OmitReset,
    ShiftAngle,
    CorruptLayout,
}

/// <summary>Every way to make one small change to a compiled file, which has one statement on each line.</summary>
internal static partial class Mutants
{
    public static IEnumerable<(Fault Fault, string Text)> Of(string qasm)
    {
        ImmutableArray<string> lines = [.. qasm.Split('\n')];
        return from place in Enumerable.Range(0, lines.Length - 1)
            from mutant in At(lines, place)
            let text = string.Join('\n', mutant.Lines)
            where text != qasm
            select (mutant.Fault, text);
    }

    private static IEnumerable<(Fault Fault, ImmutableArray<string> Lines)> At(
        ImmutableArray<string> lines,
        int place
    )
    {
        var line = lines[place];
        ImmutableArray<string> Edited(Regex pattern, string replacement) =>
            lines.SetItem(place, pattern.Replace(line, replacement, 1));
        if (line.StartsWith("//", StringComparison.Ordinal))
        {
            foreach (var index in Index().Matches(line).Select(match => match.Groups[1]))
            {
                var other = index.Value == "0" ? "1" : "0";
                yield return (
                    Fault.CorruptLayout,
                    lines.SetItem(place, line.Remove(index.Index, index.Length).Insert(index.Index, other))
                );
            }

            yield break;
        }

        yield return (Fault.FlipCondition, Edited(Condition(), "$1 (!($2)) {"));
        if (line.TrimStart().StartsWith("reset ", StringComparison.Ordinal))
            yield return (Fault.OmitReset, lines.RemoveAt(place));
        if (!Gate().IsMatch(line))
            yield break;
        yield return (Fault.DropGate, lines.RemoveAt(place));
        yield return (Fault.SwapOperands, Edited(TwoOperands(), "$2, $1"));
        yield return (Fault.ShiftAngle, Edited(FirstAngle(), "$0 1e-4 + "));
        if (Gate().IsMatch(lines[place + 1]))
            yield return (Fault.SwapGates, lines.SetItem(place, lines[place + 1]).SetItem(place + 1, line));
    }

    [GeneratedRegex(@"^\s*(?!reset)[a-z]\w*(\(.*\))? q\[")]
    private static partial Regex Gate();

    [GeneratedRegex(@"\b(if|while) \((.*)\) \{")]
    private static partial Regex Condition();

    [GeneratedRegex(@"(q\[\d+\]), (q\[\d+\])")]
    private static partial Regex TwoOperands();

    [GeneratedRegex(@"^\s*\w+\(")]
    private static partial Regex FirstAngle();

    [GeneratedRegex(@"\w\[(\d+)")]
    private static partial Regex Index();
}
