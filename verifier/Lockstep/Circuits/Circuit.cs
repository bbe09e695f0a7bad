using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;

namespace Qplc.Verifier.Lockstep.Circuits;

/// <summary>A function of outcomes on which some gates depend, with the coins that it reads.</summary>
internal sealed record Condition(Bit Bit, int[] Coins);

/// <summary>
/// A dynamic circuit as a unitary one. A measurement or a reset ends a wire, so a qubit that is
/// reused is several wires. A gate under a condition is controlled by a wire that holds it.
/// </summary>
/// <param name="Starts">By wire.</param>
/// <param name="Ends">By wire.</param>
internal sealed record Circuit(
    Terminal[] Starts,
    Terminal[] Ends,
    List<Block> Blocks,
    IReadOnlyList<Condition> Conditions
)
{
    /// <summary>A bound on how far rewriting has moved it from the program that it stands for.</summary>
    public double Error { get; init; }

    public int WireCount => Starts.Length;

    /// <summary>By wire, its first block if that is on it alone. It turns the next block's axis into Z.</summary>
    public static SmallMatrix?[] FindFirstTurns(List<Block> blocks, int wireCount)
    {
        var turns = new SmallMatrix?[wireCount];
        foreach (var block in Enumerable.Reverse(blocks))
        {
            foreach (var wire in block.Wires)
                turns[wire] = null;
            if (block.Wires is [var only])
                turns[only] = block.Matrix;
        }

        return turns;
    }

    /// <summary>The wire that ends in each terminal that only one can.</summary>
    public Dictionary<Terminal, int> WiresByEnd() => WiresBy(Ends);

    public Dictionary<Terminal, int> WiresByStart() => WiresBy(Starts);

    /// <summary>By wire, whether any block acts on it.</summary>
    public bool[] FindBusyWires()
    {
        var isBusy = new bool[WireCount];
        foreach (var block in Blocks)
        {
            foreach (var wire in block.Wires)
                isBusy[wire] = true;
        }

        return isBusy;
    }

    /// <summary>By wire, the others that share a block with it, in the order in which they first do.</summary>
    public List<int>[] FindNeighbours()
    {
        var neighbours = Array.ConvertAll(Starts, _ => new List<int>());
        HashSet<(int, int)> seen = [];
        foreach (var block in Blocks)
        {
            foreach (var wire in block.Wires)
            {
                foreach (var other in block.Wires)
                {
                    if (other != wire && seen.Add((wire, other)))
                        neighbours[wire].Add(other);
                }
            }
        }

        return neighbours;
    }

    /// <summary>Its inverse, which runs from its ends to its starts.</summary>
    public Circuit Reversed()
    {
        var blocks = Blocks.ConvertAll(block => block.Inverse());
        blocks.Reverse();
        return this with { Starts = Ends, Ends = Starts, Blocks = blocks };
    }

    private static Dictionary<Terminal, int> WiresBy(Terminal[] terminals)
    {
        var named = terminals.Index().Where(each => each.Item.IsNamed);
        return named.ToDictionary(each => each.Item, each => each.Index);
    }
}
