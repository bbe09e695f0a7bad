using Qplc.Language.Diagnostics;

namespace Qplc.Verifier.Tests.Diagnostics;

/// <summary>A file that cannot be run gets a diagnostic that says where and why.</summary>
public class RefusalTests
{
    /// <summary>Each text has a § where its error starts.</summary>
    [Theory]
    [InlineData("§extern f(int) -> int;", "'extern' has no meaning here")]
    [InlineData("§defcal x $0 { play(?); }", "'defcal' has no meaning here")]
    [InlineData("§defcalgrammar \"openpulse\";", "'defcalgrammar' has no meaning here")]
    [InlineData("§cal { }", "'cal' has no meaning here")]
    [InlineData("float f = 5dt §/ 1ns;", "only a device knows")]
    [InlineData("h q[0] §h q[1];", "expected ',' or ';'")]
    [InlineData("§\u001b[0m", "found 'U+001B'")]
    [InlineData("h q; §/* open", "'*/'")]
    [InlineData("if (true) { h q;§", "the end of the text")]
    [InlineData("§cnot q[0], q[1];", "'cnot' is not a defined gate")]
    [InlineData("§rz(0,5) q;", "takes 1 angle and 1 qubit here, but is given 2 and 1")]
    [InlineData("h §r;", "'r' is not declared")]
    [InlineData("h q[§2];", "out of range")]
    [InlineData("int i = -3; h q[§i];", "out of range")]
    [InlineData("array[int, 0] a; int i; a[§i] = 1;", "out of range for a length of 0")]
    [InlineData("array[complex, 0] a; int i; complex z = a[§i];", "out of range")]
    [InlineData("array[bit[2], 0] a; int i; bit[2] c = a[§i];", "out of range")]
    [InlineData("array[int, 2, 0] a; int i; int n = a[1, §i];", "out of range")]
    [InlineData("h q[1§:0];", "empty")]
    [InlineData("int i; let w = q[0§:i];", "must be a constant")]
    [InlineData("int i = -1; let w = q[i§:i + 1];", "wraps round")]
    [InlineData("int i = 2; h q[0§:i];", "out of range")]
    [InlineData("int i; qubit[2] r; §cx q[:i], r;", "differ in size")]
    [InlineData("int i = 1; bit c = §measure q[:i];", "differ in number")]
    [InlineData("§cx q[0], q;", "given twice")]
    [InlineData("def f(qubit a, qubit b) { } int i; §f(q[0], q[i]);", "given twice")]
    [InlineData("qubit[3] r; §cx q, r;", "differ in size")]
    [InlineData("bit c = §measure q;", "2 qubits into 1 bit")]
    [InlineData("bit[3] c = §\"01\";", "bit[2] cannot become bit[3]")]
    [InlineData("int §q;", "declared twice")]
    [InlineData("const int n = 1; §n = 2;", "cannot be assigned")]
    [InlineData("def f(readonly array[int, 1] a) { §a[0] = 1; }", "cannot be assigned")]
    [InlineData("def f() { h §q; }", "cannot see it")]
    [InlineData("def f() { qubit §r; }", "top level")]
    [InlineData("def §f() -> int { } int n = f();", "without returning")]
    [InlineData("gate g a { §reset a; }", "a gate cannot")]
    [InlineData("gate g a { §g a; }", "its own body")]
    [InlineData("§break;", "inside a loop")]
    [InlineData("int n; n = 1 §/ n;", "divides by zero")]
    [InlineData("§rx(sqrt(-1)) q;", "not a finite number")]
    [InlineData("input float §theta;", "has no value")]
    [InlineData("include §\"missing.inc\";", "cannot read")]
    [InlineData("bit[1] §pi;", "already names")]
    [InlineData("const float §τ = 1;", "already names")]
    [InlineData("let §euler = q;", "already names")]
    [InlineData("gate g a { } int §g;", "already names")]
    [InlineData("def §q() { }", "declared twice")]
    [InlineData("qubit[1] r; §cx r, q;", "differ in size")]
    [InlineData("§cx q[0:0], q;", "differ in size")]
    [InlineData("qubit[0] r; h r[§0];", "out of range")]
    [InlineData("§int[0] n;", "at least 1")]
    [InlineData("let w = q §++ q[0];", "part of itself")]
    [InlineData("barrier§[5ns] q;", "expected a name")]
    [InlineData("delay §q;", "expected '['")]
    [InlineData("delay[§5] q;", "expected a duration")]
    [InlineData("delay[§-5ns] q;", "negative")]
    [InlineData("x[§missing] q;", "not declared")]
    [InlineData("box[§true] { }", "expected a duration")]
    [InlineData("def f(array[int, 1] §a) { }", "'readonly' or 'mutable'")]
    [InlineData("def f(mutable int §n) { }", "only an array")]
    [InlineData(
        "def f(readonly array[int, #dim = 1] a) { §g(); } def g() { } array[int, 1] b; f(b);",
        "not declared"
    )]
    [InlineData("§mcx_vchain q[0], q[1];", "not a defined gate")]
    [InlineData("cc_prx(1, 0, §3) q[0];", "no measure_ff")]
    [InlineData("#pragma braket §unitary([[1, 1], [0, 1]]) q[0]", "total probability")]
    [InlineData("#pragma braket §unitary([[0, 1], [1, 0]]) q", "wrong size for 2 qubits")]
    [InlineData("#pragma braket unitary([[0, 1], §[1]]) q[0]", "square matrix")]
    [InlineData("#pragma braket noise §bit_flip(1.5) q[0]", "no pragma 'bit_flip'")]
    [InlineData("#pragma braket noise §pauli_channel(0.5, 0.5, 0.5) q[0]", "total probability")]
    [InlineData("#pragma braket noise §two_qubit_dephasing(0.1) q[0], q[0]", "given twice")]
    [InlineData("gate g a {\n#pragma braket noise §bit_flip(0.1) a\n}", "a gate cannot")]
    public void NamesThePlaceAndTheCause(string marked, string cause)
    {
        var text = $"OPENQASM 3; {Qasm.Include}qubit[2] q; {marked}";
        var failure = Qasm.Failure(text.Replace("§", ""));
        Assert.Contains(cause, failure.Message);
        Assert.Equal(Severity.Error, failure.Severity);
        Assert.Equal(text.IndexOf('§'), failure.Span.Start);
    }

    [Fact]
    public void RefusesAnOpaqueGateWhereItIsUsed()
    {
        var failure = Qasm.Failure("OPENQASM 2.0; opaque magic a; qreg q[1]; magic q;");
        Assert.Contains("'magic' has no meaning", failure.Message);
    }

    [Theory]
    [InlineData("int n = 2 ** 300;", "does not fit")]
    [InlineData("qubit[2] q; reset q; rzz(1.0) q[0], q[1];", "not a defined gate")]
    public void AFileWithAHeaderReliesOnNoToolsLeniency(string statements, string cause) =>
        Assert.Contains(cause, Qasm.Failure(Qasm.Compiled(statements)).Message);

    [Fact]
    public void SizeIsAStatedLimit()
    {
        string[] texts =
        [
            "int n = " + new string('(', 200_000),
            new string('{', 200_000),
            "qubit[1000000000] q;",
            "qubit[9000] q; h q;",
            "uint[128] n;",
            "array[int, 100000, 100000] a;",
            "def f() { f(); } f();",
            "gate g a { x a; x a; } gate w a, b, c, d, e, f, i, j { g a; "
                + "} pow(9000000) @ w $0, $1, $2, $3, $4, $5, $6, $7;",
        ];
        var options = Qasm.Options with { MaxSize = 5000 };
        foreach (var text in texts)
            Assert.Equal(Severity.Limit, Qasm.Failure(text, options).Severity);
    }
}
