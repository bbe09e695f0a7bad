namespace Qplc.Verifier.Tests.Reading.Lowering;

/// <summary>The classical statements and the measurements that pytket and Qiskit write.</summary>
public class DialectTests
{
    /// <summary>At the start a is 11, b is 001 and r is 0000.</summary>
    [Theory]
    [InlineData("r = a ^ b;", "0010")]
    [InlineData("r = a ^ b + 1 & 6;", "0001")]
    [InlineData("r[0] = b[1] ^ b[2]; r[1] = a[0] ^ b[1];", "0010")]
    [InlineData("r[0] = a[0] + b[0]; r[1] = b[1] - a[0]; r[2] = a[0] + ~a[1];", "0110")]
    [InlineData("r = a;", "0011")]
    [InlineData("r = a << 2;", "1100")]
    [InlineData("r = ~a;", "1100")]
    [InlineData("r = b - a ** 2;", "1000")]
    [InlineData("if (a >= 3) r = 5; if (b[0] != 1) r = 0;", "0101")]
    [InlineData("if (a == 3) barrier q, a[0]; rx(2 ^ 2 * pi / 4) q; measure q[0] -> r[3];", "1000")]
    public void Pytket(string statements, string bits)
    {
        const string Start = """
            OPENQASM 2.0; include "hqslib1.inc";
            qreg q[1]; creg a[2]; creg b[3]; creg r[4]; creg none[0];
            a = 3; b = 1;
            """;
        Assert.Equal($"a = 11, b = 001, r = {bits}", Qasm.OnlyResult(Start + statements));
    }

    [Theory]
    [InlineData("c[1] = measure_2 $0;", "10")]
    [InlineData("measure_2 $0 -> c[0];", "01")]
    [InlineData("qubit[1] q; x q; measure_3 q[0] -> c[0];", "01")]
    [InlineData("reset_2 $0; c[0] = measure $0; x $0; measure_2 $0; c[1] = measure $0;", "10")]
    [InlineData("gate reset_2 a { z a; } reset_2 $0; c[0] = measure $0;", "01")]
    [InlineData("bit measure_2 = 1; c[0] = measure_2;", "01")]
    [InlineData("c[0] = measure $0; c[1] = c[0] ^ c[1] && !c[1] || c == 2; c[0] = !c[0];", "10")]
    [InlineData("c[0] = true; if (bool(~c & 2) ^ c[1] == false) c = ~(c ^ 3);", "01")]
    [InlineData("c = 1; int n = c; switch (n) { case 1 { c = (c << 1) | 1; } default { } }", "11")]
    public void Qiskit(string statements, string bits) =>
        Assert.Equal($"c = {bits}", Qasm.OnlyResult($"output bit[2] c; x $0; {statements}"));

    [Theory]
    [InlineData(
        "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[2]; creg result_001[1]; creg c_000[1]; "
            + "creg result_000[1]; reset q; x q[0]; measure q[0] -> c_000[0]; if(c_000==0) x q[1]; "
            + "measure q[0] -> result_000[0]; measure q[1] -> result_001[0];"
    )]
    [InlineData(
        "OPENQASM 3.0; qubit[2] q; bit[4] result; result[2] = measure q[0]; reset q[0]; v q[0]; v q[0]; "
            + "result[0] = measure q[0]; if (result[0] != result[2]) { cnot q[1], q[0]; } "
            + "result[1] = measure q[1];"
    )]
    public void ADialectMayHaveAHeader(string text)
    {
        const string Header = """
            // qplc layout 1
            //   bits 2
            //   output a = result[0]
            //   output b = result[1]

            """;
        Assert.Equal("a = tt, b = ff", Qasm.OnlyResult(Header + text));
    }
}
