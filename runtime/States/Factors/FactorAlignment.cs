namespace Qplc.Runtime.States.Factors;

/// <summary>
/// Lines up two product states, which may be factorised differently, so that they can be compared or
/// mixed piece by piece.
/// </summary>
internal sealed class FactorAlignment
{
    private readonly FactorTable first;
    private readonly FactorTable second;
    private readonly HashSet<int> placed = [];

    private FactorAlignment(FactorTable first, FactorTable second)
    {
        this.first = first;
        this.second = second;
    }

    /// <summary>
    /// The smallest sets of qubits that are whole factors of both states. Those that the states
    /// plainly share are left out, and the classical qubits that differ make up the last.
    /// </summary>
    public static List<AlignedBlock> Of(FactorTable first, FactorTable second) =>
        new FactorAlignment(first, second).FindBlocks();

    private static bool AreShared(Factor? a, Factor? b)
    {
        if (a is null || b is null)
            return false;
        return a.Representation == b.Representation && a.Qubits.SequenceEqual(b.Qubits);
    }

    private List<AlignedBlock> FindBlocks()
    {
        List<AlignedBlock> blocks = [];
        List<int> flipped = [];
        foreach (var qubit in first.PossibleDifferences(second))
        {
            if (first[qubit] == second[qubit] || placed.Contains(qubit))
                continue;

            var inFirst = first.Resolve(qubit);
            var inSecond = second.Resolve(qubit);
            if (inFirst.IsClassical && inSecond.IsClassical)
            {
                if (inFirst != inSecond)
                    flipped.Add(qubit);
                continue;
            }

            var qubits = PlaceConnectedQubits(qubit);
            if (!AreShared(inFirst.Factor, inSecond.Factor))
                blocks.Add(BlockOn(qubits));
        }

        if (flipped.Count > 0)
            blocks.Add(BlockOn(flipped));
        return blocks;
    }

    /// <summary>The qubits that a chain of factors, of either state, links to one qubit.</summary>
    private List<int> PlaceConnectedQubits(int start)
    {
        List<int> qubits = [start];
        HashSet<Factor> visited = [];
        placed.Add(start);
        for (var i = 0; i < qubits.Count; i++)
        {
            var inFirst = first.Resolve(qubits[i]);
            var inSecond = second.Resolve(qubits[i]);
            Visit(inFirst.Factor);
            Visit(inSecond.Factor);
        }

        return qubits;

        void Visit(Factor? factor)
        {
            if (factor is null || !visited.Add(factor))
                return;

            foreach (var qubit in factor.Qubits)
            {
                if (placed.Add(qubit))
                    qubits.Add(qubit);
            }
        }
    }

    private AlignedBlock BlockOn(List<int> qubits)
    {
        var firstPart = first.Joint(qubits);
        var secondPart = second.Joint(qubits).InOrder(firstPart.Qubits);
        return new([.. firstPart.Qubits], firstPart.Representation, secondPart);
    }
}
