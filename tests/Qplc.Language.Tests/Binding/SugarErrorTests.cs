using Qplc.Language.Diagnostics;

namespace Qplc.Language.Tests.Binding;

/// <summary>Each source has exactly one error, which starts at the §.</summary>
public class SugarErrorTests
{
    private const string Flip = "proc flip :: q : qbit -> q : qbit { q *= X } new qbit a, b;";

    [Theory]
    [InlineData("if tt then { x = 1 } y = §x", 209, "only some paths through the 'if'")]
    [InlineData("for i in 0..3 do { x = i } y = §x", 209, "only some paths")]
    [InlineData("if tt then { x = 1 } else { x = tt } y = §x", 209, "Nat on one path and bit on another")]
    [InlineData("x = 1; y = x; if tt then { x = tt } z = §x", 209, "on another")]
    [InlineData("x = 1; discard x; y = §x", 204, "discarded")]
    [InlineData("x = 1; §repeat 2 do { discard x }", 206, "bind 'x' again")]
    [InlineData("input x : Nat = 0; repeat 2 do { §x = x + 0.5 }", 201, "'0.0' starts a Real")]
    [InlineData("n = 4; l = [tt]; repeat 2 do { b = l[n]; §n = n / 2 }", 201, "'div' divides")]
    [InlineData("x = 0; repeat 2 do { if x == 0 then { if tt then { §x = tt } } }", 201, "has type bit")]
    [InlineData("x = 0; if tt then { if tt then { x = tt } } y = §x", 209, "on another")]
    [InlineData("for i in 0..3 do { skip } y = §i", 101, "unknown variable")]
    [InlineData("(x, §x) = (1, 2)", 102, "twice")]
    [InlineData("l = []; m = l; k = new qbit :: §l", 204, "moved")]
    [InlineData("§output x; x = 1", 104, "last statement")]
    public void AClassicalVariableIsDroppedWithAReason(string source, int code, string words) =>
        AssertError(source, code, words);

    [Theory]
    [InlineData("case 2 of §z -> r = tt | s(m) -> r = ff", "did you mean 'zero'?")]
    [InlineData("case tt of §true -> r = 1 | false -> r = 0", "did you mean 'tt'?")]
    [InlineData("case (1, tt) of (n, §false) -> r = 1 | (_, tt) -> r = 0", "did you mean 'ff'?")]
    [InlineData(
        "data C = red | green | blue; case red of red -> skip | §gren -> skip | blue -> skip",
        "'green'"
    )]
    [InlineData("k = 1; case 2 of §k -> r = tt | _ -> r = ff", "'=='")]
    public void ANameThatHidesALaterArmIsReported(string source, string words) =>
        AssertError(source, 104, words);

    [Theory]
    [InlineData("case 2 of m -> r = m | zero -> r = 0")]
    [InlineData("case 2 of m -> skip | s(m) -> skip")]
    [InlineData("case 2 of m -> abort | zero -> skip")]
    [InlineData("case 2 of _ -> skip | zero -> skip")]
    public void AnArmThatIsNeverReachedIsNoErrorUnderThePapersRules(string source) =>
        Assert.Empty(Diagnose(source, isStrict: false));

    [Theory]
    [InlineData("new qbit q; new qbit §q", 205)]
    [InlineData("new qbit q; x = 1; §output x", 206)]
    [InlineData("§for i in 0..2 do { new qbit q }", 206)]
    [InlineData("§do { new qbit q } while ff", 206)]
    [InlineData("l = new qbit[2]; m = [1 for §q in l]", 206)]
    [InlineData("for §i in 0..2 do { i = new qbit }", 206)]
    public void AQubitIsNeverDroppedSilently(string source, int code) =>
        AssertError(source, code, "never dropped silently");

    [Theory]
    [InlineData("l = new qbit[2]; b = measure §l[0]", 203, "stays in its list")]
    [InlineData("l = new qbit[2]; §l[0] = new qbit", 203, "reset l[i]")]
    [InlineData("l = new qbit[2]; l[0], §l[0] *= CX", 102, "overlaps")]
    [InlineData("l = new qbit[2]; barrier l, §l[1]", 102, "overlaps")]
    [InlineData("l = new qbit[2]; §for q in l do { discard q }", 206, "live at the end of its body")]
    [InlineData("l = new qbit[2]; for q in l do { §l[0], q *= CX }", 210, "0..#l")]
    [InlineData("l = [1]; for x in §l do { x = 2; l = [3] }", 210, "copy l")]
    [InlineData("for q in §new qbit[2] do { q *= H }", 203, "bind it first")]
    [InlineData("n = #§3", 201, "expected a list")]
    [InlineData("l = [tt]; §l *= H", 201, "an item of 'l'")]
    [InlineData("new qbit a, b; c = a §== b", 203, "measure the qubits")]
    [InlineData("x = §1 / 0", 303, "finite")]
    [InlineData("new qbit q; delay(§-1 ns) q", 303, "negative")]
    [InlineData("n = 1 + §tt", 201, "to count a bit")]
    [InlineData("gate G a { a *= Rz(§1 div 2) }", 104, "declaration")]
    [InlineData("new qbit q; §within { q *= H } do { b = measure q }", 206, "needs 'q'")]
    public void OperandsAreChecked(string source, int code, string words) => AssertError(source, code, words);

    [Theory]
    [InlineData("c = §flip(&a)", 210, "no value")]
    [InlineData("§flip(a)", 210, "not used")]
    [InlineData("ctrl flip(§a, &b)", 210, "must be lent")]
    [InlineData("ctrl flip(&a, &§a)", 102, "twice")]
    [InlineData("ctrl §flip(&a)", 103, "'ctrl flip' takes 2")]
    [InlineData("c = §&a", 210, "whole argument")]
    [InlineData("proc m :: q : qbit -> r : bit { r = measure q } r = m(§&a)", 210, "does not give it back")]
    [InlineData(
        "proc t<f : proc(&ListQ)> :: () -> u : I { u = () } t<§flip>()",
        201,
        "proc(&ListQ), but 'flip' is proc(&qbit)"
    )]
    [InlineData("proc t<f : proc(&qbit)> :: q : qbit -> q : qbit { f(&q) } §t(&a)", 103, "1 procedure")]
    [InlineData("proc t<f : proc(&qbit)> :: q : qbit -> q : qbit { §t<t<f>>(&q) } t<flip>(&a)", 107, "limit")]
    public void CallsAreChecked(string source, int code, string words) =>
        AssertError(Flip + source, code, words);

    [Theory]
    [InlineData("new qbit e; q, e *= CX; if §measure e then { q *= X }", "it measures")]
    [InlineData("§reset q", "it resets")]
    [InlineData("new §qbit e; discard e", "makes a qubit")]
    [InlineData("q = flip(§q)", "moves or binds 'q'")]
    [InlineData(
        "proc coin :: () -> b : bit { b = measure new qbit } if §coin() then { q *= X }",
        "calls 'coin'"
    )]
    [InlineData("proc g :: q : qbit -> q : qbit { §reset q } g(&q)", "'g' cannot")]
    [InlineData("proc g :: q : qbit -> q : qbit, §n : Nat { n = 1 } n = g(&q)", "its output 'n'")]
    public void TheLineThatPreventsReversalIsNamed(string body, string words)
    {
        var procedure = $"proc f :: q : qbit -> q : qbit {{ {body} }}";
        AssertError($"{Flip} {procedure} inv f(&a)", 211, words);
        AssertError($"{Flip} {procedure} ctrl f(&b, &a)", 211, words);
        AssertError($"{Flip} new qbit q; within {{ {body} }} do {{ skip }}", 211, words);
    }

    [Theory]
    [InlineData("b = tt; c = (b, §b)", 204)]
    [InlineData("n = 1; m = n * §n", 204)]
    [InlineData("b = tt; §b = ff", 205)]
    [InlineData("§if tt then { x = 1 }", 206)]
    [InlineData("proc f :: §n : Nat -> b : bit { b = tt }", 206)]
    [InlineData("x = 1; §output x", 104)]
    public void StrictnessAllowsNoImplicitCopyOrDiscard(string source, int code)
    {
        Assert.Empty(Diagnose(source, isStrict: false));
        var error = Assert.Single(Diagnose(source, isStrict: true));
        Assert.Equal((code, source.IndexOf('§')), (error.Code, error.Span.Start));
    }

    [Theory]
    [InlineData("use q = Qubit();", "new qbit q")]
    [InlineData("use qs = Qubit[3];", "new qbit[n]")]
    [InlineData("operation Main() : Unit { H(q); }", "proc f ::")]
    [InlineData("from qiskit import QuantumCircuit", "Python")]
    [InlineData("b = tt; if (b) { skip }", "if b then {")]
    [InlineData("b = tt; while (b) { skip }", "while b do {")]
    [InlineData("for i in range(3): skip", "for i in 0..n do")]
    [InlineData("for (int i = 0; i < 3; i++) { skip }", "for i in 0..n do")]
    [InlineData("new qbit q; h(q)", "q *= H")]
    [InlineData("l = new qbit[2]; cx(l[0], l[1])", "l[0], l[1] *= CX")]
    [InlineData("qc.h(0)", "q *= H")]
    [InlineData("n = 1; n += 1", "n = n + ...")]
    [InlineData("n = 1; if n = 1 then { skip }", "'=='")]
    [InlineData("b = tt and ff", "'&&'")]
    [InlineData("n = 2 ** 3", "'^'")]
    [InlineData("b = tt & ff", "'&&'")]
    [InlineData("b = tt ^ ff", "'!='")]
    [InlineData("n = 1; n *= 2", "n = n * ...")]
    [InlineData("l = new qbit[3]; l[0..2] *= H", "no slices")]
    [InlineData("l = [1, 2]; m = l[1:]", "no slices")]
    [InlineData(Flip + "a *= flip", "flip(&q)")]
    [InlineData("new qbit q; output measure q", "only names")]
    [InlineData("new qbit q; barrier; skip", "barrier a, l")]
    [InlineData("new qbit q; delay(200) q", "200 ns")]
    [InlineData("for i in 0..3 do { break }", "no early exit")]
    [InlineData("proc f :: &q : qbit { q *= H }", "both sides")]
    [InlineData("proc f :: q : qbit { q *= H }", "both sides")]
    [InlineData("proc f :: q : qbit -> () { q *= H }", "both sides")]
    [InlineData(Flip + "flip(&[a, b])", "bind the value")]
    [InlineData("x = if tt then 1 else 0", "is a statement")]
    [InlineData("n = len([1])", "'#l'")]
    [InlineData("new qbit l[3]", "l = new qbit[n]")]
    public void AHabitFromAnotherLanguageGetsTheQplForm(string source, string help) =>
        Assert.Contains(help, Diagnose(source, isStrict: false)[0].Help);

    private static void AssertError(string source, int code, string words)
    {
        var error = Assert.Single(Diagnose(source, isStrict: false));
        Assert.Contains(words, $"{error.Message}. {error.Help}");
        Assert.Equal((code, source.IndexOf('§')), (error.Code, error.Span.Start));
    }

    private static List<Diagnostic> Diagnose(string marked, bool isStrict) =>
        [.. Frontend.Diagnose(new("test.qpl", marked.Replace("§", "")), isStrict)];
}
