namespace Qplc.Cli.Tests.Compiling;

/// <summary>Procedures heavy enough to stay a <c>def</c>, which generated programs seldom are.</summary>
public class RoutineTests : CompilerWorkspace
{
    private const string Heavy = """
        q *= H; q *= T; r, q *= CNOT; r *= Ry(0.3); q, r *= CZ; q *= S; r *= H; r, q *= ctrl Rx(-1); q *= Rz(0.2); r *= Rx(0.5);
        q, r *= CNOT; r *= T; q *= Ry(1); r, q *= CNOT; q *= H; r *= SX; q, r *= CZ; q *= T;
        """;

    [Theory]
    [InlineData(
        "proc f :: q : qbit, n : Nat -> q : qbit, b : bit, n : Nat, r : qbit { new qbit r; HEAVY if toss() then { abort }; b = toss();"
            + "if b then { n = s(n) } } input q : qbit; if toss() then { n = 1 } else { n = 0 }"
            + "repeat 4 do { (q, b, m, r) = f(q, copy n); if b then { q *= X }; q *= Rz(m); discard r, b, m }",
        "equal"
    )]
    [InlineData(
        "proc f :: q : qbit -> q : qbit, n : Nat { new qbit r; HEAVY discard r; n = 0; m = toss();"
            + "while m do { n = s(n); _ = m; m = toss(); q *= T } _ = m } new qbit q; (q, a) = f(q); (q, b) = f(q); (q, _) = f(q)",
        "bounded"
    )]
    [InlineData(
        "proc f :: q : qbit, r : qbit -> r : qbit, q : qbit { HEAVY } new qbit a, b, c; m = toss();"
            + "while m do { (a, c) = f(a, c); (c, b) = f(c, b); (b, a) = f(b, a); (b, c) = (c, b); _ = m; m = toss() }",
        "equal"
    )]
    public void ADefinitionKeepsItsMeaning(string program, string verdict)
    {
        var source = Save(Toss + program.Replace("HEAVY", Heavy));
        foreach (var target in (string[])["openqasm3", "qdk"])
        {
            Assert.Equal(1, Count(Code(source, "--target", target, "--bound", "2"), "def f"));
            Assert.Equal(verdict, Verdict(source, "--target", target, "--bound", "2"));
        }
    }
}
