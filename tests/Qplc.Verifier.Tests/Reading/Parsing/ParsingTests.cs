namespace Qplc.Verifier.Tests.Reading.Parsing;

/// <summary>The older version of the language, and texts that could overflow a stack.</summary>
public class ParsingTests
{
    [Fact]
    public void ReadsVersionTwo()
    {
        const string Text = """
            OPENQASM 2.0;
            include "qelib1.inc";
            opaque unused(a) b;
            gate turn(angle) bit { U(angle, 0, 0) bit; }
            qreg input[2]; creg c[2]; creg end[1];
            opaque delay(time) a;
            x input[1]; delay(100) input;
            measure input -> c;
            if (c == 2) turn(3 / 5 * 2 ^ 2 + ln(1)) input[0];
            if (c == 1) CX input[1], input[0];
            measure input[0] -> end[0];
            """;
        var expected = Math.Pow(Math.Sin(1.2), 2);
        Assert.Equal(expected, Qasm.Run(Text).Chance("c = 10, end = 1"), 1e-12);
        Assert.Empty(Qasm.Read(Text).Warnings);
    }

    [Fact]
    public void ReadsAVeryLongSum()
    {
        var sum = string.Join('+', Enumerable.Repeat('n', 20_000));
        Assert.Equal("v = 20000", Qasm.OnlyResult($"output int v; int n = 1; v = {sum};"));
    }

    [Fact]
    public void ReadsADeepChainOfElses()
    {
        var chain = Qasm.Lines(2000, i => $"if (v == {i + 1}) v = {i}; else");
        Assert.Equal("v = 1999", Qasm.OnlyResult($"int v = 2000; {chain} v = 0;"));
    }
}
