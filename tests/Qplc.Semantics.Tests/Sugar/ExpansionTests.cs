namespace Qplc.Semantics.Tests.Sugar;

/// <summary>Each shorthand means the same as a program that does without it.</summary>
public class ExpansionTests
{
    private const string Qubits =
        "new qbit a, b, c; a *= U(1, 2, 3); b *= U(2, 1, 5); c *= U(4, 6, 1); a, c *= CX;";

    [Theory]
    [InlineData("x = 1; y = (x, x)", "y = (1, 1)")]
    [InlineData("x = 1; y = x; if x == 1 then { z = 0 }; w = #[y]", "w = 1")]
    [InlineData("x = 1; y = x; if tt then { x = 2 }; x = x + y", "x = 3")]
    [InlineData("n = 2; m = s(n); k = s(n)", "m = 3; k = 3")]
    [InlineData("n = 2; t = 0; repeat 3 do { t = t + n }", "n = 2; t = 6")]
    [InlineData("if tt then { t = 1 } else { t = tt }; r = ff", "r = ff")]
    [InlineData("l = [tt]; l = #l; x = 2; x = copy x", "l = 1; x = 2")]
    [InlineData("x = 1; y = 2; z = 3; output z, x", "x = 1; z = 3")]
    [InlineData("proc f :: n : Nat, junk : bit -> n : Nat, m : Nat { m = n } p = f(4, tt)", "p = (4, 4)")]
    [InlineData(
        "x = 1; x = 2; new qbit q; q *= H; if measure q then { x = 3; x = 4; abort }",
        "x = 2; new qbit q; q *= H; if measure q then { abort }"
    )]
    [InlineData(
        "output = 1; for = output; in = for; div = in div 1; reset = div; within = reset",
        "within = 1"
    )]
    public void ClassicalValuesLookAfterThemselves(string sugar, string expansion) =>
        Programs.AssertExpandsTo(sugar, expansion);

    [Theory]
    [InlineData("l = [1, 2, 3]; for x in l do { l = x :: l }", "l = [3, 2, 1, 1, 2, 3]")]
    [InlineData("l = [1, 2, 3]; t = 0; for x in l do { t = t + x; l = [] } output t", "t = 6")]
    [InlineData("g = [[1, 2]]; for x in g[0] do { g = [x] :: g }", "g = [[2], [1], [1, 2]]")]
    [InlineData(
        "proc push :: l : List(Nat), x : Nat -> l : List(Nat) { l = x :: l } l = [1, 2]; for x in l do { push(&l, x) }",
        "l = [2, 1, 1, 2]"
    )]
    [InlineData("l = [1, 2, 3]; for x in l do { l[2] = 9; x = x + 1 }", "l = [2, 3, 10]")]
    public void ALoopKeepsToTheListThatItStartedWith(string sugar, string expansion) =>
        Programs.AssertExpandsTo(sugar, expansion);

    [Theory]
    [InlineData("l[0] *= Rx(n + next(&n))", "a *= Rx(2)")]
    [InlineData("l[0] *= U(n, next(&n), n)", "a *= U(1, 1, 2)")]
    [InlineData("l[next(&n)] *= Rx(n)", "b *= Rx(1)")]
    public void AnglesAreEvaluatedFirstAndInOrder(string sugar, string expansion) =>
        Programs.AssertExpandsTo(
            "proc next :: n : Nat -> n : Nat, old : Nat { old = n; n = n + 1 }"
                + $"{Qubits} l = [a, b, c]; n = 1; {sugar}",
            $"{Qubits} {expansion}; l = [a, b, c]; n = 2"
        );

    [Theory]
    [InlineData("1 + 2 * 3 ^ 2", "19")]
    [InlineData("2 ^ 3 ^ 2", "512")]
    [InlineData("(17 - 3 - 4, 17 div 5 * 2, 17 % 5)", "(10, 6, 2)")]
    [InlineData("(1 < 2, 2 <= 2, 1 > 2, 1 >= 2, tt != ff, [1] == [1, 2])", "(tt, tt, ff, ff, tt, ff)")]
    [InlineData("(tt || ff && ff, !tt || tt, !1 == 2)", "(tt, tt, tt)")]
    [InlineData("(ff && 1 div 0 == 1, tt || [tt][5])", "(ff, tt)")]
    [InlineData("1 + 1 :: 2 * 2 :: []", "[2, 4]")]
    [InlineData("((1 - 2) / 2, -2 ^ 2, 7 div 2 / 2, 1 - 3 < 0.5)", "(-0.5, -4.0, 1.5, tt)")]
    [InlineData("(cos(pi), sqrt(16), [1, 0.5, 2])", "(-1.0, 4.0, [1.0, 0.5, 2.0])")]
    [InlineData("[[i * j for j in 0..i] for i in 1..4]", "[[0], [0, 2], [0, 3, 6]]")]
    [InlineData("[x + y for (x, _, y) in [(1, tt, 2), (3, ff, 4)]]", "[3, 7]")]
    [InlineData("([[1], [2, 3]][1][0], #[i for i in 5..2])", "(2, 0)")]
    [InlineData("measure [new qbit[1], new qbit[2]]", "[[ff], [ff, ff]]")]
    public void AnExpressionHasItsValue(string sugar, string value) =>
        Programs.AssertExpandsTo($"r = {sugar}", $"r = {value}");

    [Theory]
    [InlineData("x : Real = 1", "x = 1.0")]
    [InlineData("n = 3; x = 0.5; if tt then { x = n }", "x = 3.0")]
    [InlineData("input p : List(Real * Nat) = [(1, 2), (-pi / pi, 2 + 1)]", "p = [(1.0, 2), (-1.0, 3)]")]
    [InlineData(
        "proc f :: x : Real -> y : Real { y = 0; repeat 2 do { y = y + x } } r = f(1 - 2)",
        "r = -2.0"
    )]
    [InlineData("l = [0.5]; l[0] = 2; l = 1 :: l", "l = [1.0, 2.0]")]
    [InlineData("data T = t(Real); case t(1) of t(x) -> skip", "x = 1.0")]
    [InlineData("x = 0; repeat 3 do { x = x + 0.5 }", "x = 1.5")]
    [InlineData("x = 1; for i in 0..4 do { if i > 0 then { if i < 3 then { x = x / 2 } } }", "x = 0.25")]
    [InlineData("x = 0; y = 0; repeat 3 do { y = y + x; x = x + 0.5 } output y", "y = 1.5")]
    [InlineData("x = 0; if tt then { x = 1 } if ff then { x = 0.5 } output x", "x = 1.0")]
    [InlineData("if tt then { x = 2 } else { x = pi } y = x", "y = 2.0")]
    [InlineData("x = 2; y = x; if ff then { x = pi } z = x; output z", "z = 2.0")]
    [InlineData("(x, n) = (0, 0); do { x = x + 0.5; n = n + 1 } while x < 1", "x = 1.0; n = 2")]
    public void ANatConvertsWhereARealIsNeeded(string sugar, string expansion) =>
        Programs.AssertExpandsTo(sugar, expansion);

    [Theory]
    [InlineData(
        "l = [a, b, c]; l *= H; l[2], l[0] *= CX",
        "a *= H; b *= H; c *= H; c, a *= CX; l = [a, b, c]"
    )]
    [InlineData("m = measure [a, b, c]", "m = [measure a, measure b, measure c]")]
    [InlineData("l = [a, b]; reset l[1], c", "discard b, c; new qbit b, c; l = [a, b]")]
    [InlineData("l = [a, b]; reset l", "discard a, b; l = [new qbit, new qbit]")]
    [InlineData("l = [a, b]; barrier l[0], c; delay(#l * 2.5 us) l", "l = [a, b]")]
    [InlineData(
        "g = [[a, b], [c]]; g[0][1], g[0][0] *= CX; g[1][0], g[0][1] *= CY; n = #g[0]",
        "b, a *= CX; c, b *= ctrl Y; g = [[a, b], [c]]; n = 2"
    )]
    [InlineData(
        "l = [(a, 1), (b, 2)]; for (q, n) in l do { c, q *= ctrl Rx(n); n = n + #l }",
        "c, a *= ctrl Rx(1); c, b *= ctrl Rx(2); l = [(a, 3), (b, 4)]"
    )]
    [InlineData(
        "l = [a, b]; m = []; for q in l do { m = measure q :: m; new qbit q }",
        "x = measure a; m = [measure b, x]; l = [new qbit, new qbit]"
    )]
    [InlineData("l = [a, b]; m = [(q, new qbit) for q in l]", "m = [(a, new qbit), (b, new qbit)]")]
    [InlineData(
        "m = measure a && measure b",
        "x = measure a; m = measure b; if x then { skip } else { discard m; m = ff } discard x"
    )]
    [InlineData(
        "while^3 measure a do { new qbit a; a *= H }",
        "g = measure a; while^3 g do { discard g; new qbit a; a *= H; g = measure a } discard g"
    )]
    [InlineData("do { new qbit q; q *= H; n = 1; if measure q then { n = 2 } } while n != 2", "n = 2")]
    [InlineData("a *= Sdg; b *= Tdg", "a *= P(-pi / 2); b *= P(-pi / 4)")]
    [InlineData("proc f :: q : qbit -> q : qbit { q *= Rz(2 * pi) } ctrl ctrl f(&a, &b, &c)", "a, b *= CZ")]
    [InlineData("proc m :: q : qbit -> q : bit { q = measure q } m(&a)", "a = measure a")]
    public void QubitsAreUsedInPlace(string sugar, string expansion) =>
        Programs.AssertExpandsTo(Qubits + sugar, Qubits + expansion);

    [Theory]
    [InlineData("Rxx", "[[u, 0, 0, v], [0, u, v, 0], [0, v, u, 0], [v, 0, 0, u]]")]
    [InlineData("Ryy", "[[u, 0, 0, -v], [0, u, v, 0], [0, v, u, 0], [-v, 0, 0, u]]")]
    [InlineData("Rzz", "[[u + v, 0, 0, 0], [0, u - v, 0, 0], [0, 0, u - v, 0], [0, 0, 0, u + v]]")]
    public void APairRotationIsItsMatrixWithItsPhase(string gate, string matrix)
    {
        var entries = matrix.Replace("u", "cos(0.35)").Replace("v", "(-i * sin(0.35))");
        Programs.AssertExpandsTo(
            $"{Qubits} a, b, c *= ctrl {gate}(0.7)",
            $"gate G = {entries}; {Qubits} a, b, c *= ctrl G"
        );
    }

    [Theory]
    [InlineData(
        "proc map<A, B, f : proc(A) -> B> :: l : List(A) -> r : List(B) { r = [f(x) for x in l] } proc wrap<C> :: x : C -> l : List(C) { l = [x] } l = map<wrap>([a, b])",
        "l = [[a], [b]]"
    )]
    [InlineData(
        "proc ask<f : proc(&qbit) -> Nat * bit> :: q : qbit -> q : qbit, r : Nat * bit { r = f(&q) } proc g :: q : qbit -> n : Nat, q : qbit, b : bit { q *= X; n = 1; b = tt } r = ask<g>(&a)",
        "a *= X; r = (1, tt)"
    )]
    [InlineData(
        "proc t :: q : qbit -> q : qbit { q *= T } proc two<f : proc(&qbit)> :: q : qbit -> q : qbit { proc one :: q : qbit -> q : qbit { f(&q) } one(&q); one(&q) } two<two<inv t>>(&a); ctrl two<t>(&b, &c)",
        "a *= Z; b, c *= ctrl S"
    )]
    [InlineData(
        "proc h :: q : qbit -> q : qbit { q *= H } proc on<f : proc(&qbit, &qbit)> :: l : ListQ -> l : ListQ { f(&l[1], &l[0]) } l = [a, b]; on<ctrl h>(&l)",
        "b, a *= ctrl H; l = [a, b]"
    )]
    [InlineData(
        "proc each<A, f : proc(&A)> :: l : List(A) -> l : List(A) { for x in l do { f(&x) } } proc t :: q : qbit -> q : qbit { q *= T } g = [[a], [b]]; inv each<each<t>>(&g)",
        "a *= inv T; b *= inv T; g = [[a], [b]]"
    )]
    public void AProcedureParameterStandsForItsArgument(string sugar, string expansion) =>
        Programs.AssertExpandsTo(Qubits + sugar, Qubits + expansion);

    [Theory]
    [InlineData("n = 1 - #[tt, tt]")]
    [InlineData("l = new qbit[2]; l[1 + 1] *= H")]
    [InlineData("l = new qbit[2]; l[0 + 1], l[1] *= CX")]
    [InlineData("g = [new qbit[2]]; g[0 + 0][1], g[0][0 + 1] *= CX")]
    [InlineData("l = new qbit[2]; for q in l do { q *= H; abort }")]
    [InlineData("l = new qbit[2]; within { l *= H } do { abort }")]
    [InlineData("x = 0.0; y = 1 / x")]
    public void AFaultIsAnAbort(string sugar)
    {
        var program = Programs.Elaborate(sugar);
        var nothing = Programs.Elaborate("abort");
        Theorems.Meanings.AssertSame(Theorems.Meanings.Meaning(nothing), Theorems.Meanings.Meaning(program));
        Programs.AssertSame(program, Programs.Reprinted(program));
    }
}
