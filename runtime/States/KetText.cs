using System.Numerics;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Factors;
using Qplc.Runtime.States.Representations;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States;

/// <summary>Writes states for people to read. The lowest-numbered qubit is the leftmost bit.</summary>
internal static class KetText
{
    private const int MaxKets = 8;
    private const int MaxTerms = 8;
    private const int MaxQubits = 64;
    private const int MaxAmplitudes = 1 << 16;

    /// <summary>An amplitude this small is not shown.</summary>
    private const double Negligible = 1e-9;

    /// <summary>A part of a number that is this much smaller would not change its four digits.</summary>
    private const double LastDigit = 5e-5;

    public static IEnumerable<string> Labels(Factor factor) => factor.Qubits.Order().Select(Label);

    /// <summary>
    /// Each ket's terms in order. A ket's phase means nothing, so its first amplitude is made positive.
    /// </summary>
    public static IEnumerable<IEnumerable<(string Bits, Complex Amplitude)>> Kets(Factor factor)
    {
        var state = factor.InOrder([.. factor.Qubits.OrderDescending()]);
        foreach (var ket in state.ToSparse().Kets)
        {
            var terms = ket.OrderBy(term => term.BasisState).ToList();
            var leading = terms.FirstOrDefault(term => IsShown(term.Amplitude), terms[0]).Amplitude;
            var phase = Complex.Conjugate(leading) / leading.Magnitude;
            yield return terms.Select(term =>
                (FormatBits(term.BasisState, state.Width), term.Amplitude * phase)
            );
        }
    }

    /// <summary>Each generator as a sign and a letter for each qubit, as in <c>-XZI</c>.</summary>
    public static IEnumerable<string> Stabilisers(Factor factor, Tableau tableau)
    {
        var positions = PositionsByLabel(factor);
        foreach (var generator in tableau.Group.Generators)
            yield return generator.Sign() + string.Concat(positions.Select(generator.Letter));
    }

    /// <summary>
    /// As <c>q0 q1: 0.7071|00⟩ + 0.7071|11⟩</c>. The kets of a mixture are joined by "or", and a
    /// large state is only summarised.
    /// </summary>
    public static string Describe(Factor factor)
    {
        if (factor.Representation is Tableau { Group.Generators: [var only] })
            return DescribeObservable(factor, only);
        if (factor.Qubits.Count > MaxQubits || factor.Representation.Size > MaxAmplitudes)
            return Summarise(factor);

        var kets = Kets(factor).Take(MaxKets + 1).ToList();
        if (kets.Count > MaxKets)
            return Summarise(factor);

        var labels = string.Join(' ', Labels(factor));
        var mixture = string.Join("  or  ", kets.Select(FormatKet));
        return $"{labels}: {mixture}";
    }

    /// <summary>As <c>X(q0) Z(q2) = -1</c>.</summary>
    private static string DescribeObservable(Factor factor, Pauli pauli)
    {
        var letters = PositionsByLabel(factor)
            .Where(position => pauli.Letter(position) != 'I')
            .Select(position => $"{pauli.Letter(position)}({Label(factor.Qubits[position])})");
        return $"{string.Join(' ', letters)} = {pauli.Sign()}1";
    }

    private static string Summarise(Factor factor)
    {
        var kind = factor.Representation.Rank > 1 ? "mixed" : "pure";
        if (factor.Representation is Tableau)
            kind += " stabiliser";
        return $"{factor.Qubits.Count} qubits in a {kind} state";
    }

    private static string Label(int qubit)
    {
        if (qubit < 0)
            return $"ref{QuantumState.ReferenceOf(qubit)}";
        return $"q{qubit}";
    }

    private static List<int> PositionsByLabel(Factor factor)
    {
        var positions = Enumerable.Range(0, factor.Qubits.Count);
        return [.. positions.OrderBy(position => factor.Qubits[position])];
    }

    private static bool IsShown(Complex amplitude) => amplitude.Magnitude > Negligible;

    /// <summary>The highest position comes first.</summary>
    private static string FormatBits(BitString bits, int width)
    {
        var digits = new char[width];
        Array.Fill(digits, '0');
        foreach (var position in bits.Ones())
            digits[width - 1 - position] = '1';
        return new(digits);
    }

    private static string FormatKet(IEnumerable<(string Bits, Complex Amplitude)> ket)
    {
        var terms = ket.Where(term => IsShown(term.Amplitude))
            .Take(MaxTerms + 1)
            .Select(term => $"{FormatCoefficient(term.Amplitude)}|{term.Bits}⟩")
            .ToList();
        if (terms.Count == 0)
            return "0";
        if (terms.Count > MaxTerms)
            terms[MaxTerms] = "...";
        return string.Join(" + ", terms).Replace("+ -", "- ", StringComparison.Ordinal);
    }

    private static string FormatCoefficient(Complex value)
    {
        if ((value - 1).Magnitude < Negligible)
            return "";
        if (Math.Abs(value.Imaginary) < LastDigit * value.Magnitude)
            return $"{value.Real:G4}";
        if (Math.Abs(value.Real) < LastDigit * value.Magnitude)
            return $"{value.Imaginary:G4}i";
        if (value.Imaginary < 0)
            return $"({value.Real:G4}-{-value.Imaginary:G4}i)";
        return $"({value.Real:G4}+{Math.Abs(value.Imaginary):G4}i)";
    }
}
