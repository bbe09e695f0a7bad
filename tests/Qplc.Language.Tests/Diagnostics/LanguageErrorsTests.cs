using Qplc.Language.Diagnostics;

namespace Qplc.Language.Tests.Diagnostics;

public class LanguageErrorsTests
{
    [Theory]
    [InlineData("new qbit q; q *= Rz(0,5)", "write a point: '0.5'")]
    [InlineData("new qbit q; q *= Rz(pi * 0,25)", "write a point: '0.25'")]
    [InlineData("new qbit a, b; a, b *= cnot", "did you mean 'CNOT'?")]
    [InlineData("new qbit a, b; cnot a, b", "write 'a, b *= CNOT'")]
    [InlineData("new qbit q; H(q)", "write 'q *= H'")]
    [InlineData("new qbit q; measure(q);", "write 'outcome = measure q'")]
    [InlineData("proc f :: () -> u : I { new qbit q; u = () }", "add 'discard q'")]
    [InlineData("b = tt; c = b; d = b", "write 'copy b'")]
    [InlineData("b = true", "did you mean 'tt'?")]
    [InlineData("n = length([tt])", "add 'import std;'")]
    [InlineData("left = tt", "reserved word")]
    [InlineData("new qubit q", "did you mean 'qbit'?")]
    [InlineData("# note", "'//'")]
    [InlineData("OPENQASM 3.0;", "looks like OpenQASM")]
    public void SuggestsTheFix(string source, string help) => Assert.Contains(help, Only(source).Help);

    [Theory]
    [InlineData("type Register = List(qbit); r : Register = tt", "expected Register,")]
    [InlineData(
        "type Two(A) = A * A; proc f<B> :: p : Two(B) -> p : Two(B) { skip } b : bit = f((1, 2))",
        "has type Two(Nat)"
    )]
    [InlineData("l : ListQ = []; b : bit = l", "has type ListQ")]
    [InlineData("x : (bit + I) * (mu T. I + T * T) = 1", "expected (bit + I) * (mu X0. I + X0 * X0),")]
    public void ShowsTypesAsTheyWereWritten(string source, string words) =>
        Assert.Contains(words, Only(source).Message);

    private static Diagnostic Only(string source) =>
        Assert.Single(Frontend.Diagnose(new("test.qpl", source), isStrict: true));
}
