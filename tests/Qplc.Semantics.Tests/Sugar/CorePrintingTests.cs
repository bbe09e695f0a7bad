namespace Qplc.Semantics.Tests.Sugar;

public class CorePrintingTests : Workspace
{
    /// <summary>Two programs have distinct <c>data</c> types, so their runs are compared as text.</summary>
    [Fact]
    public void AGeneratedProgramRunsLikeItsPrintedCore() =>
        Property.ForAll(20, program => AssertRunsAlike(program.Text));

    [Theory]
    [InlineData(
        "data Nat = z | n(Nat); data A0(List) = t1 | s(List, A0(List), I); x = s(n(z), t1, ()); case copy x of t1 -> skip | s(_, _, _) -> skip"
    )]
    [InlineData(
        "gate X(t) = [[0, exp(i * t)], [-i, 0]]; gate S(pi) a, b { a *= X(-(pi - 1) ^ 2); a, b *= CX } new qbit a, b; a *= H; a, b *= S(-1e-3)"
    )]
    [InlineData(
        "import std; proc sin^2 :: t0 : Nat -> v1 : Nat { v1 = t0 } t1 = sin(toNat([toss(), tt])); new qbit q; q *= Rx(sin(t1))"
    )]
    [InlineData("input l : ListQ = new qbit[2]; input p : qbit * qbit; l *= H")]
    public void NamesStayApart(string text) => AssertRunsAlike(text);

    private void AssertRunsAlike(string text)
    {
        var original = Save(text);
        var core = Save(Succeeding("compile", original, "--emit", "core"), "core.qpl");
        Succeeding("fmt", "--check", core);

        string[] inputs = [];
        if (text.Contains("input theta", StringComparison.Ordinal))
            inputs = ["--input", "theta=0.7"];

        var expected = Outcomes(Json(["run", original, .. inputs]));
        var actual = Outcomes(Json(["run", core, "--strict", .. inputs]));
        foreach (var outcome in expected.Keys.Union(actual.Keys))
            Assert.Equal(expected.GetValueOrDefault(outcome), actual.GetValueOrDefault(outcome), 1e-6);
    }
}
