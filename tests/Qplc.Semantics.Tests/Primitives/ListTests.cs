using static Qplc.Semantics.Tests.Primitives.ThreeSemantics;

namespace Qplc.Semantics.Tests.Primitives;

/// <summary>The terms on lists and the counted loop, against recursions that define them.</summary>
public class ListTests : Workspace
{
    private static readonly string Definitions = File.ReadAllText(
        InRepository("tests/Qplc.Semantics.Tests/Primitives/lists.qpl")
    );

    /// <summary>
    /// Three entangled qubits that no exchange leaves alone, and two measured indices up to 3.
    /// </summary>
    private const string Start = """
        proc digit :: () -> n : Nat {
          n = 0;
          new qbit p, q; p *= Ry(1); q *= Ry(2);
          if measure p then { n = s(n) };
          if measure q then { n = s(s(n)) }
        }
        new qbit a, b, c, z;
        a *= Ry(0.5); b *= Ry(1.1); c *= Rx(2);
        a, b *= ctrl Rx(1); c, z *= CNOT;
        l = [a, b, c]; v = [5, 6, 7];
        i = digit(); j = digit(); x = copy i; y = copy j;
        """;

    [Theory]
    [InlineData("m = new qbit[i]", "m = fresh(i)")]
    [InlineData("m = new qbit[i]; n = #m + #l", "(m, k) = count(fresh(i)); n = s(s(s(k)))")]
    [InlineData("n = v[i]", "(n, _) = pull(copy v, i)")]
    [InlineData("v[i] = j", "(_, v) = pull(v, copy i); v = push(copy j, v, i)")]
    [InlineData("l[i], z *= CNOT", "(q, l) = pull(l, copy i); q, z *= CNOT; l = push(q, l, i)")]
    [InlineData("reset l[i]", "(_, l) = pull(l, copy i); l = push(new qbit, l, i)")]
    [InlineData(
        "l[i], l[j] *= ctrl Ry(1)",
        """
            k = shift(copy j, copy i);
            (p, l) = pull(l, copy i); (q, l) = pull(l, copy k);
            p, q *= ctrl Ry(1);
            l = push(p, push(q, l, k), i)
            """
    )]
    [InlineData("barrier l, z; delay(20 ns) l", "skip")]
    public void AListTermMeansItsRecursiveDefinition(string statements, string definition)
    {
        // Whatever else is live, the indices are dropped at the end.
        const string End = "i = 0; j = 0; discard i, j";
        AssertMeans($"{Start} {statements}; v = v; {End}", $"{Definitions} {Start} {definition}; {End}");
    }

    /// <summary>
    /// The items have different numbers of qubits, so the denotation must move them about.
    /// </summary>
    [Fact]
    public void ItemsOfDifferentSizesKeepTheirQubits()
    {
        const string Nested = $"{Start} m = [[z], [], l];";
        const string Exchange = "proc swap<A> :: a : A, b : A -> a : A, b : A { (a, b) = (b, a) }";
        AssertMeans(
            $"{Exchange} {Nested} swap(&m[i], &m[j]); output m, x, y",
            $"""
            {Definitions} {Nested} k = shift(j, copy i);
            (p, m) = pull(m, copy i); (q, m) = pull(m, copy k);
            m = push(q, push(p, m, k), i); discard v
            """
        );
    }

    [Fact]
    public void ACountedLoopCountsUpAndItsInverseCountsDown()
    {
        const string Turns = """
            proc turns :: q : qbit, from : Nat, to : Nat -> q : qbit {
              for k in from..to do { q *= Rx(k + 1); q *= T }
            }
            """;
        const string Steps = """
            proc turns :: q : qbit, k : Nat, n : Nat, back : bit -> q : qbit {
              case n of
                  zero -> discard k, back
                | s(m) ->
                    if back then {
                      q = turns(q, s(copy k), m, tt);
                      q *= inv T; q *= Rx(-k - 1)
                    } else {
                      q *= Rx(k + 1); q *= T;
                      q = turns(q, s(copy k), m, ff)
                    };
                    discard k, back
            }
            proc gap :: a : Nat, b : Nat -> r : Nat {
              case (a, b) of
                  (zero, n) -> r = n
                | (s(m), s(n)) -> r = gap(m, n)
                | _ -> r = 0
            }
            """;
        AssertMeans(
            $"{Turns} {Start} turns(&z, i, j); output l, z, x, y",
            $"{Steps} {Start} z = turns(z, copy i, gap(i, j), ff); discard v"
        );
        AssertMeans(
            $"{Turns} {Start} inv turns(&z, i, j); output l, z, x, y",
            $"{Steps} {Start} z = turns(z, copy i, gap(i, j), tt); discard v"
        );
    }
}
