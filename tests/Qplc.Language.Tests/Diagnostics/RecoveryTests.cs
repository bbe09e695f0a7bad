using Qplc.Language.Diagnostics;

namespace Qplc.Language.Tests.Diagnostics;

/// <summary>Each source has a § where an error starts and a ¶ where a note does. There must be no other error.</summary>
public class RecoveryTests
{
    [Theory]
    [InlineData("new qbit q; q *= §Foo; q *= §Bar; §p *= H")]
    [InlineData("new qbit first; b = measure §frist; first = tt; c = frist")]
    [InlineData("new qbit q; b = measure ¶q; §q *= H; q *= X; discard q")]
    [InlineData("x = §f(tt); y = measure x; case x of { (a, b) -> discard a, b }")]
    [InlineData("new qbit q; x = §f(q); discard q; new qbit q")]
    [InlineData("proc f :: x : §Nta -> y : Nat { y = x } a = f(1); b = f(2)")]
    [InlineData("proc f :: x : Nat -> §result : Nat { reslt = x }")]
    [InlineData("proc f :: () -> u : I { new qbit §a, §b; u = () }")]
    [InlineData("b = tt; §if b then { new qbit ¶q } q *= H; discard q")]
    [InlineData("b = tt; §while b do { discard ¶b } discard b")]
    [InlineData("data T = a | b(§Missing); x = b(tt); case x of { a -> skip | b(y) -> discard y }")]
    [InlineData("gate §G = [[1, 1], [0, 1]]; new qbit q; q *= G")]
    [InlineData("gate G a { a *= §Foo; §b *= H } new qbit q; q *= G")]
    [InlineData("import §\"nowhere.qpl\"; x = helper(tt); new qbit q; q *= Theirs")]
    [InlineData("n = 3; case n of { §tt -> skip }")]
    [InlineData("¶b = tt; §b = ff; l = [¶tt, §3]")]
    [InlineData("proc ¶f :: () -> u : I { u = () } proc §f :: () -> u : I { u = () }")]
    [InlineData("new qbit q; q *= §; q *= H; x = §; y = x; q *= §Foo")]
    [InlineData("new qbit ¶q\n§q *= ¶H\n§q *= §Foo")]
    [InlineData("proc f :: q : qbit -> b : bit { b = measure §; discard q } x = f(new qbit); y = §g()")]
    [InlineData("proc f §: q : qbit -> q : qbit { q *= H } x = f(new qbit); y = §g()")]
    [InlineData("l = [tt]; case l of nil -> skip; skip | x :: §-> skip; skip | _ -> skip")]
    [InlineData("l = [tt]; case l of { nil -> y = §| x :: r -> y = x; discard r } z = y")]
    [InlineData("b = tt; if b §{ x = 1 } else { x = 2 } y = x; z = §w")]
    [InlineData("proc f :: q : qbit -> q : qbit ¶{ q *= H; x = f(new qbit)§")]
    [InlineData("b = tt §} c = ff")]
    [InlineData("data T = a | §; x = a; y : T = a")]
    [InlineData("abort; §skip; skip")]
    public void ReportsEachErrorOnce(string marked)
    {
        var errors = Frontend.Diagnose(new("test.qpl", marked.Replace("§", "").Replace("¶", "")));
        Assert.Equal(Places(marked, '§'), errors.Select(error => error.Span.Start));
        Assert.Subset(
            errors.SelectMany(error => error.Notes).Select(note => note.Span.Start).ToHashSet(),
            Places(marked, '¶').ToHashSet()
        );
    }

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

    [Fact]
    public void StopsAtFiftyErrors() =>
        Assert.Equal(
            50,
            Frontend.Diagnose(new("test.qpl", string.Concat(Enumerable.Repeat("q *= ;", 500)))).Length
        );

    [Fact]
    public void ShowsTheSourceWithoutItsControlCharacters() =>
        Assert.Equal(
            """
            test.qpl:2:12: error QPL0204: 'b' is used after it was moved
               2 | c = b; d = b // [31m
                 |            ^
            test.qpl:2:5: note: it was moved here
               2 | c = b; d = b // [31m
                 |     -
            help: to keep it, write 'copy b' there

            """,
            DiagnosticText.Render(Only("b = tt;\r\nc = b;\td = b //\e[31m"))
        );

    private static Diagnostic Only(string source) =>
        Assert.Single(Frontend.Diagnose(new("test.qpl", source)));

    private static List<int> Places(string marked, char mark)
    {
        var text = marked.Replace(mark == '§' ? "¶" : "§", "");
        return
        [
            .. Enumerable
                .Range(0, text.Length)
                .Where(at => text[at] == mark)
                .Select((at, earlier) => at - earlier),
        ];
    }
}
