using System.Globalization;
using System.Numerics;

namespace Qplc.Runtime.Denotation;

/// <summary>Writes numbers and sums in Dirac's notation.</summary>
internal static class KetNotation
{
    private const double Invisible = 5e-7;

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>A part that is invisible beside the other is left out.</summary>
    public static string Number(Complex value) =>
        Math.Abs(value.Imaginary) <= Invisible * value.Magnitude ? Number(value.Real + 0.0)
        : Math.Abs(value.Real) <= Invisible * value.Magnitude ? $"{Number(value.Imaginary)}i"
        : $"({Number(value.Real)}{(value.Imaginary < 0 ? "" : "+")}{Number(value.Imaginary)}i)";

    /// <summary>As <c>0.5|0⟩ − 0.5i|1⟩</c>, with <c>…</c> after <paramref name="most"/> terms.</summary>
    public static string Sum(IEnumerable<(Complex Coefficient, string Basis)> terms, int most)
    {
        var shown = terms
            .Take(most + 1)
            .Select(
                (term, index) =>
                    index == most
                        ? "…"
                        : Number(term.Coefficient) switch
                        {
                            "1" when term.Basis.Length > 0 => term.Basis,
                            "-1" when term.Basis.Length > 0 => $"-{term.Basis}",
                            var number => number + term.Basis,
                        }
            );
        return string.Join(" + ", shown).Replace("+ -", "- ", StringComparison.Ordinal);
    }

    /// <summary>|row⟩⟨column|, with the most significant bit first. A side with no qubits is left out.</summary>
    public static string Basis(BigInteger row, int rowQubits, BigInteger column, int columnQubits) =>
        (rowQubits == 0 ? "" : $"|{Bits(row, rowQubits)}⟩")
        + (columnQubits == 0 ? "" : $"⟨{Bits(column, columnQubits)}|");

    private static string Bits(BigInteger index, int width) =>
        string.Concat(
            Enumerable.Range(0, width).Reverse().Select(bit => DensityFactor.IsSet(index, bit) ? '1' : '0')
        );
}
