namespace Qplc.Verifier.Tests.Reading.Gates;

/// <summary>Compares each tool's gates with circuits of standard gates, global phase included.</summary>
public class DialectGateTests
{
    private const string Ecr = "h b; rzz(pi / 4) a, b; h b; x a; h b; rzz(-pi / 4) a, b; h b;";

    private const string ISwap = "s a; s b; h a; cx a, b; cx b, a; h b;";
    private const string Ryy = "sdg a; sdg b; rxx(0.7) a, b; s a; s b;";
    private const string Ryz = "rz(-0.4) a; rx(0.7) a; rz(0.4) a;";

    [Theory]
    [InlineData("ecr a, b;", Ecr)]
    [InlineData("iswap a, b;", ISwap)]
    [InlineData("ryy(0.7) a, b;", Ryy)]
    [InlineData("r(0.7, 0.4) a;", "u(0.7, 0.4 - pi / 2, pi / 2 - 0.4) a;")]
    [InlineData("rzx(0.7) a, b;", "h b; cx a, b; rz(0.7) b; cx a, b; h b;")]
    [InlineData("dcx a, b;", "cx a, b; cx b, a;")]
    [InlineData("cs a, b; t a; csdg b, c;", "cp(pi / 2) a, b; t a; cp(-pi / 2) b, c;")]
    [InlineData("ccz a, b, c;", "h c; ccx a, b, c; h c;")]
    [InlineData("c3sx a, b, c, d; rcccx a, b, c, d;", "ctrl(3) @ sx a, b, c, d; rc3x a, b, c, d;")]
    [InlineData("mcx a, b, c; mcx_gray a, b, c, d, e;", "ccx a, b, c; c4x a, b, c, d, e;")]
    [InlineData("negctrl @ mcx a, b, c;", "x a; ccx a, b, c; x a;")]
    [InlineData("mcphase(0.3) a, b, c; mcu1(0.4) a, b, c;", "ctrl(2) @ p(0.7) a, b, c;")]
    [InlineData(
        "xx_plus_yy(0.7, 0.4) a, b;",
        "rz(0.4) a; sdg b; sx b; s b; s a; cx b, a; ry(-0.35) b; ry(-0.35) a; cx b, a; "
            + "sdg a; sdg b; sxdg b; s b; rz(-0.4) a;"
    )]
    [InlineData(
        "xx_minus_yy(0.7, 0.4) a, b;",
        "rz(-0.4) b; sdg a; sx a; s a; s b; cx a, b; ry(0.35) a; ry(-0.35) b; cx a, b; "
            + "sdg b; sdg a; sxdg a; s a; rz(0.4) b;"
    )]
    [InlineData("sxdg a; rzz(0.7) a, b;", "inv @ sx a; cx a, b; rz(0.7) b; cx a, b;")]
    public void QiskitAndCirq(string gate, string circuit) => AssertSame(Qasm.Include, gate, circuit);

    [Theory]
    [InlineData("i a; si a; h a; ti a; v a; y a; vi a;", "sdg a; h a; tdg a; sx a; y a; inv @ sx a;")]
    [InlineData("cnot a, b; cv b, c; ccnot a, b, c;", "cx a, b; ctrl @ sx b, c; ccx a, b, c;")]
    [InlineData("phaseshift(0.3) a; cphaseshift(0.7) a, b;", "p(0.3) a; cp(0.7) a, b;")]
    [InlineData("cphaseshift00(0.7) a, b;", "x a; x b; cp(0.7) a, b; x a; x b;")]
    [InlineData("cphaseshift01(0.7) a, b;", "x a; cp(0.7) a, b; x a;")]
    [InlineData("cphaseshift10(0.7) a, b;", "x b; cp(0.7) a, b; x b;")]
    [InlineData("ecr a, b;", Ecr)]
    [InlineData("iswap a, b;", ISwap)]
    [InlineData("pswap(0.7) a, b;", "swap a, b; cx a, b; p(0.7) b; cx a, b;")]
    [InlineData("xy(-1.4) a, b;", Ryy + " rxx(0.7) a, b;")]
    [InlineData("xx(0.3) a, b; yy(0.7) a, b;", "rxx(0.3) a, b; " + Ryy)]
    [InlineData("zz(0.7) a, b;", "cx a, b; rz(0.7) b; cx a, b;")]
    [InlineData("prx(0.7, 0.4) a;", Ryz)]
    [InlineData("gpi(0.4) a;", "rz(-0.4) a; x a; rz(0.4) a;")]
    [InlineData("gpi2(0.4) a;", "rz(-0.4) a; rx(pi / 2) a; rz(0.4) a;")]
    [InlineData("ms(0.4, 1.1, 0.7) a, b;", "rz(-0.4) a; rz(-1.1) b; rxx(0.7) a, b; rz(0.4) a; rz(1.1) b;")]
    [InlineData("ms(0, 0) a, b;", "rxx(pi / 2) a, b;")]
    [InlineData("ctrl @ U(0.3, 0.7, 1.9) a, b; i a;", "cu3(0.3, 0.7, 1.9) a, b;")]
    public void Braket(string gate, string circuit) => AssertSame("OPENQASM 3.0;", gate, circuit);

    [Fact]
    public void AFileWithNothingOfBraketKeepsTheSpecificationsU()
    {
        const string Gate = "U(0.3, 0.7, 1.9) a;";
        AssertSame("OPENQASM 3.0;", Gate, Gate);
    }

    [Theory]
    [InlineData("U1q(0.7, 0.4) a; Rz(0.3) a;", Ryz + " rz(0.3) a;")]
    [InlineData("ZZ() a, b; RZZ(0.3) a, b;", "cx a, b; rz(pi / 2 + 0.3) b; cx a, b;")]
    [InlineData("Rxxyyzz(0.3, 0.7, 1.9) a, b;", Ryy + " rxx(0.3) a, b; rzz(1.9) a, b;")]
    [InlineData("sleep(1) a; order2() a, b; group3 a, b, c; cs a, b;", "cp(pi / 2) a, b; id c;")]
    [InlineData("c3sqrtx a, b, c, d;", "h d; ctrl(3) @ p(-pi / 2) a, b, c, d; h d;")]
    public void Quantinuum(string gate, string circuit) =>
        AssertSame("OPENQASM 2.0; include \"hqslib1_dev.inc\";", gate, circuit);

    [Theory]
    [InlineData("opaque ecr p, q;", "ecr a, b;", Ecr)]
    [InlineData("opaque mcx p, q, r;", "mcx a, b, c;", "ccx a, b, c;")]
    [InlineData("opaque U1q(s, t) q;", "U1q(0.7, 0.4) a;", Ryz)]
    [InlineData("include \"qelib1.inc\"; gate ecr p, q { cx p, q; }", "ecr a, b;", "cx a, b;")]
    public void Declared(string declaration, string gate, string circuit) =>
        AssertSame($"OPENQASM 2.0; {declaration}", gate, circuit);

    private static void AssertSame(string preamble, string gate, string circuit) =>
        GateMatrices.AssertEqual(GateMatrices.Of(circuit), GateMatrices.Of(gate, preamble));
}
