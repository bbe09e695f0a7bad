namespace Qplc.Verifier.Tests.Reading.Arithmetic;

/// <summary>The values of literals, operators, casts and built-in functions.</summary>
public class ExpressionTests
{
    [Theory]
    [InlineData("int", "2 + 3 * 4 - 7 / 2 + -7 % 3", "10")]
    [InlineData("int", "-2 ** 2 + 2 ** 3 ** 2", "508")]
    [InlineData("int", "1 << 2 + 1 | 6 & 3 ^ 1", "11")]
    [InlineData("int", "0xF_f + 0b101 + 0o17 + 1_000", "1275")]
    [InlineData("int", "\"10\"[1] << 2", "4")]
    [InlineData("bool", "(uint(0) | -1) > 0", "1")]
    [InlineData("int", "-9 >> 1", "-5")]
    [InlineData("int", "int(-2.9) + int(true) + mod(7, 4) + pow(2, 5)", "34")]
    [InlineData("int", "int[4](\"1110\")", "-2")]
    [InlineData("int", "3 ** 300 % 2", "1")]
    [InlineData("uint[4]", "13 + 5", "2")]
    [InlineData("uint", "uint(0) - 1", "18446744073709551615")]
    [InlineData("int[8]", "100 + 100", "-56")]
    [InlineData("uint[8]", "~uint[4](5)", "10")]
    [InlineData("uint[8]", "uint[4](9) << 1", "2")]
    [InlineData("uint[6]", "rotl(uint[6](37), 3)", "44")]
    [InlineData("int", "popcount(int[8](-1))", "8")]
    [InlineData("bit[8]", "\"1000_1111\" << 1", "00011110")]
    [InlineData("bit[8]", "rotr(\"10001111\", 2) ^ \"00000001\"", "11100010")]
    [InlineData("bit[3]", "uint[8](0b10110100)[2:2:6]", "011")]
    [InlineData("bool", "1 < 2 == 3 >= 3 && !(1 != 1) || 1 / 0 == 1", "1")]
    [InlineData("bool", "3 in {0, 3} && !(2 in {0, 3})", "1")]
    [InlineData("float", "7 / 2 + 7.0 / 2 + .5e1 + floor(-0.5) + ceiling(0.5) + sqrt(16)", "15.5")]
    [InlineData("float", "log(euler) + τ / π + cos(0) + pow(2, -1)", "4.5")]
    [InlineData("float", "float[32](0.1)", "0.10000000149011612")]
    [InlineData("float", "(1s + 2 * 500ms) / 4s", "0.5")]
    [InlineData("complex", "(10.0 + 5.0im) * (-2.0 - 7 im)", "15 - 80im")]
    [InlineData("float", "real(1 + 2im) - imag(sqrt(-4 + 0im))", "-1")]
    [InlineData("bit[4]", "angle[4](7 * pi / 8) + angle[4](pi / 8)", "1000")]
    [InlineData("bit[4]", "-angle[4](pi / 4)", "1110")]
    [InlineData("bit[4]", "angle[4](7 * pi / 8) / 2", "0011")]
    [InlineData("bit[8]", "angle[8](tau * (127. / 512.))", "01000000")]
    [InlineData("uint", "angle[4](5 * pi / 4) / angle[4](pi / 8)", "10")]
    [InlineData("angle", "-pi", "3.141592653589793")]
    [InlineData("int", "int(1us / 100ns) + int(0.3us / 0.1us) + int(1.1s / 1ms)", "1113")]
    [InlineData("bool", "1000ns == 1us && 0.1ms + 0.2ms == 300us && 1ns < 1.001ns", "1")]
    [InlineData("float", "500ns / 1ns", "500")]
    [InlineData("int", "~(\"0001\" & 3)", "14")]
    [InlineData("int", "~(8 | uint[4](1))", "6")]
    [InlineData("int", "\"0001\" | ~3", "13")]
    [InlineData("int", "\"0001\" | 16", "17")]
    [InlineData("bool", "\"1100\" == ~3 && !~(true ^ 0)", "1")]
    [InlineData("bit", "2", "1")]
    [InlineData("bit[3]", "bit(true)", "001")]
    [InlineData("bool", "-1 < uint(1)", "0")]
    [InlineData("bool", "-1 < uint[8](1)", "1")]
    [InlineData("uint", "-2 / uint(2)", "9223372036854775807")]
    [InlineData("float", "float[32](16777216) + 1", "16777216")]
    [InlineData("float", "float[32](16777216) + 1.0", "16777217")]
    [InlineData("bool", "float[32](16777216) == 16777217", "1")]
    [InlineData("bool", "sqrt(-1) == sqrt(-1) || sqrt(-1) < 0 || 0 >= sqrt(-1)", "0")]
    [InlineData("bool", "sqrt(-1) != sqrt(-1)", "1")]
    [InlineData("bool", "angle[32](float[32](pi)) == angle[32](pi)", "1")]
    public void Evaluates(string type, string expression, string value) =>
        Assert.Equal($"v = {value}", Qasm.OnlyResult($"{type} v = {expression};"));

    [Theory]
    [InlineData("rx(1 / 2) q;", 1)]
    [InlineData("const float half = 1 / 2;", 1)]
    [InlineData("int n = 3; while (n > 0) { rx(n / 2 * pi) q; n -= 1; }", 1)]
    [InlineData("gate g a { rz(sin(3 / 5)) a; } g q; g q;", 1)]
    [InlineData("rx(4 / 2) q; rx(pi / 2) q; rx(1. / 2) q; rx(int(1 / 2)) q; int n = 1 / 2;", 0)]
    [InlineData("uint n = 2; for int i in [-2:2] if (i < n) x q;", 1)]
    [InlineData("uint n = 2; for int i in [0:2] if (i < n) x q;", 0)]
    public void WarnsOnceOfASurprisingValue(string statements, int warnings)
    {
        var simulator = Qasm.Read("qubit q;" + statements);
        simulator.Run(asChannel: false);
        Assert.Equal(warnings, simulator.Warnings.Count());
    }
}
