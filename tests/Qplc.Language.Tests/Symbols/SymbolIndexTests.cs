using Qplc.Language.Lexing;
using Qplc.Language.Symbols;
using Qplc.Language.Text;

namespace Qplc.Language.Tests.Symbols;

/// <summary>Each source has a § at the cursor.</summary>
public class SymbolIndexTests
{
    [Theory]
    [InlineData("§l = []; m = tt :: l", "l : List(bit)")]
    [InlineData("n = §s(zero)", "s : Nat -> Nat")]
    [InlineData("new qbit q; q *= §Rz(1)", "gate Rz(angle) // on 1 qubit")]
    [InlineData("type P = bit * I; x : §P = (tt, ())", "type P = bit * I")]
    [InlineData("proc §f<A : classical> :: () -> x : A { abort }", "proc f<A : classical> :: () -> x : A")]
    [InlineData("for i in 0..3 do { x = §i / 2 }", "i : Nat")]
    [InlineData("l = new qbit[2]; for q in l do { §q *= Rz(#l) }", "q : qbit")]
    [InlineData("l = new qbit[2]; for q in l do { q *= Rz(#§l) }", "l : List(qbit)")]
    [InlineData("x = 0.5; output §x", "x : Real")]
    [InlineData(
        "proc g<f : proc(&qbit, Nat) -> bit> :: q : qbit -> q : qbit { b = §f(&q, 1) }",
        "f : proc(&qbit, Nat) -> bit"
    )]
    [InlineData("x = ; new qbit §q", "q : qbit")]
    public void DescribesANameWithItsInferredType(string marked, string description)
    {
        var (index, word) = Index(marked);
        Assert.Equal(description, index.Mentions[word].Describe());
    }

    [Fact]
    public void ListsWhatIsLiveAtAKeyword()
    {
        var (index, word) = Index("new qbit q, r; b = measure q; §skip");
        Assert.DoesNotContain(word, index.Mentions.Keys);
        var variables = index.SurroundingsOf(word).Variables.Select(variable => variable.Describe());
        Assert.Equal(["b : bit", "r : qbit"], variables.Order());
    }

    private static (SymbolIndex Index, SourceSpan Word) Index(string marked)
    {
        SourceText source = new("test.qpl", marked.Replace("§", ""));
        var word = new Tokeniser(source).TokenAt(marked.IndexOf('§')).Span;
        return (Frontend.Index(source, new HashSet<SourceSpan> { word }).Index, word);
    }
}
