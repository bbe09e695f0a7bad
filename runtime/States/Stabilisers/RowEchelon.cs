using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>A row of a reduced echelon form. No other row has a 1 at its pivot.</summary>
internal readonly record struct PivotRow(int Pivot, Pauli Row);

/// <summary>The result of Gauss-Jordan elimination over GF(2) on some bits of Pauli operators.</summary>
/// <param name="Rows">The rows that have a pivot.</param>
/// <param name="Dependent">The rows in which none of those bits is left.</param>
internal sealed record RowEchelon(List<PivotRow> Rows, List<Pauli> Dependent)
{
    public IEnumerable<int> Pivots => Rows.Select(row => row.Pivot);

    /// <param name="bitsOf">The bits to eliminate on. Those of a product must be the XOR.</param>
    public static RowEchelon Of(IEnumerable<Pauli> paulis, Func<Pauli, BitString> bitsOf)
    {
        List<PivotRow> rows = [];
        List<BitString> rowBits = [];
        List<Pauli> dependent = [];
        foreach (var pauli in paulis)
        {
            WorkScope.ThrowIfCancelled();
            var row = pauli;
            var bits = bitsOf(pauli);
            for (var i = 0; i < rows.Count; i++)
            {
                if (!bits[rows[i].Pivot])
                    continue;
                row *= rows[i].Row;
                bits ^= rowBits[i];
            }

            if (bits.IsZero)
            {
                dependent.Add(row);
                continue;
            }

            var pivot = bits.Ones().Last();
            for (var i = 0; i < rows.Count; i++)
            {
                if (!rowBits[i][pivot])
                    continue;
                rows[i] = rows[i] with { Row = rows[i].Row * row };
                rowBits[i] ^= bits;
            }

            rows.Add(new(pivot, row));
            rowBits.Add(bits);
        }

        return new(rows, dependent);
    }

    /// <summary>The pivots of the rows that pass a test.</summary>
    public IEnumerable<int> PivotsWhere(Func<Pauli, bool> test) =>
        Rows.Where(each => test(each.Row)).Select(each => each.Pivot);
}
