using System.Text.RegularExpressions;

namespace Qplc.Cli.Tests.Checking;

/// <summary>
/// Does to a compiled file what a vendor's transpiler would: drops the comments, places the wires on a line of physical qubits, routes
/// with swaps and changes the gate set.
/// </summary>
internal static partial class StandInTranspiler
{
    private const int FirstQubit = 100;

    public static string Transpile(string qasm)
    {
        var width = int.Parse(Register().Match(qasm).Groups[1].Value);

        // Backwards and with gaps, so that no two wires are neighbours.
        int Place(Match wire) => FirstQubit + 2 * (width - int.Parse(wire.Groups[1].Value));
        var lines = Register()
            .Replace(qasm, "")
            .Split('\n')
            .Select(line => line.Split("//")[0].Trim())
            .Where(line => line.Length > 0);
        var placed = lines.Select(line => Wire().Replace(line, wire => $"${Place(wire)}"));
        return string.Join('\n', placed.SelectMany(Route).SelectMany(Rebase));
    }

    private static IEnumerable<string> Route(string line)
    {
        if (TwoQubitGate().Match(line) is not { Success: true } gate)
            return [line];
        var (from, to) = (int.Parse(gate.Groups[2].Value), int.Parse(gate.Groups[3].Value));
        var step = Math.Sign(to - from);
        var swaps = Enumerable
            .Range(0, Math.Abs(to - from) - 1)
            .Select(i => $"swap ${from + i * step}, ${from + (i + 1) * step};");
        return [.. swaps, $"{gate.Groups[1]} ${to - step}, ${to};", .. swaps.Reverse()];
    }

    private static IEnumerable<string> Rebase(string line) =>
        line.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["h", var qubit] => [$"rz(pi/2) {qubit};", $"sx {qubit};", $"rz(pi/2) {qubit};"],
            ["cx", var control, var target] =>
            [
                .. Rebase($"h {target};"),
                $"cz {control}, {target};",
                .. Rebase($"h {target};"),
            ],
            _ => [line],
        };

    [GeneratedRegex(@"qubit\[(\d+)\] q;")]
    private static partial Regex Register();

    [GeneratedRegex(@"\bq\[(\d+)\]")]
    private static partial Regex Wire();

    [GeneratedRegex(@"^(\S+) \$(\d+), \$(\d+);$")]
    private static partial Regex TwoQubitGate();
}
