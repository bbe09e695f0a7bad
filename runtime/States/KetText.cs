using System.Numerics;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States;

/// <summary>States as people read them: the lowest-numbered qubit is the leftmost bit.</summary>
internal static class KetText
{
    private const int MaxTerms = 8;
    private const int MaxQubits = 64;
    private const int MaxAmplitudes = 1 << 16;
    private const double Unseen = 1e-9;
    private const double LastDigit = 5e-5;

    public static string Label(int qubit) =>
        qubit >= 0 ? $"q{qubit}" : $"ref{QuantumState.ReferenceOf(qubit)}";

    public static IEnumerable<string> Labels(Factor factor) => factor.Qubits.Order().Select(Label);

    /// <summary>Each ket's terms in order. A ket's phase means nothing, so its first amplitude is made positive.</summary>
    public static IEnumerable<IEnumerable<(string Bits, Complex Amplitude)>> Kets(Factor factor)
    {
        var positions = Enumerable.Range(0, factor.Qubits.Count).Reverse().ToList();
        foreach (var ket in factor.InOrder([.. factor.Qubits.OrderDescending()]).ToSparse().Kets)
        {
            var terms = ket.OrderBy(entry => entry.Key).ToList();
            var first = terms.FirstOrDefault(term => term.Amplitude.Magnitude > Unseen, terms[0]).Amplitude;
            var turn = Complex.Conjugate(first) / first.Magnitude;
            yield return terms.Select(term =>
                (string.Concat(positions.Select(bit => term.Key[bit] ? '1' : '0')), term.Amplitude * turn)
            );
        }
    }

    /// <summary>Each generator as a sign and a letter for each qubit, as in <c>-XZI</c>.</summary>
    public static IEnumerable<string> Stabilisers(Factor factor, Tableau tableau)
    {
        var positions = InReadingOrder(factor);
        return tableau.Group.Generators.Select(generator =>
            generator.Sign() + string.Concat(positions.Select(generator.Letter))
        );
    }

    /// <summary>As <c>q0 q1: 0.7071|00⟩ + 0.7071|11⟩</c>. The kets of a mixture are joined by "or".</summary>
    public static string Describe(Factor factor)
    {
        var (form, count) = (factor.Form, factor.Qubits.Count);
        if (form is Tableau { Group.Generators: [var only] })
        {
            var letters = InReadingOrder(factor).Where(position => only.Letter(position) != 'I');
            return $"{string.Join(' ', letters.Select(at => $"{only.Letter(at)}({Label(factor.Qubits[at])})"))} = {only.Sign()}1";
        }

        if (
            count <= MaxQubits
            && form.Size <= MaxAmplitudes
            && Kets(factor).Take(MaxTerms + 1).ToList() is { Count: <= MaxTerms } kets
        )
            return $"{string.Join(' ', Labels(factor))}: {string.Join("  or  ", kets.Select(Sum))}";
        return $"{count} qubits in a {(form.Rank > 1 ? "mixed" : "pure")} {(form is Tableau ? "stabiliser " : "")}state";
    }

    private static List<int> InReadingOrder(Factor factor) =>
        [.. Enumerable.Range(0, factor.Qubits.Count).OrderBy(at => factor.Qubits[at])];

    private static string Sum(IEnumerable<(string Bits, Complex Amplitude)> ket)
    {
        var terms = ket.Where(term => term.Amplitude.Magnitude > Unseen).Take(MaxTerms + 1);
        var sum = string.Join(
            " + ",
            terms.Select((term, i) => i == MaxTerms ? "..." : $"{Amplitude(term.Amplitude)}|{term.Bits}⟩")
        );
        return sum.Length == 0 ? "0" : sum.Replace("+ -", "- ", StringComparison.Ordinal);
    }

    private static string Amplitude(Complex value) =>
        (value - 1).Magnitude < Unseen ? ""
        : Math.Abs(value.Imaginary) < LastDigit * value.Magnitude ? $"{value.Real:G4}"
        : Math.Abs(value.Real) < LastDigit * value.Magnitude ? $"{value.Imaginary:G4}i"
        : $"({value.Real:G4}{(value.Imaginary < 0 ? '-' : '+')}{Math.Abs(value.Imaginary):G4}i)";
}
