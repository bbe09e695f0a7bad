using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Distances;
using Qplc.Runtime.States.Factors;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>What it took for a <see cref="StateSpace"/> to hold one more state.</summary>
internal enum Growth
{
    None,
    Grew,

    /// <summary>The space would pass its limits, and can no longer be used.</summary>
    TooLarge,
}

/// <summary>
/// The states that one configuration of a loop can have: those of a subspace on the qubits that vary,
/// times factors that never vary. So its dimension follows what the loop does, and not the number of
/// qubits.
/// </summary>
/// <param name="template">The first state that was seen, which supplies the constant factors.</param>
/// <param name="roundedQubits">Qubits that may look unchanged only because they were rounded.</param>
internal sealed class StateSpace(FactorTable template, Tracking tracking, IReadOnlySet<int> roundedQubits)
{
    private const int MaxDimension = 48;
    private const int MaxAmplitudes = 1 << 18;
    private const double MaxMatrixEntries = 64.0 * MaxAmplitudes;

    /// <summary>A part outside the subspace is rounding error if its squared norm is this small.</summary>
    private const double EpsilonSquared = 1e-24;

    /// <summary>A state that comes back looking the same may still have moved by this much.</summary>
    private const double InvisibleDrift = 2e-16;

    /// <summary>The limit on the qubits that <see cref="Tracking.Touches"/> lets vary.</summary>
    private const int MaxProbedQubits = 8;

    private readonly List<int> varying = [];

    /// <summary>The row of <see cref="basis"/> for each basis state of the varying qubits in use.</summary>
    private Dictionary<BitString, int> rowOf = new() { [default] = 0 };

    /// <summary>An orthonormal basis of the subspace.</summary>
    private ColumnMatrix basis = new([1], 1);

    public int Dimension => basis.ColumnCount;

    /// <summary>How far outside the space a state may have been, though it was taken to be inside.</summary>
    public double Drift { get; private set; }

    /// <summary>Grows, if need be, to hold a state.</summary>
    public Growth Include(QuantumState state)
    {
        var varyingBefore = varying.Count;
        while (NewlyVaryingQubits(state.Table) is [_, ..] qubits)
        {
            if (!TryAddVarying(qubits))
                return Growth.TooLarge;
        }

        var dimensionBefore = Dimension;
        if (!TryAddKetsOf(state.Table) || Dimension > MaxDimension)
            return Growth.TooLarge;
        if (varying.Count > varyingBefore || Dimension > dimensionBefore)
            return Growth.Grew;
        return Growth.None;
    }

    /// <summary>A mixture that covers the space, so that a round from it shows where any state leads.</summary>
    public QuantumState Probe()
    {
        if (tracking == Tracking.Touches)
            return StateOfRows(ColumnMatrix.Identity(rowOf.Count));
        return StateOf(ColumnMatrix.Identity(Dimension));
    }

    /// <summary>The unnormalised kets of a state that has been included, in this space's basis.</summary>
    public ColumnMatrix Coordinates(QuantumState state)
    {
        var kets = basis.GramMatrix(ToMatrix(KetsOn(varying, state.Table)!));
        ComplexSpan.Scale(kets.Values, Math.Sqrt(state.Probability));
        return kets;
    }

    /// <summary>The state Σ |k⟩⟨k| of kets that are given in this space's basis.</summary>
    public QuantumState StateOf(ColumnMatrix kets) => StateOfRows(basis.Times(kets));

    /// <summary>The same, for kets with a row for each basis state in use. It overwrites them.</summary>
    private QuantumState StateOfRows(ColumnMatrix vectors)
    {
        var trace = vectors.SquaredNorm();
        ComplexSpan.Scale(vectors.Values, 1 / Math.Sqrt(trace));

        var table = template.Clone();
        if (varying.Count > 0)
            table.Put([.. varying], ToSparse(vectors).Simplify());
        return new(table, trace);
    }

    /// <summary>The state of some whole factors, or null if it is too large.</summary>
    private static SparseKets? KetsOn(List<int> qubits, FactorTable table)
    {
        foreach (var qubit in qubits)
            table.Resolve(qubit);

        var size = 1.0;
        foreach (var factor in table.FactorsOf(qubits))
            size *= factor.Representation.Size;
        if (size > MaxAmplitudes)
            return null;

        var joint = table.Joint(qubits).InOrder(qubits);
        if (joint.Size > MaxAmplitudes)
            return null;
        return joint.ToSparse();
    }

    /// <summary>The qubits that a state changes from the template, or joins to varying ones.</summary>
    private List<int> NewlyVaryingQubits(FactorTable table)
    {
        List<int> qubits = [];
        foreach (var block in FactorAlignment.Of(template, table))
        {
            if (block.Qubits.TrueForAll(varying.Contains))
                continue;

            var mustVary = tracking == Tracking.Touches || block.Qubits.Exists(varying.Contains);
            if (mustVary || block.DistanceBound > StatePair.Epsilon)
                qubits.AddRange(block.Qubits.Except(varying));
            else
                NoteDrift(block.DistanceBound);
        }

        var rounded = roundedQubits.Where(qubit => IsClassicalInBoth(qubit, table));
        foreach (var qubit in rounded.Except(varying).Except(qubits).ToList())
        {
            if (tracking == Tracking.Touches)
                qubits.Add(qubit);
            else
                NoteDrift(0);
        }

        return qubits;
    }

    private bool IsClassicalInBoth(int qubit, FactorTable table) =>
        table.Holds(qubit) && table[qubit].IsClassical && template[qubit].IsClassical;

    /// <summary>Moves some factors of the template into the subspace.</summary>
    private bool TryAddVarying(List<int> qubits)
    {
        if (tracking == Tracking.Touches && varying.Count + qubits.Count > MaxProbedQubits)
            return false;
        if (KetsOn(qubits, template) is not { } kets)
            return false;
        if ((double)rowOf.Count * Dimension * kets.Size > MaxAmplitudes)
            return false;

        var product = SparseKets.Product(ToSparse(basis), kets);
        varying.AddRange(qubits);
        rowOf = [];
        if (tracking == Tracking.Touches)
            rowOf = Enumerable.Range(0, 1 << varying.Count).ToDictionary(row => BitString.OfIndex(row));
        basis = ToMatrix(product).OrthonormalBasis();
        return true;
    }

    /// <summary>Extends the subspace to span a state's kets on the varying qubits.</summary>
    private bool TryAddKetsOf(FactorTable table)
    {
        if (KetsOn(varying, table) is not { } kets)
            return false;
        if ((rowOf.Count + kets.Size) * (Dimension + kets.Rank) > MaxMatrixEntries)
            return false;

        var columns = ToMatrix(kets);
        basis = basis.PadTo(rowOf.Count);
        var outside = columns.OrthogonalTo(basis);
        if (outside.SquaredNorm() > EpsilonSquared)
            basis = basis.Extend(outside, EpsilonSquared);
        else if (tracking == Tracking.Changes && Dimension < rowOf.Count)
            NoteDrift(Math.Sqrt(outside.SquaredNorm()));
        return true;
    }

    private void NoteDrift(double distance) => Drift = Math.Max(Drift, Math.Max(distance, InvisibleDrift));

    private SparseKets ToSparse(ColumnMatrix columns)
    {
        BitString[] basisStates = [.. rowOf.Keys];
        return SparseKets.OfColumns(varying.Count, columns, row => basisStates[row]);
    }

    /// <summary>The kets as columns. Basis states that are new get new rows.</summary>
    private ColumnMatrix ToMatrix(SparseKets kets)
    {
        foreach (var term in kets.Kets.SelectMany(ket => ket))
            rowOf.TryAdd(term.BasisState, rowOf.Count);

        var columns = ColumnMatrix.Zero(rowOf.Count, kets.Rank);
        for (var column = 0; column < columns.ColumnCount; column++)
        {
            foreach (var (basisState, amplitude) in kets.Kets[column])
                columns[column][rowOf[basisState]] = amplitude;
        }

        return columns;
    }
}
