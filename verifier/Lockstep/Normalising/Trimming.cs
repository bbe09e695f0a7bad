using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Normalising;

/// <summary>
/// Removes the blocks that no result can show: those on wires that are about to be discarded, and
/// those that are diagonal on wires that are about to be measured. What is left is the light cone
/// of the results. The circuit must have been through <see cref="Diagonalisation"/>.
/// </summary>
internal sealed class Trimming
{
    /// <summary>Each pass finds the measurements that only the last one's dead blocks had read.</summary>
    private const int MaxPasses = 4;

    private readonly double threshold;

    /// <summary>By wire, how much of its state the blocks after this point can show.</summary>
    private readonly Visibility[] visibility;

    private double error;

    private Trimming(Circuit circuit, double threshold, bool keepsPhases)
    {
        this.threshold = threshold;
        visibility = Array.ConvertAll(circuit.Ends, end => VisibilityAt(end, keepsPhases));
    }

    private enum Visibility
    {
        Nothing,
        BasisState,
        Everything,
    }

    /// <summary>A measurement whose coin nothing reads becomes a discard.</summary>
    /// <param name="resultCoins">The coins that are read after the circuit.</param>
    /// <param name="keepsPhases">Whether a block stays if any of its wires is not dead.</param>
    public static Circuit Run(Circuit circuit, int[] resultCoins, double threshold, bool keepsPhases)
    {
        for (var pass = 0; pass < MaxPasses; pass++)
        {
            var ends = WithoutUnreadCoins(circuit, resultCoins);
            if (pass > 0 && ends.SequenceEqual(circuit.Ends))
                break;

            circuit = circuit with { Ends = ends };
            circuit = new Trimming(circuit, threshold, keepsPhases).Trim(circuit);
        }

        return circuit;
    }

    private static Terminal[] WithoutUnreadCoins(Circuit circuit, int[] resultCoins)
    {
        HashSet<int> read = [.. resultCoins];
        var isBusy = circuit.FindBusyWires();
        foreach (var (wire, end) in circuit.Ends.Index())
        {
            if (end.Kind == TerminalKind.Condition && isBusy[wire])
                read.UnionWith(circuit.Conditions[end.Number].Coins);
        }

        return Array.ConvertAll(circuit.Ends, IfRead);

        Terminal IfRead(Terminal end)
        {
            if (end.Kind == TerminalKind.Measured && !read.Contains(end.Number))
                return Terminal.Discarded;
            return end;
        }
    }

    private static Visibility VisibilityAt(Terminal end, bool keepsPhases) =>
        end.Kind switch
        {
            TerminalKind.Discarded => Visibility.Nothing,
            TerminalKind.Condition => Visibility.BasisState,
            TerminalKind.Measured when !keepsPhases => Visibility.BasisState,
            _ => Visibility.Everything,
        };

    private Circuit Trim(Circuit circuit)
    {
        List<Block> kept = [];
        var lastDropped = new Block?[circuit.WireCount];
        for (var i = circuit.Blocks.Count - 1; i >= 0; i--)
        {
            var block = circuit.Blocks[i];
            if (!IsVisible(block))
            {
                foreach (var wire in block.Wires)
                    lastDropped[wire] ??= block;
                continue;
            }

            kept.Add(block);
            foreach (var (position, wire) in block.Wires.Index())
                Expose(block, position, wire);
        }

        kept.Reverse();

        // A discarded wire that is still in use keeps its last turn, so both sides end it in one basis.
        foreach (var block in lastDropped)
        {
            if (block is { Wires: [var wire] } && visibility[wire] != Visibility.Nothing)
                kept.Add(block);
        }

        return circuit with
        {
            Blocks = kept,
            Error = circuit.Error + error,
        };
    }

    private bool IsVisible(Block block)
    {
        foreach (var (position, wire) in block.Wires.Index())
        {
            if (visibility[wire] == Visibility.Everything)
                return true;
            if (visibility[wire] == Visibility.BasisState && !block.IsDiagonalOn(position))
                return true;
        }

        return false;
    }

    private void Expose(Block block, int position, int wire)
    {
        if (visibility[wire] == Visibility.Everything)
            return;

        visibility[wire] = Visibility.Everything;
        if (block.IsDiagonalOn(position) || PermutesBasis(block))
            visibility[wire] = Visibility.BasisState;
    }

    /// <summary>The blocks before it are dropped as if it did so exactly, there and back.</summary>
    private bool PermutesBasis(Block block)
    {
        if (block.Wires.Length > 1)
            return false;

        var flipping = block.Matrix.NormWhere(0, flips: true);
        var keeping = block.Matrix.NormWhere(0, flips: false);
        var defect = Math.Min(flipping, keeping);
        if (defect > threshold)
            return false;
        error += 2 * defect;
        return true;
    }
}
