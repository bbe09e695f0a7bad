namespace Qplc.Compiler.Tests.Heap.Sizing;

/// <summary>Each expected pool is the most qubits that a run can have alive, with one for a coin.</summary>
public sealed class SizeAnalysisTests
{
    private const string Split = """
        proc split :: l : ListQ -> a : ListQ, b : ListQ {
          case l of
              nil -> a = []; b = []
            | q :: rest -> (a, b) = split(rest); if toss() then { a = q :: a } else { b = q :: b }
        }

        """;

    private const string Trade = """
        a = qubits(20); b = qubits(20);
        while toss() do {
          if toss() then { (a, b) = (b, a) }
          case a of nil -> a = [] | q :: rest -> a = rest; b = q :: b
        }
        """;

    private const string Pairs = """
        data Tree(A) = leaf | node(Tree(A), A, Tree(A));
        proc put :: t : Tree(bit) -> t : Tree(bit) {
          case t of
              leaf -> t = node(leaf, tt, leaf)
            | node(l, b, r) -> if toss() then { t = node(put(l), b, r) } else { t = node(l, b, put(r)) }
        }
        proc pairs :: t : Tree(bit) -> u : Tree(qbit * qbit) {
          case t of leaf -> u = leaf | node(l, b, r) -> u = node(pairs(l), bell(), pairs(r))
        }
        t = leaf;
        repeat 15 do { t = put(t) }
        u = pairs(t)
        """;

    [Theory]
    [InlineData(Split + "(a, b) = split(qubits(40)); l = append(b, a)", 41)]
    [InlineData(Split + "(a, b) = split(qubits(20)); x = qubits(#a); y = qubits(#b)", 40)]
    [InlineData(Trade, 41)]
    [InlineData(Pairs, 30)]
    [InlineData("n = 0; while n < 12 && toss() do { if toss() then { n = n + 1 } } l = qubits(n)", 12)]
    [InlineData("while toss() do { l = ghz(30); discard l }", 30)]
    public void FindsThePoolWithoutTheBound(string source, int qubits)
    {
        MachineUnderTest machine = new(source, bound: 0);

        Assert.True(machine.HasArrays);
        Assert.False(machine.File.CanOverflow);
        Assert.Equal(qubits, machine.Qubits);
    }

    [Fact]
    public void AListThatGrowsToTheBoundNeedsNoMoreRoomToBeSplit()
    {
        const string Grow = "l = []; while toss() do { l = plus() :: l }\n";
        MachineUnderTest grown = new(Grow, bound: 100);
        MachineUnderTest split = new(Split + Grow + "(a, b) = split(l)", bound: 100);

        Assert.InRange(grown.Qubits, 101, 102);
        Assert.Equal(grown.Qubits, split.Qubits);
    }
}
