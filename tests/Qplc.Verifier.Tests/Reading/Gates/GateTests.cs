using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Qplc.Verifier.Tests.Reading.Gates;

/// <summary>
/// Compares matrices, global phase included. <c>U</c> is checked against its formula, and every
/// other gate against <c>U</c>.
/// </summary>
public class GateTests
{
    [Fact]
    public void UIsTheMatrixOfTheSpecification()
    {
        var theta = Complex.FromPolarCoordinates(1, 0.3);
        var phi = Complex.FromPolarCoordinates(1, 0.7);
        var lambda = Complex.FromPolarCoordinates(1, 1.9);
        var i = Complex.ImaginaryOne;
        Complex[] doubled =
        [
            1 + theta,
            -i * lambda * (1 - theta),
            i * phi * (1 - theta),
            phi * lambda * (1 + theta),
        ];
        var expected = Matrix<Complex>.Build.DenseOfRowMajor(2, 2, doubled);
        var error = 2 * MatrixOf("U(0.3, 0.7, 1.9) a;") - expected;
        Assert.InRange(error.FrobeniusNorm(), 0, 1e-12);
    }

    [Theory]
    [InlineData("p(0.7) a;", "ctrl @ gphase(0.7) a;")]
    [InlineData("p(0.7) a;", "U(0, 0, 0.7) a;")]
    [InlineData("phase(0.7) a; u1(0.2) a; id a;", "U(0, 0, 0.9) a;")]
    [InlineData("x a;", "U(pi, 0, pi) a; gphase(-pi / 2);")]
    [InlineData("y a;", "U(pi, pi / 2, pi / 2) a; gphase(-pi / 2);")]
    [InlineData("z a;", "p(pi) a;")]
    [InlineData("h a;", "U(pi / 2, 0, pi) a; gphase(-pi / 4);")]
    [InlineData("s a;", "pow(0.5) @ z a;")]
    [InlineData("sdg a;", "inv @ pow(0.5) @ z a;")]
    [InlineData("t a;", "pow(0.5) @ s a;")]
    [InlineData("tdg a;", "inv @ pow(0.5) @ s a;")]
    [InlineData("sx a;", "pow(0.5) @ x a;")]
    [InlineData("rx(7.1) a;", "U(7.1, -pi / 2, pi / 2) a; gphase(-7.1 / 2);")]
    [InlineData("ry(7.1) a;", "U(7.1, 0, 0) a; gphase(-7.1 / 2);")]
    [InlineData("rz(7.1) a;", "gphase(-7.1 / 2); U(0, 0, 7.1) a;")]
    [InlineData("u2(0.7, 1.9) a;", "gphase(-(0.7 + 1.9 + pi / 2) / 2); U(pi / 2, 0.7, 1.9) a;")]
    [InlineData("u3(0.3, 0.7, 1.9) a;", "gphase(-(0.3 + 0.7 + 1.9) / 2); U(0.3, 0.7, 1.9) a;")]
    [InlineData("cx a, b;", "ctrl @ x a, b;")]
    [InlineData("CX a, b;", "cx a, b;")]
    [InlineData("cy a, b;", "ctrl @ y a, b;")]
    [InlineData("cz a, b;", "ctrl @ z a, b;")]
    [InlineData("ch a, b;", "ctrl @ h a, b;")]
    [InlineData("cp(0.7) a, b; cphase(0.2) a, b;", "ctrl @ p(0.9) a, b;")]
    [InlineData("crx(-1) a, b;", "ctrl @ rx(-1) a, b;")]
    [InlineData("cry(-1) a, b;", "ctrl @ ry(-1) a, b;")]
    [InlineData("crz(-1) a, b;", "ctrl @ rz(-1) a, b;")]
    [InlineData("cu(0.3, 0.7, 1.9, 0.4) a, b;", "p(0.4 - 0.3 / 2) a; ctrl @ U(0.3, 0.7, 1.9) a, b;")]
    [InlineData("swap a, b;", "cx a, b; cx b, a; cx a, b;")]
    [InlineData("ccx a, b, c;", "ctrl @ ctrl @ x a, b, c;")]
    [InlineData("cswap a, b, c;", "ctrl @ swap a, b, c;")]
    public void AStandardGateIsItsDefinition(string gate, string definition) => AssertSame(gate, definition);

    [Theory]
    [InlineData("u(0.3, 0.7, 1.9) a; u0(1) a;", "p(1.9) a; ry(0.3) a; p(0.7) a;")]
    [InlineData("sxdg a;", "inv @ sx a;")]
    [InlineData("cu1(0.7) a, b;", "p(0.35) a; cx a, b; p(-0.35) b; cx a, b; p(0.35) b;")]
    [InlineData("cu3(0.3, 0.7, 1.9) a, b;", "cp(1.9) a, b; cry(0.3) a, b; cp(0.7) a, b;")]
    [InlineData("csx a, b;", "h b; cp(pi / 2) a, b; h b;")]
    [InlineData("rzz(0.7) a, b;", "cx a, b; rz(0.7) b; cx a, b;")]
    [InlineData("rxx(0.7) a, b;", "h a; h b; rzz(0.7) a, b; h a; h b;")]
    [InlineData("c3x a, b, c, d;", "ctrl(3) @ x a, b, c, d;")]
    [InlineData("c3sqrtx a, b, c, d;", "ctrl(3) @ sx a, b, c, d;")]
    [InlineData("c4x a, b, c, d, e;", "ctrl(4) @ x a, b, c, d, e;")]
    [InlineData("rccx a, b, c;", "h c; t c; cx b, c; tdg c; cx a, c; t c; cx b, c; tdg c; h c;")]
    [InlineData(
        "rc3x a, b, c, d;",
        "h d; t d; cx c, d; tdg d; h d; cx a, d; t d; cx b, d; tdg d; cx a, d; t d; cx b, d; "
            + "tdg d; h d; t d; cx c, d; tdg d; h d;"
    )]
    public void AGateOfQeLibIsItsDecomposition(string gate, string decomposition) =>
        AssertSame(gate, decomposition);

    [Theory]
    [InlineData("negctrl @ h a, b;", "x a; ch a, b; x a;")]
    [InlineData("inv @ mix a, b;", "rx(-0.4) b; cx a, b; tdg a; h a; gphase(-0.2);")]
    [InlineData("ctrl @ mix a, b, c;", "p(0.2) a; ch a, b; cp(pi / 4) a, b; ccx a, b, c; crx(0.4) a, c;")]
    [InlineData("pow(0.25) @ mix a, b; pow(0.75) @ mix a, b;", "mix a, b;")]
    [InlineData("pow(-12) @ mix a, b;", "for int i in [1:12] inv @ mix a, b;")]
    [InlineData("pow(0.5) @ swap a, b;", "cx a, b; csx b, a; cx a, b;")]
    [InlineData("pow(0.5) @ inv @ z a;", "s a;")]
    [InlineData("pow(0.5) @ rz(3 * pi) a;", "rz(-pi / 2) a;")]
    [InlineData("pow(0.5) @ ctrl @ gphase(-pi) a;", "s a;")]
    public void AModifierHasItsMeaning(string modified, string plain) => AssertSame(modified, plain);

    private static void AssertSame(string first, string second) =>
        GateMatrices.AssertEqual(MatrixOf(first), MatrixOf(second));

    private static Matrix<Complex> MatrixOf(string body)
    {
        const string Mix = "gate mix a, b { gphase(0.2); h a; t a; cx a, b; rx(0.4) b; }";
        return GateMatrices.Of(body, GateMatrices.Libraries + Mix);
    }
}
