using Qplc.Language.Diagnostics;
using Qplc.Language.Lexing;

namespace Qplc.Language.Tests.Lexing;

public class TokeniserTests
{
    [Theory]
    [InlineData("a,b*=CX", "a , b *= CX")]
    [InlineData("x::r->y", "x :: r -> y")]
    [InlineData("x' _y2 𝜓1", "x' _y2 𝜓1")]
    [InlineData("μX.2π", "μ X .2 π")]
    [InlineData("1. .5 1.5e-3 2e 2e+", "1. .5 1.5e-3 2 e 2 e +")]
    [InlineData("\"a//b\"\"c", "\"a//b\" \" c")]
    [InlineData("a/* b */c// d\ne", "a c e")]
    public void TakesTheLongestToken(string text, string expected) =>
        Assert.Equal(expected.Split(' '), Tokenise(text));

    [Fact]
    public void RefusesACommentThatIsNeverClosed()
    {
        var refusal = Assert.Throws<DiagnosticException>(() => Tokenise("a /*/ b"));
        Assert.Equal(2, refusal.Diagnostic.Span.Start);
    }

    private static List<string> Tokenise(string text)
    {
        Tokeniser tokeniser = new(new("test.qpl", text));
        return [.. tokeniser.Tokens().Select(token => token.Text)];
    }
}
