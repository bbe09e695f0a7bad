using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>
/// Makes a batch of edits to a copy of a group. It lists the rows that act on each qubit, so a gate
/// in a sparse state, such as a cluster state, visits a few rows and not all of them.
/// </summary>
internal sealed class GroupEditor
{
    /// <summary>Each generator, followed by its destabiliser.</summary>
    private readonly List<Pauli> rows = [];

    /// <summary>The rows that act on each position that has a gate, in ascending order.</summary>
    private readonly Dictionary<int, List<int>> rowsOn;

    private readonly BitString gatePositions;

    private GroupEditor(List<CliffordGate> gates)
    {
        var positions = gates.SelectMany(gate => gate.Positions).Distinct();
        rowsOn = positions.ToDictionary(position => position, _ => new List<int>());
        gatePositions = BitString.Of(rowsOn.Keys);
    }

    public static StabiliserGroup Apply(StabiliserGroup group, List<GroupEdit> edits)
    {
        List<CliffordGate> gates = [.. edits.OfType<GateEdit>().Select(edit => edit.Gate)];
        GroupEditor editor = new(gates);

        // No gate acts on a qubit before its product, so all products can be taken first.
        editor.Add(group, offset: 0);
        foreach (var product in edits.OfType<ProductEdit>())
            editor.Add(product.Other, product.Offset);
        foreach (var gate in gates)
            editor.Conjugate(gate);

        var pairs = editor.rows.Chunk(2);
        return StabiliserGroup.Of(pairs.Select(pair => (pair[0], pair[1])));
    }

    private static List<int> Union(List<int> first, List<int> second)
    {
        List<int> union = new(first.Count + second.Count);
        var next = 0;
        foreach (var row in first)
        {
            while (next < second.Count && second[next] < row)
                union.Add(second[next++]);
            if (next == second.Count || second[next] != row)
                union.Add(row);
        }

        union.AddRange(second.Skip(next));
        return union;
    }

    private void Add(StabiliserGroup group, int offset)
    {
        foreach (var (generator, destabiliser) in group.Pairs)
        {
            Add(generator << offset);
            Add(destabiliser << offset);
        }
    }

    private void Add(Pauli row)
    {
        foreach (var position in ((row.X | row.Z) & gatePositions).Ones())
            rowsOn[position].Add(rows.Count);
        rows.Add(row);
    }

    private void Conjugate(CliffordGate gate)
    {
        WorkScope.ThrowIfCancelled();
        var affected = gate.Positions.Select(position => rowsOn[position]).Aggregate(Union);
        foreach (var row in affected)
            rows[row] = gate.Conjugate(rows[row]);
        foreach (var position in gate.Positions)
            rowsOn[position] = affected.FindAll(row => rows[row].Letter(position) != 'I');
    }
}
