using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>
/// The states that one configuration of a loop can have: those of a subspace on the qubits that vary, beside factors that never do.
/// Its dimension follows what the loop does, and not the number of qubits.
/// </summary>
internal sealed class StateSpace(FactorTable template)
{
    private const int MaxDimensions = 48;
    private const int MaxAmplitudes = 1 << 18;

    /// <summary>The square of an amplitude outside the subspace that is only rounding.</summary>
    private const double Stray = 1e-24;

    private readonly List<int> varying = [];
    private Dictionary<BitString, int> rows = new() { [default] = 0 };
    private ColumnMatrix basis = new([1], 1);

    public int Dimension => basis.Count;

    public bool IsTooLarge { get; private set; }

    public bool HasMixedFactors => new QuantumState(template, 1).Factors.Any(factor => factor.Form.Rank > 1);

    /// <summary>Grows to hold a state. False if it already did.</summary>
    public bool Include(QuantumState state)
    {
        var before = varying.Count;
        while (NewlyVarying(state.Table) is [_, ..] more)
        {
            if (
                PartOf(template, more) is not { } part
                || (double)rows.Count * Dimension * part.Size > MaxAmplitudes
            )
                return IsTooLarge = true;
            var wider = SparseKets.Product(KetsOf(basis), part);
            varying.AddRange(more);
            rows = [];
            basis = Tabulate(wider).Basis();
        }

        if (
            PartOf(state.Table, varying) is not { } kets
            || (rows.Count + kets.Size) * (Dimension + kets.Rank) > 64.0 * MaxAmplitudes
        )
            return IsTooLarge = true;
        var (columns, dimension) = (Tabulate(kets), Dimension);
        basis = basis.Padded(rows.Count);
        if (basis.Residue(columns) is var outside && ComplexSpan.SquaredNorm(outside.Values) > Stray)
            basis = basis.Concatenate(1, basis.Residue(outside.Basis(Stray)).Basis(), 1);
        IsTooLarge = Dimension > MaxDimensions;
        return varying.Count > before || Dimension > dimension;
    }

    /// <summary>The kets of a state that has been included, in its basis and scaled by the state's probability.</summary>
    public ColumnMatrix Coordinates(QuantumState state)
    {
        var kets = basis.GramMatrix(Tabulate(PartOf(state.Table, varying)!));
        ComplexSpan.Scale(kets.Values, Math.Sqrt(state.Probability));
        return kets;
    }

    /// <summary>The state Σ |k⟩⟨k| of kets that are given in this space's basis.</summary>
    public QuantumState StateOf(ColumnMatrix kets)
    {
        var (table, vectors, weight) = (
            template.Clone(),
            basis.Times(kets),
            ComplexSpan.SquaredNorm(kets.Values)
        );
        ComplexSpan.Scale(vectors.Values, 1 / Math.Sqrt(weight));
        if (varying.Count > 0)
            table.Put([.. varying], FormChoice.Tidy(KetsOf(vectors)));
        return new(table, weight);
    }

    private static SparseKets? PartOf(FactorTable table, List<int> qubits)
    {
        var factors = qubits.Select(qubit => table.Settled(qubit).Factor).OfType<Factor>().Distinct();
        var size = factors.Aggregate(1.0, (product, factor) => product * factor.Form.Size);
        return size <= MaxAmplitudes && table.Joint(qubits).InOrder(qubits) is { Size: <= MaxAmplitudes } part
            ? part.ToSparse()
            : null;
    }

    /// <summary>The qubits of each block that differs from the template, or that reaches into the varying ones.</summary>
    private List<int> NewlyVarying(FactorTable table) =>
        [
            .. Alignment
                .Of(template, table)
                .Where(block => !block.Qubits.TrueForAll(varying.Contains))
                .Where(block => block.Qubits.Exists(varying.Contains) || block.Bound > FormPair.Rounding)
                .SelectMany(block => block.Qubits.Except(varying)),
        ];

    private SparseKets KetsOf(ColumnMatrix columns)
    {
        BitString[] keys = [.. rows.Keys];
        return new(varying.Count, [.. SparseKets.KetsOf(columns, row => keys[row])]);
    }

    private ColumnMatrix Tabulate(SparseKets kets)
    {
        foreach (var entry in kets.Kets.SelectMany(ket => ket))
            rows.TryAdd(entry.Key, rows.Count);
        var columns = ColumnMatrix.Zero(rows.Count, kets.Rank);
        for (var column = 0; column < columns.Count; column++)
        {
            foreach (var (key, amplitude) in kets.Kets[column])
                columns[column][rows[key]] = amplitude;
        }

        return columns;
    }
}
