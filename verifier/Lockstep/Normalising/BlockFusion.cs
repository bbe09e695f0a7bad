using Qplc.Runtime.Resources;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Normalising;

/// <summary>
/// Multiplies each run of gates on two wires into one block, which hides how it was synthesised.
/// A block that is nearer to a swap than to the identity loses a swap, and its wires trade names
/// from there on. That undoes routing.
/// <code>
///   a ─●────●─●─X─●──       a ─┤ZZ├─ (named b from here)
///   b ─X─Rz─X─X─●─X──       b ─┤  ├─ (named a from here)
/// </code>
/// </summary>
internal sealed class BlockFusion
{
    /// <summary>Each pass joins the blocks that the last one's swaps had kept apart.</summary>
    private const int MaxPasses = 4;

    /// <summary>Keeps rounding from deciding for a block that is halfway, such as √SWAP.</summary>
    private const double SwapMargin = 1e-3;

    private readonly double threshold;
    private readonly List<Block> blocks = [];

    /// <summary>For each wire of the given circuit, the wire of the result that it now carries.</summary>
    private readonly int[] carried;

    /// <summary>By wire of the given circuit, the block that can still grow.</summary>
    private readonly Block?[] open;

    /// <summary>By wire of the given circuit, the product of the gates that are in no block yet.</summary>
    private readonly SmallMatrix?[] pending;

    private double error;
    private bool hasDissolved;

    private BlockFusion(int wireCount, double threshold)
    {
        this.threshold = threshold;
        carried = [.. Enumerable.Range(0, wireCount)];
        open = new Block?[wireCount];
        pending = new SmallMatrix?[wireCount];
    }

    /// <param name="threshold">A block that is this near to two separate gates becomes them.</param>
    public static Circuit Run(Circuit circuit, double threshold)
    {
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            BlockFusion fusion = new(circuit.WireCount, threshold);
            circuit = fusion.Fuse(circuit);
            if (!fusion.hasDissolved)
                break;
        }

        return circuit;
    }

    private Circuit Fuse(Circuit circuit)
    {
        foreach (var block in circuit.Blocks)
            Add(block);

        var ends = new Terminal[circuit.WireCount];
        for (var wire = 0; wire < ends.Length; wire++)
        {
            Close(wire);
            ends[carried[wire]] = circuit.Ends[wire];
            if (pending[wire] is { } gate)
                blocks.Add(new(gate, [carried[wire]]));
        }

        return circuit with
        {
            Ends = ends,
            Blocks = blocks,
            Error = circuit.Error + error,
        };
    }

    private void Add(Block gate)
    {
        if (open[gate.Wires[0]] is { } block && Covers(block, gate))
        {
            var positions = Array.ConvertAll(gate.Wires, wire => Array.IndexOf(block.Wires, wire));
            Open(block.Matrix.Then(gate.Matrix, positions), block.Wires);
        }
        else if (gate.Wires is [var wire])
        {
            pending[wire] = gate.Matrix * (pending[wire] ?? SmallMatrix.Identity);
        }
        else
        {
            Begin(gate);
        }
    }

    private static bool Covers(Block block, Block gate) =>
        gate.Wires.AsSpan().IndexOfAnyExcept(block.Wires) < 0;

    private void Begin(Block gate)
    {
        WorkScope.ThrowIfCancelled();
        var matrix = gate.Matrix;
        for (var position = 0; position < gate.Wires.Length; position++)
        {
            var wire = gate.Wires[position];
            Close(wire);
            if (pending[wire] is { } earlier)
                matrix = matrix.After(earlier, position);
            pending[wire] = null;
        }

        if (gate.Wires.Length == 2)
            Open(matrix, gate.Wires);
        else
            Emit(matrix, gate.Wires);
    }

    private void Open(SmallMatrix matrix, int[] wires)
    {
        Block block = new(matrix, wires);
        open[wires[0]] = block;
        open[wires[1]] = block;
    }

    private void Close(int wire)
    {
        if (open[wire] is not var (matrix, wires))
            return;

        var one = wires[0];
        var other = wires[1];
        open[one] = null;
        open[other] = null;
        if (IsNearerToSwap(matrix))
        {
            matrix = matrix.After(SmallMatrix.Swap, 0, 1);
            (carried[one], carried[other]) = (carried[other], carried[one]);
        }

        if (Factoring.Find(matrix, 0, 0, threshold) is not { } factors)
        {
            Emit(matrix, wires);
            return;
        }

        pending[one] = factors.Gate;
        pending[other] = factors.Rest;
        error += factors.Error;
        hasDissolved = true;
    }

    private static bool IsNearerToSwap(SmallMatrix matrix)
    {
        var straight = new Quadrants(matrix, output: 0, input: 0).Purity();
        return new Quadrants(matrix, output: 1, input: 0).Purity() > straight + SwapMargin;
    }

    private void Emit(SmallMatrix matrix, int[] wires) =>
        blocks.Add(new(matrix, Array.ConvertAll(wires, wire => carried[wire])));
}
