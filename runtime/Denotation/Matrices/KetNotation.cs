using System.Globalization;
using System.Numerics;
using System.Text;

namespace Qplc.Runtime.Denotation.Matrices;

/// <summary>Writes numbers and matrices in Dirac's notation, to six digits.</summary>
internal static class KetNotation
{
    /// <summary>A part that is this much smaller than the whole number would not show in six digits.</summary>
    private const double Invisible = 5e-7;

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>As <c>0.5</c>, <c>0.5i</c> or <c>(0.5-0.5i)</c>.</summary>
    public static string Number(Complex value)
    {
        // Adding 0.0 turns a negative zero, which would print as -0, into a plain one.
        if (Math.Abs(value.Imaginary) <= Invisible * value.Magnitude)
            return Number(value.Real + 0.0);

        var imaginary = $"{Number(value.Imaginary)}i";
        if (Math.Abs(value.Real) <= Invisible * value.Magnitude)
            return imaginary;
        if (value.Imaginary < 0)
            return $"({Number(value.Real)}{imaginary})";
        return $"({Number(value.Real)}+{imaginary})";
    }

    /// <summary>As <c>0.5|0⟩ - 0.5i|1⟩</c>, with <c>…</c> after <paramref name="maxTerms"/> terms.</summary>
    public static string Sum(IEnumerable<(Complex Coefficient, string Basis)> terms, int maxTerms)
    {
        List<string> shown = [];
        foreach (var (coefficient, basis) in terms)
        {
            if (shown.Count == maxTerms)
            {
                shown.Add("…");
                break;
            }

            shown.Add(Product(coefficient, basis));
        }

        return string.Join(" + ", shown).Replace("+ -", "- ", StringComparison.Ordinal);
    }

    /// <summary>|row⟩⟨column|, highest bit first. A side with no qubits is left out.</summary>
    public static string Basis(BigInteger row, int rowQubits, BigInteger column, int columnQubits)
    {
        var text = "";
        if (rowQubits > 0)
            text += $"|{Bits(row, rowQubits)}⟩";
        if (columnQubits > 0)
            text += $"⟨{Bits(column, columnQubits)}|";
        return text;
    }

    private static string Product(Complex coefficient, string basis)
    {
        var number = Number(coefficient);
        if (basis.Length == 0)
            return number;

        return number switch
        {
            "1" => basis,
            "-1" => $"-{basis}",
            _ => number + basis,
        };
    }

    private static string Bits(BigInteger index, int width)
    {
        StringBuilder digits = new(width);
        for (var bit = width - 1; bit >= 0; bit--)
            digits.Append(BasisIndex.IsSet(index, bit) ? '1' : '0');
        return digits.ToString();
    }
}
