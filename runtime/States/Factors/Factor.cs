using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.States.Factors;

/// <summary>One factor of a product state: some labelled qubits, independent of all others.</summary>
internal sealed class Factor(List<int> qubits, Representation representation)
{
    /// <summary>
    /// The label of a discarded qubit that is still stored. Tracing it out of a large state is
    /// costly, and often never needed.
    /// </summary>
    public const int Discarded = int.MinValue;

    /// <summary>The label of the qubit at each position of the representation.</summary>
    public List<int> Qubits { get; } = qubits;

    public Representation Representation { get; set; } = representation;

    /// <summary>The token of the one <see cref="FactorTable"/> that may change this in place.</summary>
    public object? Owner { get; init; }

    /// <summary>No other factor shares the representation, so the owner may change that too.</summary>
    public bool OwnsRepresentation { get; set; }

    public bool HasDiscarded { get; set; }

    /// <summary>The tensor product, with the widest factor at the low positions.</summary>
    public static Factor Product(IEnumerable<Factor> factors)
    {
        var widestFirst = factors.OrderByDescending(factor => factor.Qubits.Count).ToList();
        var product = widestFirst[0].Representation;
        foreach (var factor in widestFirst.Skip(1))
            product = StateOperations.Product(product, factor.Representation);
        return new([.. widestFirst.SelectMany(factor => factor.Qubits)], product);
    }

    /// <summary>The state with the same qubits in another order.</summary>
    public Representation InOrder(List<int> order)
    {
        if (order.SequenceEqual(Qubits))
            return Representation;

        var positionOf = Qubits.Index().ToDictionary(qubit => qubit.Item, qubit => qubit.Index);
        return Representation.PartialTrace([.. order.Select(qubit => positionOf[qubit])]);
    }

    public int[] PositionsWhere(Func<int, bool> test)
    {
        var positions = Enumerable.Range(0, Qubits.Count);
        return [.. positions.Where(test)];
    }

    public List<int> QubitsAt(int[] positions)
    {
        List<int> labels = new(positions.Length);
        foreach (var position in positions)
            labels.Add(Qubits[position]);
        return labels;
    }

    public List<int> QubitsNotAt(int[] positions) => QubitsAt(IndexMap.Complement(positions, Qubits.Count));
}
