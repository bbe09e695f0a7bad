using System.Globalization;
using System.Text.RegularExpressions;

namespace Qplc.Fuzz;

/// <summary>
/// The size of a compiled file, read from its text so that it does not rest on the compiler's own
/// count. Each branch, loop body and <c>def</c> counts once, and so does a gate on three qubits.
/// </summary>
internal sealed partial record Cost(int Qubits, int TwoQubitGates)
{
    public static Cost Of(string qasm)
    {
        var register = QubitDeclaration().Match(qasm);
        var qubits = 0;
        if (register.Success)
            qubits = int.Parse(register.Groups[1].Value, CultureInfo.InvariantCulture);
        return new(qubits, TwoQubitGate().Count(qasm));
    }

    /// <summary>Says what this has more of than the baseline, or returns null.</summary>
    public string? DescribeExcessOver(Cost baseline)
    {
        if (Qubits > baseline.Qubits)
            return $"{Qubits} qubits, up from {baseline.Qubits}";
        if (TwoQubitGates > baseline.TwoQubitGates)
            return $"{TwoQubitGates} two-qubit gates, up from {baseline.TwoQubitGates}";
        return null;
    }

    [GeneratedRegex(@"^qubit\[(\d+)\]", RegexOptions.Multiline)]
    private static partial Regex QubitDeclaration();

    [GeneratedRegex(@"(?<!//.*)\b(cx|cy|cz|ch|cp|crx|cry|crz|cu|swap|ccx|cswap)[ (]")]
    private static partial Regex TwoQubitGate();
}
