namespace Qplc.Verifier.Tests.Reading.Lowering;

/// <summary>Assignments, control flow, arrays and subroutines on classical values.</summary>
public class ClassicalTests
{
    [Theory]
    [InlineData(
        "v = 5; v += 4; v *= 3; v -= 1; v /= 2; v %= 8; v <<= 3; v >>= 1; v |= 3; v &= 29; "
            + "v ^= 1; v **= 2;",
        400
    )]
    [InlineData("for int i in [1:4] v = 10 * v + i;", 1234)]
    [InlineData("for int i in [7:-3:0] v = 10 * v + i; for int i in [1:0] v = 0;", 741)]
    [InlineData("int n = 3; for int i in [1:n] { n = 0; v = 10 * v + i; i = 9; }", 123)]
    [InlineData("for int i in [1:3] { i *= 2; v += i; }", 12)]
    [InlineData("int n = 2; for uint i in {5, n, 1} { n = 0; v = 10 * v + i; }", 521)]
    [InlineData("bit[3] c = \"011\"; for bit b in c v = 10 * v + 1 + b;", 221)]
    [InlineData("for int i in [1:10 ** 12] { v += i; if (i == 100) break; }", 5050)]
    [InlineData("for int i in [1:9] { if (i == 2) continue; if (i == 5) break; v = 10 * v + i; }", 134)]
    [InlineData(
        "int i; while (true) { i += 1; if (i == 2) continue; else if (i == 5) break; " + "v = 10 * v + i; }",
        134
    )]
    [InlineData("int i; while (i < 3) { int fresh; fresh += 1; v += fresh; i += 1; }", 3)]
    [InlineData(
        "int n = 3; for int i in [0:n] switch (i) { case 0, 2 { v += 1; } case 1 { v += 10; "
            + "} default { v += 100; } }",
        112
    )]
    [InlineData("v = 1; { int v = v + 5; v += 1; } const int k = 2; bit[k * 2] c = \"0100\"; v += c;", 5)]
    [InlineData("int[8](v); v == 1; (v); v = 3;", 3)]
    [InlineData("v = 1; end; v = 2;", 1)]
    [InlineData("def quit(bool b) { if (b) end; } v = 1; quit(false); v = 2; quit(true); v = 3;", 2)]
    [InlineData(
        "def fib(int n) -> int { if (n < 2) return n; return fib(n - 1) + fib(n - 2); " + "} v = fib(15);",
        610
    )]
    [InlineData("def bump(int n) -> int { n += 1; return n; } int k = 1; v = 10 * bump(k) + k;", 21)]
    [InlineData("def quit() -> bool { end; } bool b = v == 1 && quit(); b = v == 0 || quit(); v = 4;", 4)]
    [InlineData(
        "array[int, 2, 3] a = {{1, 2, 3}, {4, 5, 6}}; int i = 1; a[i, i + 1] = 9; "
            + "v = 100 * a[i][-1] + 10 * a[0, i] + sizeof(a, 1);",
        923
    )]
    [InlineData(
        "array[int, 3] a = {1, 2, 3}; a = {a[2], a[1], a[0]}; a[1:2] = a[0:1]; "
            + "for int k in a v = 10 * v + k;",
        332
    )]
    [InlineData(
        "array[int, 1] a = {1}; array[int, 2] b = {2, 3}; array[int, 3] c = b ++ a; "
            + "for int k in c v = 10 * v + k;",
        231
    )]
    [InlineData(
        "def twice(mutable array[int, #dim = 1] a) { for int i in [0:sizeof(a) - 1] a[i] *= 2; }"
            + "array[int, 3] a = {1, 2, 3}; twice(a); twice(a[1:2]); "
            + "v = a[0] + 10 * a[1] + 100 * a[2];",
        1282
    )]
    [InlineData("uint[8] n; int i = 7; n[0] = 1; n[i] = true; n[2:3] = \"10\"; v = n + 1000 * n[i];", 1137)]
    [InlineData("bit[4] c; int i = 1; let part = c[{3, i}]; i = 0; part = \"11\"; v = c;", 10)]
    [InlineData("bit[70] c; c[69] = 1; if (c == 590295810358705651712) v = 1;", 1)]
    [InlineData("angle[4] a = 5 * pi / 4; a /= angle[4](pi / 4); v = bit[4](a);", 5)]
    [InlineData("bit[4] c = 1; for int i in [3:3] v = ~(c & i);", -2)]
    [InlineData("bit[4] c; int n = -1; if (n >= 0 && c[n:n + 1] == 0) v = 1; else v = 2;", 2)]
    [InlineData("bit[0] none; creg empty[0]; none = empty; v = 1 + none;", 1)]
    [InlineData("def f(int tau) -> int { return tau; } { int pi = 3; v = f(pi); }", 3)]
    public void Runs(string statements, int value) =>
        Assert.Equal($"v = {value}", Qasm.OnlyResult($"output int v; {statements}"));

    [Fact]
    public void ReportsEveryGlobalVariableWhenNoneIsAnOutput()
    {
        const string Text = """
            const int n = 2; bit[n] c = "01";
            array[int, 1, 2] a = {{1, 2}}; float[32] f = 0.1;
            { int local = 1; }
            """;
        Assert.Equal("c = 01, a = {{1, 2}}, f = 0.1", Qasm.OnlyResult(Text));
    }

    [Fact]
    public void ALoopTooLargeToUnrollStillRuns()
    {
        var options = Qasm.Options with { MaxSize = 500 };
        Assert.Equal("v = 500500", Qasm.OnlyResult("int v; for int i in [1:1000] v += i;", options));
    }

    [Fact]
    public void TakesInputs()
    {
        Dictionary<string, string> inputs = new()
        {
            ["turn"] = "pi",
            ["mask"] = "10",
            ["a"] = "{1, -2}",
        };
        const string Text =
            "input angle turn; input bit[2] mask; input array[int, 2] a; output bit c; "
            + "output int v; qubit q;"
            + "rx(turn) q; c = measure q; v = uint[2](mask) + 10 * a[1];";
        Assert.Equal("c = 1, v = -18", Qasm.OnlyResult(Text, Qasm.Options with { Inputs = inputs }));
    }
}
