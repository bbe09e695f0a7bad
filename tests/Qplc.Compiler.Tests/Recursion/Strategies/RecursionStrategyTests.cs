using Qplc.Compiler.Tests.Specialisation;
using Qplc.Verifier.Comparison;

namespace Qplc.Compiler.Tests.Recursion.Strategies;

/// <summary>One program for each strategy. Each declares its procedure f on line 2.</summary>
public class RecursionStrategyTests
{
    [Fact]
    public void PlainUnfolding()
    {
        const string Source = """
            proc f :: l : ListQ -> r : ListQ { case l of nil -> r = [] | q :: rest -> q *= H; r = q :: f(rest) }
            if toss() then { l = [new qbit] } else { l = [new qbit, new qbit] };
            l = f(l)
            """;
        StrategySnapshot.Match(Source, [RecursionBy("plain unfolding")], Verdict.Equal);
    }

    [Fact]
    public void UnfoldingWithTailLoops()
    {
        const string Source = """
            proc f :: n : Nat, q : qbit -> q : qbit {
              if toss() then { q *= Z; q = f(n, q) } else { case n of zero -> skip | s(k) -> q = f(k, q); q *= H }
            }
            input q : qbit;
            q = f(1, q)
            """;
        string[] decisions =
        [
            RecursionBy("unfolding with tail loops"),
            "test.qpl:2: compiled the tail calls of 'f' by exact fixed point",
        ];
        StrategySnapshot.Match(Source, decisions, Verdict.Equal);
    }

    [Fact]
    public void UnfoldingWithoutMerging()
    {
        const string Source = """
            proc f :: a : Nat, b : Nat -> n : Nat {
              case (a, b) of
                  (s(i), s(j)) -> if toss() then { n = s(f(i, s(j))) } else { n = s(f(s(i), j)) }
                | (_, _) -> n = 0
            }
            n = f(2, 2)
            """;
        StrategySnapshot.Match(Source, [RecursionBy("unfolding without merging")], Verdict.Equal);
    }

    [Fact]
    public void BoundedUnfolding()
    {
        const string Source = """
            proc f :: () -> n : Nat { if toss() then { n = s(f()) } else { n = 0 } }
            n = f()
            """;
        StrategySnapshot.Match(Source, [RecursionBy("bounded unfolding")], Verdict.Bounded);
    }

    private static string RecursionBy(string strategy) =>
        $"test.qpl:2: compiled the recursion of 'f' by {strategy}";
}
