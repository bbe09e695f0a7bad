using System.Globalization;
using System.Text.RegularExpressions;

namespace Qplc.Fuzz;

/// <summary>
/// The size of a compiled file, read off its text. Each branch, loop body and <c>def</c> counts once, and so does a gate on three qubits.
/// </summary>
internal sealed partial record Cost(int Qubits, int TwoQubitGates)
{
    public static Cost Of(string qasm) =>
        new(
            Register().Match(qasm) is { Success: true } register
                ? int.Parse(register.Groups[1].Value, CultureInfo.InvariantCulture)
                : 0,
            TwoQubitGate().Count(qasm)
        );

    [GeneratedRegex(@"^qubit\[(\d+)\]", RegexOptions.Multiline)]
    private static partial Regex Register();

    [GeneratedRegex(@"(?<!//.*)\b(cx|cy|cz|ch|cp|crx|cry|crz|cu|swap|ccx|cswap)[ (]")]
    private static partial Regex TwoQubitGate();
}
