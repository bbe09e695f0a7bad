namespace Qplc.Language.Tests;

/// <summary>Each source has a § where an error starts and a ¶ where a note does. There must be no other error.</summary>
public class ErrorRecoveryTests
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
        var errors = Frontend.Diagnose(
            new("test.qpl", marked.Replace("§", "").Replace("¶", "")),
            isStrict: true
        );
        Assert.Equal(Places(marked, '§'), errors.Select(error => error.Span.Start));
        Assert.Subset(
            errors.SelectMany(error => error.Notes).Select(note => note.Span.Start).ToHashSet(),
            Places(marked, '¶').ToHashSet()
        );
    }

    [Fact]
    public void StopsAtFiftyErrors()
    {
        var text = string.Concat(Enumerable.Repeat("q *= ;", 500));
        Assert.Equal(50, Frontend.Diagnose(new("test.qpl", text)).Length);
    }

    /// <summary>The offsets of one kind of mark, in the text without any marks.</summary>
    private static List<int> Places(string marked, char mark)
    {
        List<int> places = [];
        var offset = 0;
        foreach (var character in marked)
        {
            if (character == mark)
                places.Add(offset);
            if (character is not ('§' or '¶'))
                offset++;
        }

        return places;
    }
}
