namespace Qplc.Verifier.Tests.Reading.Lowering;

/// <summary>Arrays are passed by reference, and an expression sees changes to them from left to right.</summary>
public class ReferenceTests
{
    private const string Start = """
        def bump(mutable array[int, 2] m) -> int { m[0] += 1; return 0; }
        def quit() -> int { end; }
        def copy(readonly array[int, 2] r, mutable array[int, 2] m) { m[0] = 5; m[1] = r[0] + r[1]; }
        def both(mutable array[int, 1] m, mutable array[int, 1] n) { m[0] = 3; n[0] = 4; }
        output array[int, 2] a;

        """;

    [Theory]
    [InlineData("def f(mutable array[int, 2] m) { m[0] = 7; end; } f(a); a[1] = 1;", "7, 0")]
    [InlineData("def f(mutable array[int, 2] m) { m[0] = 7; m[1] = 1 + quit(); } f(a);", "7, 0")]
    [InlineData(
        "def f(mutable array[int, 2] m) { if (m[0] == 3) end; bump(m); f(m); m[1] = 1; } f(a);",
        "3, 0"
    )]
    [InlineData("copy(a, a);", "5, 5")]
    [InlineData("def f(readonly array[int, 2] r, mutable array[int, 2] m) { copy(r, m); } f(a, a);", "5, 5")]
    [InlineData("array[int, 3] b = {1, 2, 3}; copy(b[0:1], b[1:2]); a = b[1:2];", "5, 6")]
    [InlineData("int i = 1; both(a[i:i], a[0:0]);", "4, 3")]
    [InlineData("a[1] = a[0] + bump(a);", "1, 0")]
    [InlineData("a[1] = bump(a) + a[0];", "1, 1")]
    [InlineData("a[0] += bump(a);", "0, 0")]
    [InlineData("a[a[0]] = 8 + bump(a);", "8, 0")]
    [InlineData("a[1] = mod(a[0], 2 + bump(a));", "1, 0")]
    [InlineData("a[1] = a[0] in {bump(a)};", "1, 1")]
    [InlineData("array[int, 2, 1] b = {{4}, {6}}; a[1] = b[a[0], bump(a)];", "1, 4")]
    [InlineData("qubit q; U(pi * a[0], 0, bump(a)) q; a[1] = measure q;", "1, 0")]
    public void Runs(string statements, string items) =>
        Assert.Equal($"a = {{{items}}}", Qasm.OnlyResult(Start + statements));

    [Theory]
    [InlineData("both(a[0:0], a[0:0]);")]
    [InlineData("int i; copy(a[i:i + 1], a);")]
    public void RefusesAnOverlapThatItCannotFollow(string statements) =>
        Assert.Contains("overlaps", Qasm.Failure(Start + statements).Message);
}
