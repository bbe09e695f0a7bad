namespace Qplc.Verifier.Tests.Symbolic;

/// <summary>Writes dynamic Clifford circuits with a header, one statement a line.</summary>
internal sealed class RandomCliffordFile(Random random)
{
    private const int Qubits = 4;

    private static readonly string[] Headers =
    [
        "output r = [result[0], result[1], result[2]]",
        "output r = (result[0], q[1], q[0])",
        "input a = q[0]\n//   output r = (q[2], result[1], q[0])",
        "input a = q[0]\n//   input b = q[1]\n//   output r = [q[0], q[1], q[2], q[3]]",
        "input a = q[0]\n//   output r = result[0]\n//   abort = result[2]",
        "output r = if result[0] then left q[1] else right (result[1], q[2])",
        "output r = {first {binary [result[0]] in 0..1} of [result[1]]}\n//   output s = q[3]",
        "output n = {binary [result[0], result[1]] + 3 in 3..6}",
    ];

    private static readonly string[] OneQubitGates = ["h", "h", "h", "s", "sdg", "sx", "x", "y", "z"];
    private static readonly string[] TwoQubitGates = ["cx", "cx", "cz", "cy", "swap", "negctrl @ x"];
    private static readonly string[] Paulis = ["x", "y", "z", "rz(pi)"];

    private readonly string header = Headers[random.Next(Headers.Length)];

    public string Text(IEnumerable<string> statements)
    {
        var inputs = header.Split("input").Length - 1;
        return $$"""
            // qplc layout 2
            //   bits 3
            //   {{header}}
            OPENQASM 3.0;
            include "stdgates.inc";
            def teleport(qubit a, qubit b) -> bit { reset b; h b; cx b, a; bit m = measure a; if (m) x b; return m; }
            qubit[{{Qubits}}] q; bit[3] result = "000"; uint[6] n = 0;
            reset q[{{inputs}}:{{Qubits - 1}}];
            {{string.Join('\n', statements)}}
            """;
    }

    public string Statement() =>
        random.Next(24) switch
        {
            < 6 => $"{Pick(OneQubitGates)} {Qubit()};",
            < 11 => $"{Pick(TwoQubitGates)} {TwoQubits()};",
            < 14 => $"{Bit()} = measure {Qubit()};",
            14 => $"reset {Qubit()};",
            15 or 16 => $"if ({Condition()}) {Pick(Paulis)} {Qubit()};",
            17 => $"if ({Condition()}) {{ {Statement()} }} else {{ {Statement()} }}",
            18 => $"{Bit()} = {Condition()};",
            19 => $"if ({Condition()} && n < 40) n += {random.Next(1, 4)};",
            20 => $"{Pick(Paulis)} q[n % {Qubits}];",
            21 => $"while (n > 1) {{ n -= 2; {Pick(Paulis)} {Qubit()}; }}",
            22 => $"{Bit()} = teleport({TwoQubits()});",
            _ => $"if ({Condition()}) {Pick(OneQubitGates)} {Qubit()};",
        };

    private string Condition() =>
        random.Next(7) switch
        {
            0 => $"{Bit()} != {Bit()}",
            1 => $"({Bit()} && !{Bit()})",
            2 => $"result == {random.Next(8)}",
            3 => $"n >= {random.Next(4)}",
            4 => $"({Bit()} || n == 1)",
            _ => $"bool({Bit()})",
        };

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];

    private string Bit() => $"result[{random.Next(3)}]";

    private string Qubit() => $"q[{random.Next(Qubits)}]";

    private string TwoQubits()
    {
        var first = random.Next(Qubits);
        return $"q[{first}], q[{(first + random.Next(1, Qubits)) % Qubits}]";
    }
}
