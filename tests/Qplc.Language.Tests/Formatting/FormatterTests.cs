using CsCheck;
using Qplc.Language.Diagnostics;
using Qplc.Language.Formatting;
using Qplc.Language.Lexing;

namespace Qplc.Language.Tests.Formatting;

public class FormatterTests
{
    [Theory]
    [InlineData("a,b*=ctrl  Rz( - pi/2^-k )", "a, b *= ctrl Rz(-pi / 2 ^ -k)\n")]
    [InlineData(
        "proc f ^ 3 < A:classical >::( )→x:μ X.I+X{while ^ 2 b do{}}",
        "proc f^3<A : classical> :: () → x : μX. I + X { while^2 b do {} }\n"
    )]
    [InlineData("\n\nskip;\r\n\r\n\r\n\tskip   // − stays  \r\n", "skip;\n\nskip // − stays\n")]
    [InlineData(
        "if b then\n{ skip;\nskip }\nelse { // why\nskip }",
        "if b then {\n  skip;\n  skip\n} else { // why\n  skip\n}\n"
    )]
    [InlineData(
        "case l of\nnil->skip;\nskip\n// next\n|x::r->\nskip",
        "case l of\n    nil -> skip;\n           skip\n  // next\n  | x :: r ->\n      skip\n"
    )]
    [InlineData("data T =\na\n| b(I)", "data T =\n    a\n  | b(I)\n")]
    [InlineData("gate G = [[0,1],\n[1,0]]", "gate G = [[0, 1],\n          [1, 0]]\n")]
    [InlineData("q\u00A0*= Rz(−1)", "q *= Rz(-1)\n")]
    [InlineData("x=- a-1<b&&! c>= # l [ 0 ]div(2)", "x = -a - 1 < b && !c >= #l[0] div (2)\n")]
    [InlineData(
        "for(a,b)in[p]do{ctrl f < g , h<k> > ( & a )}",
        "for (a, b) in [p] do { ctrl f<g, h<k>>(&a) }\n"
    )]
    [InlineData(
        "l=[new qbit [2] for i in 0 .. n];delay (2ns)l",
        "l = [new qbit[2] for i in 0..n]; delay(2 ns) l\n"
    )]
    [InlineData("proc f<g:proc (& I)->I>::()->u:I{}", "proc f<g : proc(&I) -> I> :: () -> u : I {}\n")]
    [InlineData(
        "do{\nskip}\nwhile b;within{\nskip}\ndo{\nskip}\nwhile b do{}",
        "do {\n  skip\n} while b; within {\n  skip\n} do {\n  skip\n}\nwhile b do {}\n"
    )]
    [InlineData("", "")]
    public void HasOneStyle(string written, string formatted) => Assert.Equal(formatted, Format(written));

    [Fact]
    public void KeepsEveryTokenAndCommentAndIsIdempotent()
    {
        string[] gaps = [" ", " ", " ", "\t", "\n", "\n\n\n", " /* a */ ", " // b\n", "\n/* c\n d */"];
        PCG random = new(1, 9);
        foreach (var program in Corpus.Programs.SelectMany(program => Enumerable.Repeat(program, 5)))
        {
            var tokens = TokensAndComments(program)
                .Where(token => !token.StartsWith("//", StringComparison.Ordinal));
            var scattered = string.Concat(
                tokens.Select(token => token + gaps[random.Next((uint)gaps.Length)])
            );
            var formatted = Format(scattered);
            Assert.Equal(TokensAndComments(scattered), TokensAndComments(formatted));
            Assert.Equal(formatted, Format(formatted));
        }
    }

    [Fact]
    public void RefusesATextThatDoesNotParse() =>
        Assert.Throws<DiagnosticException>(() => Format("if b then { skip"));

    private static string Format(string text) => Formatter.Format(new("test.qpl", text));

    private static List<string> TokensAndComments(string text)
    {
        Tokeniser tokeniser = new(new("test.qpl", text));
        return [.. tokeniser.TokensAndComments().Select(token => token.Text)];
    }
}
