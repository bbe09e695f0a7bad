using Qplc.Verifier.Comparison;
using Snapshooter.Xunit;

namespace Qplc.Compiler.Tests.Heap;

public sealed class HeapCompilerTests
{
    private const string Tree = "data Tree = leaf | node(Tree, bit, Tree);\n";

    private const string Grow =
        Tree
        + """
            proc grow :: h : Nat -> t : Tree {
              if h > 0 && toss() then { t = node(grow(h - 1), h == 1, grow(h - 1)) } else { t = leaf }
            }

            """;

    [Fact]
    public void ARecursionUsesAStackAndADispatchLoop()
    {
        MachineUnderTest machine = new(
            """
            proc keep :: l : ListQ -> l : ListQ {
              case l of
                  nil -> l = []
                | q :: rest -> l = keep(rest); if toss() then { l = q :: l } else { discard q }
            }
            l = keep(ghz(2))
            """
        );

        Assert.Equal(Verdict.Equal, machine.Verify());
        Snapshot.Match(machine.File.Text);
    }

    [Theory]
    // Deep copies, comparisons and discards.
    [InlineData(Grow + "t = grow(2); u = grow(2); same = t == u; discard u")]
    [InlineData("l = [[toss()], [toss(), tt]]; m = l; m[1][0] = ff; same = l == m")]
    // Types with no null pointer, with one on the right, and that only wrap another.
    [InlineData(
        "data T = one(qbit) | two(T, T); t = one(plus()); if toss() then { t = two(t, one(plus())) }"
    )]
    [InlineData(
        "data S = more(qbit, S) | done; t = done; repeat 2 do { if toss() then { t = more(plus(), t) } }"
    )]
    [InlineData("data Box = box(ListQ); l = []; if toss() then { l = plus() :: l } b = box(l)")]
    [InlineData("data R = rose(bit, List(R)); t = rose(tt, []); if toss() then { t = rose(ff, [t, t]) }")]
    // Indices that are out of range, or equal, in some runs.
    [InlineData("l = ghz(3); i = toNat([toss(), toss()]); l[i], l[1] *= CZ")]
    [InlineData("l = qubits(3); for i in toNat([toss()])..3 do { l[i] *= Ry(i) } inv qft(&l)")]
    [InlineData(
        """
            proc flip :: l : ListQ -> l : ListQ { l[0] *= X }
            one = qubits(1); none = qubits(0);
            if toss() then { flip(&one) } else { flip(&none) }
            """
    )]
    // A copy of a body in which no run gets to a case, whose subject is on the other side there.
    [InlineData(
        """
            proc f :: l : List(Nat), x : I + Nat -> r : Nat {
              if #l == 1 then { case x of { left u -> r = 0 | right n -> r = n + 1 } } else { r = 7 }
            }
            a = f([1], right 3); b = f([1, 2], left ())
            """
    )]
    // Tail calls between two procedures, and values that trade places at a back edge.
    [InlineData(
        """
            proc even :: n : Nat, q : qbit -> q : qbit { if n > 0 then { q *= S; q = odd(q, n - 1) } }
            proc odd :: q : qbit, n : Nat -> q : qbit { if n > 0 then { q *= H; q = even(n - 1, q) } }
            q = even(toNat([toss(), toss()]), plus())
            """
    )]
    [InlineData("a = plus(); b = new qbit; while toss() do { (a, b) = (b, a) }")]
    // A real that waits on the stack, and an input wire.
    [InlineData(
        """
            proc turn :: n : Nat, x : Real, q : qbit -> q : qbit {
              if n > 0 then { q = turn(n - 1, x / 2, q); q *= H; q *= Rz(x) }
            }
            input q : qbit;
            q = turn(toNat([toss(), toss()]), 1.5, q)
            """
    )]
    public void AgreesWithTheInterpreter(string source)
    {
        foreach (var measures in (bool[])[false, true])
        {
            MachineUnderTest machine = new(source, bound: 0, measures);
            Assert.True(machine.HasArrays);
            Assert.False(machine.File.CanOverflow);
            Assert.Equal(Verdict.Equal, machine.Verify());
        }
    }

    [Theory]
    [InlineData("l = []; while toss() do { l = plus() :: l }")]
    [InlineData("n = 0; while toss() do { n = n + 1 } l = qubits(n)")]
    [InlineData("l = ghz(4); while toss() do { l = plus() :: l }")]
    [InlineData(Tree + "t = leaf; while toss() do { t = node(t, toss(), t) }")]
    [InlineData("rows = []; while toss() do { rows = ghz(2) :: rows }")]
    [InlineData(
        "proc f :: () -> l : ListQ { if toss() then { l = f(); l = plus() :: l } else { l = [] } } l = f()"
    )]
    public void WhatKeepsGrowingIsHeldToTheBound(string source)
    {
        MachineUnderTest machine = new(source);

        Assert.True(machine.HasArrays);
        Assert.Contains(machine.File.Warnings, warning => warning.Id == "QPL1100");
        Assert.Equal(Verdict.Bounded, machine.Verify());
    }

    [Theory]
    [InlineData("q = plus(); delay(10 ns) q")]
    [InlineData("proc f^2 :: () -> b : bit { b = toss(); if b then { b = f() } } b = f()")]
    [InlineData("x = 0.0; if toss() then { x = 1.0 }")]
    public void LeavesToTheSpecialiserWhatItCannotCompile(string source)
    {
        MachineUnderTest machine = new(source);

        Assert.False(machine.HasArrays);
        Assert.Equal(Verdict.Equal, machine.Verify());
    }
}
