using System.Text.Json.Nodes;

namespace Qplc.Cli.Tests.Compiling;

public class CircuitJsonTests : CompilerWorkspace
{
    /// <summary>Every gate, logic on several bits, a loop, a delay, and angles with open inputs.</summary>
    private const string Everything = """
        import std;
        input theta : Real; input t : Real; input a : qbit; input b : qbit; new qbit c;
        a *= Rx(-theta / 3 + 2 * t); b *= P(t - 1); c *= Ry(-3 * pi / 4); a *= inv S; b *= inv T; c *= SX;
        a, b, c *= CSWAP; b *= U(1, 2e-7, 3); c, a, b *= CCX; b, c *= ctrl H; a, c *= ctrl Y;
        a, b *= ctrl P(0.3); a, b *= ctrl Rx(1); b, c *= ctrl Ry(2); c, a *= ctrl Rz(2); a, b *= CZ;
        x = toss(); y = toss(); barrier a, b; delay(0.2 us) c;
        if x && !y then { a, b *= SWAP } else { a *= T }
        if x != y then { b *= H }
        if toss() && toss() then { a, c *= CNOT }
        while toss() do { c *= Z; a *= Y }
        """;

    [Theory]
    [InlineData("qiskit", "device")]
    [InlineData("qiskit", "none")]
    [InlineData("qiskit", "qubits", "--basis", "u3,cz")]
    [InlineData("ibm", "device")]
    [InlineData("ibm", "gates", "--basis", "rz,sx,x,cz")]
    [InlineData("ibm-expr", "device")]
    [InlineData("ibm-expr", "none", "--basis", "p,ry,cx")]
    [InlineData("openqasm2", "device", "--input", "theta=0.4", "--input", "t=1.1")]
    public void TheDataIsTheSameCircuit(string target, string level, params string[] more)
    {
        string[] flags = [Save(Everything), "--target", target, "--optimize", level, "--bound", "2", .. more];
        var circuit = Compile(flags);
        Assert.Equal(Succeeding(["compile", .. flags]), (string)circuit["qasm"]);
        Succeeding(["verify", .. flags, "--qasm", Save(JsonCircuit.ToQasm(circuit), "back.qasm")]);
    }

    [Fact]
    public void BraketsWordsBecomeQiskits()
    {
        var program = Save(
            """
            input a : qbit; input b : qbit; input c : qbit;
            a *= inv S; b *= inv T; c *= SX; a *= P(1); b *= U(1, 2, 3); a, b *= ctrl P(2); a, b, c *= CCX;
            m = measure a; if m then { skip } else { b, c *= CNOT }
            """
        );
        var circuit = Compile(program, "--target", "braket");
        Succeeding("verify", program, "--qasm", Save(JsonCircuit.ToQasm(circuit), "back.qasm"));
    }

    [Fact]
    public void ALongParityIsStored()
    {
        const string Parity = "p = ff; repeat 40 do { p = p != toss() } if p then { q *= H } discard p";
        string[] flags = [Save($"import std; input q : qbit; {Parity}"), "--target", "ibm-expr"];
        var circuit = Compile(flags);
        Assert.Contains(circuit["body"].AsArray(), step => (string)step["op"] == "store");
        Succeeding(["verify", .. flags, "--qasm", Save(JsonCircuit.ToQasm(circuit), "back.qasm")]);
    }

    [Fact]
    public void EachFormIsAsDocumented()
    {
        var program = Save(
            """
            input θ : Real; new qbit a, b;
            a *= Rx(2 * θ); m = measure a; if m then { b *= Ry(pi / 2) } delay(0.2 us) b; delay(16 dt) b
            """
        );
        var circuit = Compile(program, "--target", "ibm", "--measure").AsObject();
        circuit.Remove("qasm");
        var expected = JsonNode.Parse(
            """
            {"qubits": 2, "registers": {"result": 2}, "parameters": ["_u03b8_"], "inputs": {"θ": "_u03b8_"},
             "target": "ibm", "body": [
              {"op": "rx", "qubits": [0], "angles": [["*", 2, "_u03b8_"]]},
              {"op": "measure", "qubits": [0], "bit": ["bit", "result", 1]},
              {"op": "if", "condition": ["bit", "result", 1],
               "then": [{"op": "ry", "qubits": [1], "angles": [1.5707963267948966]}]},
              {"op": "delay", "qubits": [1], "ns": 200},
              {"op": "delay", "qubits": [1], "dt": 16},
              {"op": "measure", "qubits": [1], "bit": ["bit", "result", 0]}]}
            """
        );
        Assert.True(JsonNode.DeepEquals(expected, circuit), circuit.ToJsonString());
    }

    [Fact]
    public void TheEndingAsksForItAndDecodeReadsIt()
    {
        var circuit = Save("", "circuit.json");
        Succeeding("compile", Save("new qbit a, b; a *= H; b *= H"), "--measure", "-o", circuit);
        Assert.Equal("qiskit", (string)JsonNode.Parse(File.ReadAllText(circuit))["target"]);
        var decoded = Json("decode", circuit, Save("""{"01": 4}""", "counts.json"));
        Assert.Equal(["a=tt b=ff"], Outcomes(decoded).Keys);
    }

    [Fact]
    public void AStoredFileGivesTheSameData()
    {
        string[] flags = [Example("teleport"), "--target", "ibm-expr"];
        var stored = Save(Succeeding(["compile", .. flags]), "stored.qasm");
        Assert.True(JsonNode.DeepEquals(Compile(flags), Compile(stored)));
    }

    [Fact]
    public void ACircuitWithVariablesIsRefusedAndNothingIsWritten()
    {
        var output = Save("old", "circuit.json");
        var (status, _, errors) = Qplc("compile", Example("coin-toss"), "--target", "qdk", "-o", output);
        Assert.Equal((1, "old"), (status, File.ReadAllText(output)));
        Assert.Matches("QPL3030: the variable '.*' has no form in JSON(.|\n)*--target qiskit", errors);
    }

    [Theory]
    [InlineData("rx(1 / 2) q[0];", "this angle")]
    [InlineData("rx(sin(1.0)) q[0];", "this angle")]
    [InlineData("h q;", "not one declared qubit")]
    [InlineData("h q[2];", "not one declared qubit")]
    [InlineData("cx q[0];", "this use of 'cx'")]
    [InlineData("inv @ s q[0];", "this statement")]
    [InlineData("c[2] = measure q[0];", "not one declared bit")]
    [InlineData("if (c) x q[0];", "this condition")]
    [InlineData("bit[1] result; result[0] = c[0];", "an assignment to 'result'")]
    [InlineData("gate h a { x a; }", "this statement")]
    public void WhatWouldMeanSomethingElseIsRefused(string statement, string reason)
    {
        var file = Save($"OPENQASM 3.0; qubit[2] q; bit[2] c; {statement}", "edited.qasm");
        var (status, _, errors) = Qplc("compile", file, "--format", "json");
        Assert.Equal(1, status);
        Assert.Contains($"{reason} has no form in JSON", errors);
    }

    private static JsonNode Compile(params string[] arguments) =>
        JsonNode.Parse(Succeeding(["compile", .. arguments, "--format", "json"]));
}
