using Qplc.Compiler.Targets;
using Qplc.Verifier.Comparison;
using static Qplc.Compiler.Tests.Specialisation.EveryTarget;

namespace Qplc.Compiler.Tests.Specialisation.Reals;

public class OpenInputTests
{
    private const string Plus = "new qbit p, r; p *= H; r *= Ry(1); ";

    [Theory]
    [InlineData("r *= Rx(-theta)")]
    [InlineData("p, r *= ctrl Rz(theta)")]
    [InlineData("p, r *= ctrl inv Rx(theta * t)")]
    [InlineData("p, r *= ctrl P(theta ^ 2 / 3)")]
    [InlineData("p, r *= ctrl U(theta, t, 1)")]
    [InlineData("new qbit a, b; a *= H; b *= H; a, b, p, r *= ctrl ctrl ctrl P(theta)")]
    [InlineData("new qbit a; a *= H; a, p, r *= ctrl Rxx(2 * theta - t)")]
    [InlineData("n = roll(2); r *= Ry(theta * n + t)")]
    [InlineData("x = 0.0; repeat 300 do { x = x + theta } r *= Rx(x)")]
    public void AnOpenAngleIsRightAtEveryValue(string statement) =>
        Verify($"input theta : Real; input t : Real; {Plus} {statement}");

    [Fact]
    public void VerificationSaysThatItTriedSeveralValues()
    {
        var program = Program("input theta : Real; new qbit r; r *= Rx(theta)");
        var result = Verification.Of(program.Core, new("test.qasm", program.Compile().Text), new());
        Assert.Equal(
            "the open input 'theta' was checked at 4 seeded values only",
            Assert.Single(result.Notes)
        );
    }

    [Theory]
    [InlineData("rx(theta)", "rx(0.3)")]
    [InlineData("rx(theta)", "rx(sqrt(theta * theta))")]
    public void AFileThatIsRightOnlyAtSomeValuesIsDifferent(string right, string wrong)
    {
        var program = Program("input theta : Real; new qbit r; r *= Rx(theta)");
        var file = program.Compile().Text.Replace(right, wrong);
        var result = Verification.Of(program.Core, new("test.qasm", file), new());
        Assert.Equal(Verdict.Different, result.Verdict);
        Assert.Contains("theta = ", Assert.Single(result.Notes));
    }

    [Fact]
    public void AnOpenFileIsCheckedAtTheValueThatTheSourceIsGiven()
    {
        var file = Program("input t : Real; new qbit r; r *= Rx(t)").Compile();
        Assert.Equal(Verdict.Equal, Program("input t : Real = -pi / 7; new qbit r; r *= Rx(t)").Verify(file));
    }

    [Fact]
    public void AnOpenInputIsAParameterOfTheFile()
    {
        var file = Compiled("input theta : Real; new qbit r; r *= Rx(2 * theta)", Target.Ibm);
        Assert.Contains("input float[64] theta;", file);
        Assert.Contains("rx(2.0 * theta) q[0];", file);
    }

    [Theory]
    [InlineData("r *= Rx(sin(theta))")]
    [InlineData("if theta < 1 then { r *= X }")]
    public void QiskitTakesOnlyArithmeticOnAnOpenInput(string statement)
    {
        var text = $"input theta : Real; new qbit r; {statement}";
        Verified(text, Target.OpenQasm3);
        Assert.Contains("open input", Refusal(text, Target.Qiskit).Message);
    }
}
