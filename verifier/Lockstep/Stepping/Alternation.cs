using Qplc.Runtime.Resources;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Pairing;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>
/// Takes blocks from both sides into their <see cref="Difference"/>, in an order that keeps its
/// factors small. It first takes any two blocks that cancel. When none do, it tries several ways
/// to widen a factor, and keeps the one that leaves least behind. The order decides only whether
/// the run gets to the end, and never what it shows.
/// </summary>
internal sealed class Alternation
{
    /// <summary>The width that a factor may always reach. Wide blocks raise it.</summary>
    private const int MinWidthLimit = 6;

    /// <summary>With more wires than this out of step, the two sides will not meet again.</summary>
    private const int MaxTangledWires = 24;

    private const int MaxCandidates = 12;

    private readonly JointCircuit circuit;
    private readonly List<Block> blocks;
    private readonly Front front;
    private readonly Difference difference;
    private readonly Causality causality;
    private readonly double threshold;
    private readonly int widthLimit;
    private readonly bool[] hasEnded;

    /// <summary>The blocks that have been taken since the last commit.</summary>
    private readonly List<int> taken = [];

    /// <summary>The first side's wires that are in wide factors and have not ended, oldest first.</summary>
    private readonly List<int> tangled = [];

    /// <summary>The first side's wires that have ended in a factor that is not harmless.</summary>
    private readonly List<int> misfits = [];

    /// <summary>For each side, a block before which all are taken.</summary>
    private readonly int[] earliest;

    private double defects;

    /// <param name="threshold">The largest error that is allowed in one step.</param>
    /// <param name="phases">For a fresh wire of the first side, a phase gate to start from.</param>
    public Alternation(JointCircuit circuit, double threshold, Dictionary<int, SmallMatrix> phases)
    {
        this.circuit = circuit;
        blocks = circuit.Blocks;
        front = new(blocks, circuit.Starts.Count);
        difference = new(circuit.Starts.Count, threshold);
        causality = new(circuit);
        this.threshold = threshold;
        hasEnded = new bool[circuit.Starts.Count];
        earliest = [0, circuit.FirstBlockCount];

        var widest = blocks.Select(block => block.Wires.Length).DefaultIfEmpty().Max();
        widthLimit = Math.Clamp(widest + 2, MinWidthLimit, Block.MaxWires);
        foreach (var (first, second) in circuit.Links)
            difference.Link(first, second, phases.GetValueOrDefault(first, SmallMatrix.Identity));
    }

    /// <summary>After a failure, the first side's wires that were out of step, likeliest cause first.</summary>
    public List<int> Suspects => [.. misfits, .. tangled];

    /// <summary>If given, it may change the difference, so the run then proves nothing.</summary>
    public SignSearch? Signs { get; init; }

    /// <summary>A bound on the distance between the two sides, or null if none was found.</summary>
    public double? Run()
    {
        Open(circuit.Links.FindAll(link => !causality.IsWaiting(link)));
        do
        {
            while (front.Uncovered.TryDequeue(out var index))
                TryCancel(index);
        } while (IsPromising() && TryWiden());

        if (!IsPromising() || !circuit.Links.TrueForAll(link => hasEnded[link.First]))
            return null;
        return circuit.Error + difference.Error + defects;
    }

    private bool IsPromising() => misfits.Count == 0 && tangled.Count <= MaxTangledWires;

    private void Open(List<Link> links)
    {
        foreach (var (first, second) in links)
        {
            front.Open(first);
            front.Open(second);
        }

        EndFinishedFactors(links.Select(link => link.First));
    }

    /// <summary>Takes a block on one wire alone, and any other with a partner that cancels it.</summary>
    private void TryCancel(int index)
    {
        if (!front.IsReady(index))
            return;

        WorkScope.ThrowIfCancelled();
        var wires = blocks[index].Wires;
        if (wires.Length == 1)
        {
            Take(index);
            Commit();
            return;
        }

        foreach (var partner in FindPartners(wires))
        {
            if (!TryCancel(index, partner) && !TryCancelWithOtherSigns(index, partner))
                continue;
            Commit();
            return;
        }
    }

    /// <summary>The other side's ready blocks on just the wires that these are linked to.</summary>
    private List<int> FindPartners(int[] wires)
    {
        if (Array.Exists(wires, wire => difference[wire].Width > 1))
            return [];

        var opposite = Array.ConvertAll(wires, Opposite);
        var shortest = opposite.Select(front.CurrentLayer).MinBy(layer => layer.Count)!;
        var within = shortest.FindAll(index => IsWithin(index, opposite));
        return within.FindAll(index => blocks[index].Wires.Length == wires.Length);
    }

    private int Opposite(int wire)
    {
        if (circuit.IsOfFirst(wire))
            return difference[wire].Outputs[0];
        return difference[wire].Inputs[0];
    }

    private bool IsWithin(int index, int[] wires) =>
        front.IsReady(index) && blocks[index].Wires.AsSpan().IndexOfAnyExcept(wires) < 0;

    private bool TryCancel(int index, int partner)
    {
        var excess = difference.Excess;
        difference.Apply(blocks[index].Matrix, blocks[index].Wires);
        difference.Apply(blocks[partner].Matrix, blocks[partner].Wires);
        difference.Split(blocks[index].Wires[0]);
        if (difference.Excess > excess)
        {
            difference.RollBack();
            return false;
        }

        taken.AddRange(index, partner);
        front.Take(index);
        front.Take(partner);
        return true;
    }

    private bool TryCancelWithOtherSigns(int index, int partner)
    {
        var ofFirst = blocks[Math.Min(index, partner)];
        return Signs is not null
            && Signs.TryFlips(ofFirst.Wires, difference, () => TryCancel(index, partner));
    }

    /// <summary>False if every block is taken, or none can be.</summary>
    private bool TryWiden()
    {
        var before = difference.Excess;
        (int Index, int Excess)? best = null;
        foreach (var index in FindCandidates())
        {
            Absorb(index);
            if (difference.Excess <= before)
            {
                CommitWidening();
                return true;
            }

            if (best is null || difference.Excess < best.Value.Excess)
                best = (index, difference.Excess);
            RollBack();
        }

        if (best is null)
            return false;

        Absorb(best.Value.Index);
        CommitWidening();
        return true;
    }

    /// <summary>The earliest ready block of each side, and then those that touch a wide factor.</summary>
    private List<int> FindCandidates()
    {
        var beside = tangled.Select(wire => difference[wire]).Distinct().SelectMany(ReadyBeside);
        var all = Earliest(side: 0, circuit.FirstBlockCount).Concat(Earliest(side: 1, blocks.Count));
        var fitting = all.Concat(beside)
            .Where(index => difference.WidthWith(blocks[index].Wires) <= widthLimit);
        return [.. fitting.Distinct().Take(MaxCandidates)];
    }

    private IEnumerable<int> Earliest(int side, int end)
    {
        while (earliest[side] < end && front.IsTaken(earliest[side]))
            earliest[side]++;
        var rest = Enumerable.Range(earliest[side], end - earliest[side]);
        return rest.Where(front.IsReady).Take(1);
    }

    /// <summary>A condition's layer can be long, and each of its blocks is on another wire too.</summary>
    private IEnumerable<int> ReadyBeside(Factor factor)
    {
        var wires = factor.Wires.Where(wire => !circuit.IsCondition(wire));
        return wires.SelectMany(front.CurrentLayer).Where(front.IsReady);
    }

    /// <summary>Takes a block, and then all that can follow it within the same factor.</summary>
    private void Absorb(int index)
    {
        Take(index);
        var factor = difference[blocks[index].Wires[0]];
        var wires = factor.Wires;
        int count;
        do
        {
            WorkScope.ThrowIfCancelled();
            count = taken.Count;
            foreach (var next in ReadyBeside(factor).Where(next => IsWithin(next, wires)))
                Take(next);
        } while (taken.Count > count);

        difference.Split(wires[0]);
    }

    private void Take(int index)
    {
        difference.Apply(blocks[index].Matrix, blocks[index].Wires);
        front.Take(index);
        taken.Add(index);
    }

    private void RollBack()
    {
        difference.RollBack();
        taken.Reverse();
        taken.ForEach(front.PutBack);
        taken.Clear();
    }

    /// <summary>Blocks that waited beside a wide factor may cancel now that it has changed.</summary>
    private void CommitWidening()
    {
        foreach (var factor in difference.Changed().Select(wire => difference[wire]).Distinct())
        {
            foreach (var index in ReadyBeside(factor))
                front.Uncovered.Enqueue(index);
        }

        Commit();
    }

    private void Commit()
    {
        var changed = difference.Changed();
        difference.Commit();
        foreach (var index in taken.Where(index => index < circuit.FirstBlockCount))
            Signs?.Pass(blocks[index]);
        taken.Clear();
        EndFinishedFactors(changed.Where(circuit.IsOfFirst));
    }

    /// <summary>Ends the factors of some wires if they have no blocks left, and notes the wide ones.</summary>
    private void EndFinishedFactors(IEnumerable<int> wires)
    {
        List<Link> released = [];
        foreach (var wire in wires)
        {
            var factor = difference[wire];
            if (!hasEnded[wire] && Array.TrueForAll(factor.Wires, front.IsFinished))
                released.AddRange(End(factor));

            if (factor.Width == 1 || hasEnded[wire])
                tangled.Remove(wire);
            else if (!tangled.Contains(wire))
                tangled.Add(wire);
        }

        if (released.Count > 0)
            Open(released);
    }

    private List<Link> End(Factor factor)
    {
        Signs?.End(factor.Inputs, difference, each => EndCheck.Defect(each, circuit.Ends) <= threshold);
        var defect = EndCheck.Defect(difference[factor.Inputs[0]], circuit.Ends);
        if (defect <= threshold)
            defects += defect;
        else
            misfits.AddRange(factor.Inputs);

        foreach (var wire in factor.Inputs)
            hasEnded[wire] = true;
        return [.. factor.Inputs.SelectMany(causality.End)];
    }
}
