using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>
/// Says which blocks may be applied next. The blocks on a wire form <i>layers</i>: neighbours that
/// are diagonal on it share one, and may go in any order. A block is ready when it is in the
/// current layer of each of its wires.
/// </summary>
internal sealed class Front
{
    private const int NotOpen = -1;

    private readonly List<Block> blocks;
    private readonly List<List<int>>[] layers;

    /// <summary>By block and position, the number of its layer on that wire.</summary>
    private readonly int[][] places;

    /// <summary>By wire, the number of its current layer, and how many blocks of that are taken.</summary>
    private readonly (int Layer, int Taken)[] progress;

    private readonly bool[] isTaken;

    public Front(List<Block> blocks, int wireCount)
    {
        this.blocks = blocks;
        layers = new List<List<int>>[wireCount];
        for (var wire = 0; wire < wireCount; wire++)
            layers[wire] = [];

        places = new int[blocks.Count][];
        progress = [.. Enumerable.Repeat((NotOpen, 0), wireCount)];
        isTaken = new bool[blocks.Count];

        var endsDiagonal = new bool[wireCount];
        for (var index = 0; index < blocks.Count; index++)
            Place(index, endsDiagonal);
    }

    /// <summary>Blocks that have come to the front of a wire, and so may have become ready.</summary>
    public Queue<int> Uncovered { get; } = [];

    public bool IsTaken(int index) => isTaken[index];

    public bool IsFinished(int wire) => progress[wire].Layer == layers[wire].Count;

    public bool IsReady(int index)
    {
        if (isTaken[index])
            return false;

        var wires = blocks[index].Wires;
        for (var position = 0; position < wires.Length; position++)
        {
            if (progress[wires[position]].Layer != places[index][position])
                return false;
        }

        return true;
    }

    /// <summary>It includes blocks that are taken, or that wait on another wire.</summary>
    public List<int> CurrentLayer(int wire)
    {
        if (progress[wire].Layer == NotOpen || IsFinished(wire))
            return [];
        return layers[wire][progress[wire].Layer];
    }

    /// <summary>No block on a wire is ready before this.</summary>
    public void Open(int wire) => Advance(wire);

    public void Take(int index)
    {
        isTaken[index] = true;
        foreach (var wire in blocks[index].Wires)
        {
            if (++progress[wire].Taken == CurrentLayer(wire).Count)
                Advance(wire);
        }
    }

    /// <summary>Undoes the last <see cref="Take"/> that has not been undone.</summary>
    public void PutBack(int index)
    {
        isTaken[index] = false;
        foreach (var wire in blocks[index].Wires)
        {
            if (progress[wire].Taken == 0)
            {
                progress[wire].Layer--;
                progress[wire].Taken = CurrentLayer(wire).Count;
            }

            progress[wire].Taken--;
        }
    }

    private void Advance(int wire)
    {
        progress[wire] = (progress[wire].Layer + 1, 0);
        foreach (var index in CurrentLayer(wire))
            Uncovered.Enqueue(index);
    }

    private void Place(int index, bool[] endsDiagonal)
    {
        var block = blocks[index];
        places[index] = new int[block.Wires.Length];
        for (var position = 0; position < block.Wires.Length; position++)
        {
            var wire = block.Wires[position];
            if (!endsDiagonal[wire] || !block.IsDiagonalOn(position))
                layers[wire].Add([]);
            layers[wire][^1].Add(index);
            places[index][position] = layers[wire].Count - 1;
            endsDiagonal[wire] = block.IsDiagonalOn(position);
        }
    }
}
