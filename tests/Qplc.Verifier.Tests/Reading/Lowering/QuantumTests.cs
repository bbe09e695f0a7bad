namespace Qplc.Verifier.Tests.Reading.Lowering;

/// <summary>Which qubits a gate, a reset or a measurement reaches.</summary>
public class QuantumTests
{
    [Theory]
    [InlineData("x q;", "1111")]
    [InlineData("x q[1:2];", "0110")]
    [InlineData("x q[:2:]; x q[-1];", "1101")]
    [InlineData("x q[1:2:4];", "1010")]
    [InlineData("int n = 2; x q[0:n]; barrier q[n:]; reset q[:n - 2];", "0110")]
    [InlineData("int n = 1; x q[1]; cx q[:n], q[n + 1:]; cx q[1], q[n + 1:n + 1];", "1110")]
    [InlineData("int i = 1; let pair = q[2 * i:i * 2 + 1]; i = 0; x pair;", "1100")]
    [InlineData("def f(qubit[2] w) { x w[1]; } int i = 0; while (i < 3) { f(q[i:i + 1]); i += 2; }", "1010")]
    [InlineData("int n = 1; x q[1]; bit[4] m; m[2:n + 2] = measure q[:n]; if (m == 8) x q[0];", "0011")]
    [InlineData(
        "def f(qubit a) -> int { x a; return 0; } array[int, 1] a; a[f(q[0])] += 1; "
            + "a[f(q[1])][f(q[2])] ^= 1;",
        "0111"
    )]
    [InlineData("x q[{3, 0}];", "1001")]
    [InlineData("x q[0]; cx q[0], q[2:];", "1101")]
    [InlineData("x q[0]; cx q[0:1], q[3:-1:2];", "1001")]
    [InlineData("let w = q[3] ++ q[0:1]; let z = w[0:1]; x z[0]; x w[2];", "1010")]
    [InlineData("int n = 1; x q[0]; swap q[0], q[n + 2];", "1000")]
    [InlineData("int n = 2; let w = q[3] ++ q[0:1]; x w[n];", "0010")]
    [InlineData("x q[0]; ctrl @ negctrl @ x q[0], q[1], q[2]; ctrl(3) @ x q[0], q[1], q[2], q[3];", "0101")]
    [InlineData("int n = 3; pow(n) @ rx(pi / 3) q[0]; pow(0) @ x q[1]; pow(1001) @ x q[2];", "0101")]
    [InlineData(
        "h q[0]; ctrl @ gphase(pi) q[0]; h q[0]; h q[1]; negctrl @ gphase(pi) q[1]; h q[1]; " + "gphase(1);",
        "0011"
    )]
    [InlineData(
        "h q[0]; ctrl @ U(pi, 0, 0) q[0], q[1]; ctrl @ inv @ ry(pi) q[0], q[1]; sdg q[0]; h q[0];",
        "0000"
    )]
    [InlineData(
        "gate flip(t) a, b { for int i in [1:2] rx(t / 2) a; cx a, b; } flip(pi) q[0], q[3];",
        "1001"
    )]
    [InlineData(
        "def f(qubit[2] w, qubit a, bool b) { if (b) x w[1]; cx w[1], a; " + "} f(q[3] ++ q[1], q[0], true);",
        "0011"
    )]
    [InlineData(
        "def f(qubit[3] w, uint[4] n) -> bit { x w[n]; return measure w[n]; } int i = 0; "
            + "if (f(q[1:3], 2)) x q[i];",
        "1001"
    )]
    [InlineData("def f(qubit a) { x a; } int i = 1; while (i < 3) { f(q[i]); i += 1; }", "0110")]
    [InlineData("for int i in [0:3] { if (i == 3) break; x q[i + 1]; }", "1110")]
    [InlineData("for int i in [0:3] if (i < 3) x q[i:i + 1];", "1001")]
    [InlineData("x q; reset q[1:2]; measure q[0]; bool b = measure q[3]; if (b) x q[1];", "1011")]
    [InlineData(
        "h q[0]; barrier; barrier q, q[0]; stretch g; delay[2 * g + 5dt] q; "
            + "box[1us] { x[30ns] q[1]; } h q[0];",
        "0010"
    )]
    [InlineData(
        "\npragma any \"thing\n#pragma {\n@note.x y z\nx q[0]; " + "duration d = durationof({ x q[1]; });",
        "0001"
    )]
    [InlineData("if (true)\n  @note\n  inv @x q[2];", "0100")]
    [InlineData("rx(−pi)\u00a0q[0];\r/* c */\tx q[1]; // d\rx q[2];", "0111")]
    [InlineData("qubit[0] none; bit[0] m; x none; cx q[0], none; reset none; m = measure none;", "0000")]
    [InlineData("qubit[1] one; x one; cx one, q[0:0]; cx one[0], q[2:3]; nop q, one;", "1101")]
    [InlineData("x q[0]; bit[2] m; m[{m[1], m[0] + 1}] = measure q[0:1]; if (m == 1) x q[3];", "1001")]
    public void LeavesTheRegister(string statements, string bits)
    {
        var text = $"qubit[4] q; output bit[4] c; {statements}\nmeasure q -> c;";
        Assert.Equal($"c = {bits}", Qasm.OnlyResult(text));
    }

    [Theory]
    [InlineData("x $0; def flip(qubit a) { x a; } flip($0);", "00")]
    [InlineData("def f(qubit a) { x a; cx $0, $1; } f($0);", "11")]
    [InlineData("def f(qubit a) { x a; cx $0, $1; } def g(qubit b) { f(b); } g($1); g($0);", "01")]
    public void APhysicalQubitMayBeAnArgument(string statements, string bits)
    {
        var text = $"{statements} bit[2] c; c[0] = measure $0; c[1] = measure $1;";
        Assert.Equal($"c = {bits}", Qasm.OnlyResult(text));
    }

    [Fact]
    public void PhysicalQubitsNeedNoDeclaration()
    {
        var report = Qasm.Run(
            "def link() { cx $140, $07; } bit[2] c; h $140; link(); c[0] = measure $7; "
                + "c[1] = measure $140;"
        );
        Assert.Equal(0.5, report.Chance("c = 11"), 1e-12);
        Assert.Equal(0.5, report.Chance("c = 00"), 1e-12);
    }
}
