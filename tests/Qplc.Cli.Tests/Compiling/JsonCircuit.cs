using System.Text;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Compiling;

/// <summary>
/// Turns a circuit in JSON back into OpenQASM 3, with the header that it carries. It takes only the
/// forms that a builder for Qiskit knows, and throws on any other.
/// </summary>
internal static class JsonCircuit
{
    /// <summary>The methods of <c>QuantumCircuit</c> that take angles and then qubits, and <c>u3</c>.</summary>
    private static readonly string[] Methods =
        "reset barrier x y z h s sdg t tdg sx rx ry rz p u3 cx cy cz ch cp crx cry crz swap ccx cswap".Split(
            ' '
        );

    public static string ToQasm(JsonNode circuit)
    {
        var original = (string)circuit["qasm"];
        StringBuilder text = new(original[..original.IndexOf("OPENQASM", StringComparison.Ordinal)]);
        text.AppendLine("OPENQASM 3.0;").AppendLine("include \"stdgates.inc\";");

        List<string> lines = [.. circuit["parameters"].AsArray().Select(name => $"input float[64] {name};")];
        if ((int)circuit["qubits"] > 0)
            lines.Add($"qubit[{circuit["qubits"]}] q;");
        lines.AddRange(circuit["registers"].AsObject().Select(each => $"bit[{each.Value}] {each.Key};"));
        return text.AppendJoin('\n', [.. lines, Body(circuit["body"])]).ToString();
    }

    private static string Body(JsonNode steps) => string.Join('\n', steps?.AsArray().Select(Step) ?? []);

    private static string Step(JsonNode step)
    {
        var name = (string)step["op"];
        var qubits = string.Join(", ", step["qubits"]?.AsArray().Select(qubit => $"q[{qubit}]") ?? []);
        return name switch
        {
            "if" => $"if ({Condition(step["condition"])}) {{ {Body(step["then"])} }} {Otherwise(step)}",
            "while" => $"while ({Condition(step["condition"])}) {{ {Body(step["body"])} }}",
            "measure" => $"{Condition(step["bit"])} = measure {qubits};",
            "store" => $"{Condition(step["bit"])} = {Condition(step["value"])};",
            "delay" => $"delay[{(double)step["ns"]}ns] {qubits};",
            _ when Methods.Contains(name) => $"{name}{Angles(step["angles"])} {qubits};",
            _ => throw new InvalidDataException($"Qiskit has no method {name}."),
        };
    }

    private static string Otherwise(JsonNode step) =>
        step["else"] is { } steps ? $"else {{ {Body(steps)} }}" : "";

    private static string Angles(JsonNode angles) =>
        angles is null ? "" : $"({string.Join(", ", angles.AsArray().Select(Angle))})";

    /// <summary>Python's numbers are all divided as reals.</summary>
    private static string Angle(JsonNode angle)
    {
        if (angle is JsonArray node)
        {
            Assert.Contains((string)node[0], (string[])["+", "-", "*", "/"]);
            return $"({Angle(node[1])} {node[0]} {Angle(node[2])})";
        }

        if (angle.AsValue().TryGetValue(out double number))
            return FormattableString.Invariant($"({number:E16})");
        return (string)angle;
    }

    private static string Condition(JsonNode node)
    {
        if (node is not JsonArray)
            return node.ToJsonString();

        return (string)node[0] switch
        {
            "bit" => $"{node[1]}[{node[2]}]",
            "!" => $"!({Condition(node[1])})",
            "==" => $"{node[1]} == {node[2]}",
            "^" or "&&" or "||" => $"(({Condition(node[1])}) {node[0]} ({Condition(node[2])}))",
            _ => throw new InvalidDataException($"{node} is not a condition."),
        };
    }
}
