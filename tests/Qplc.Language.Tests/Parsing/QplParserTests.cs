using Qplc.Language.Diagnostics;
using Qplc.Language.Parsing;
using Qplc.Language.Syntax;

namespace Qplc.Language.Tests.Parsing;

public class QplParserTests
{
    [Fact]
    public void AProductBindsTighterThanASumAndBothNestToTheRight()
    {
        var alias = ParseOne<AliasDeclaration>("type T = A * B * C + D + E");
        var sum = Assert.IsType<SumTypeSyntax>(alias.Type);
        var product = Assert.IsType<ProductTypeSyntax>(sum.Left);
        Assert.IsType<SumTypeSyntax>(sum.Right);
        Assert.IsType<ProductTypeSyntax>(product.Second);
    }

    [Fact]
    public void APrefixBindsTighterThanCons()
    {
        var list = Assert.IsType<ListExpr>(ParseOne<Assignment>("l = measure a :: b :: rest").Value);
        Assert.Equal([typeof(MeasureExpr), typeof(NameExpr)], list.Items.Select(item => item.GetType()));
        Assert.Equal("rest", list.Tail.Head.Text);
    }

    [Fact]
    public void ABareArmBelongsToTheInnermostCase()
    {
        var outer = ParseOne<CaseStatement>("case a of x -> skip; case b of y -> skip | z -> skip");
        var inner = Assert.IsType<CaseStatement>(Assert.Single(outer.Arms).Body[1]);
        Assert.Equal(2, inner.Arms.Length);
    }

    [Fact]
    public void AKeywordIsAWholeWord() => Assert.Equal("iffy", ParseOne<Assignment>("iffy = tt").Head.Text);

    private static T ParseOne<T>(string text)
    {
        ErrorReporter reporter = new();
        var items = QplParser.ParseProgram(new("test.qpl", text), reporter);
        Assert.Empty(reporter.Errors);
        return Assert.IsType<T>(Assert.Single(items));
    }
}
