using System.Globalization;
using System.Text.RegularExpressions;

namespace Qplc.Fuzz;

/// <summary>
/// The size of a compiled file, read from its text so that it does not rest on the compiler's own
/// count. Each branch, loop body and call counts once, and so does a gate on three qubits.
/// </summary>
internal sealed partial record Cost(int Qubits, int TwoQubitGates)
{
    public static Cost Of(string qasm)
    {
        var register = QubitDeclaration().Match(qasm);
        var qubits = 0;
        if (register.Success)
            qubits = int.Parse(register.Groups[1].Value, CultureInfo.InvariantCulture);

        // A def comes before all that call it.
        Dictionary<string, int> routines = [];
        foreach (Match definition in Definition().Matches(qasm))
            routines[definition.Groups["name"].Value] = CountGates(definition.Groups["body"].Value, routines);
        return new(qubits, CountGates(Definition().Replace(qasm, ""), routines));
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

    private static int CountGates(string body, Dictionary<string, int> routines)
    {
        var inCalls = Call().Matches(body).Sum(call => routines.GetValueOrDefault(call.Groups[1].Value));
        return TwoQubitGate().Count(body) + inCalls;
    }

    [GeneratedRegex(@"^def (?<name>\w+)\((?<body>.*?)^}", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Definition();

    [GeneratedRegex(@"(?<!//.*)\b(\w+)\(")]
    private static partial Regex Call();

    [GeneratedRegex(@"^qubit\[(\d+)\]", RegexOptions.Multiline)]
    private static partial Regex QubitDeclaration();

    [GeneratedRegex(@"(?<!//.*)\b(cx|cy|cz|ch|cp|crx|cry|crz|cu|swap|ccx|cswap)[ (]")]
    private static partial Regex TwoQubitGate();
}
