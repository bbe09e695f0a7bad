using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>A gate that is prepared for applying to sparse kets, one ket at a time.</summary>
internal sealed class SparseGate
{
    private const int NoColumn = -1;
    private const int TermsPerCancellationCheck = 1 << 16;

    private readonly Operator gate;

    /// <summary>For each column of the matrix, the rows whose entries are not zero.</summary>
    private readonly List<int>[] nonzeroRows;

    /// <summary>For each row number, its bits at the positions of the targets.</summary>
    private readonly BitString[] targetBits;

    /// <summary>Each row has one entry, so no two terms land on the same basis state.</summary>
    private readonly bool isCollisionFree;

    // These are reused for each ket.
    private readonly List<KetTerm> images = [];
    private readonly Dictionary<BitString, int> placeInImages = [];

    public SparseGate(Operator gate)
    {
        this.gate = gate;
        targetBits = new BitString[gate.Size];
        for (var row = 1; row < gate.Size; row++)
        {
            var lowestBit = BitString.Bit(gate.TargetOfLowestBit(row));
            targetBits[row] = targetBits[row & (row - 1)] ^ lowestBit;
        }

        var indices = Enumerable.Range(0, gate.Size);
        nonzeroRows = new List<int>[gate.Size];
        foreach (var column in indices)
            nonzeroRows[column] = [.. indices.Where(row => !gate.IsZero(row, column))];

        MaxBranching = nonzeroRows.Max(rows => rows.Count);
        isCollisionFree = nonzeroRows.SelectMany(rows => rows).Order().SequenceEqual(indices);
    }

    /// <summary>The most terms that one term can become.</summary>
    public int MaxBranching { get; }

    public KetTerm[] Apply(KetTerm[] ket)
    {
        images.Clear();
        placeInImages.Clear();
        for (var i = 0; i < ket.Length; i++)
        {
            if ((i + 1) % TermsPerCancellationCheck == 0)
                WorkScope.ThrowIfCancelled();
            AddImages(ket[i]);
        }

        images.RemoveAll(IsRoundingError);
        return [.. images];
    }

    private static bool IsRoundingError(KetTerm term) =>
        ComplexSpan.SquaredMagnitude(term.Amplitude) <= Representation.EpsilonSquared;

    private void AddImages(KetTerm term)
    {
        var column = ColumnOf(term.BasisState);
        if (column == NoColumn)
        {
            images.Add(term);
            return;
        }

        foreach (var row in nonzeroRows[column])
        {
            var basisState = term.BasisState;
            if (row != column)
                basisState ^= targetBits[row ^ column];

            var amplitude = gate[row, column] * term.Amplitude;
            if (isCollisionFree || placeInImages.TryAdd(basisState, images.Count))
            {
                images.Add(new(basisState, amplitude));
                continue;
            }

            var place = placeInImages[basisState];
            images[place] = new(basisState, images[place].Amplitude + amplitude);
        }
    }

    /// <summary>The column of the matrix that acts on a basis state, unless a control is 0.</summary>
    private int ColumnOf(BitString basisState)
    {
        foreach (var control in gate.Controls)
        {
            if (!basisState[control])
                return NoColumn;
        }

        var column = 0;
        foreach (var target in gate.Targets)
            column = 2 * column + Convert.ToInt32(basisState[target]);
        return column;
    }
}
