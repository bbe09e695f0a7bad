using System.Numerics;

namespace Qplc.Runtime.States;

internal static class KetText
{
    private const int MostTerms = 8;
    private const int MostQubits = 64;

    /// <summary>A factor with its qubits in reading order: the last bit of a basis state is the highest-numbered qubit.</summary>
    public static Factor InReadingOrder(Factor factor) => factor.Ordered([.. factor.Qubits.OrderDescending()]);

    public static string Label(int qubit) => qubit >= 0 ? $"q{qubit}" : $"ref{QuantumState.ReferenceOf(qubit)}";

    public static string Bits(BigInteger key, int width) =>
        string.Concat(Enumerable.Range(0, width).Reverse().Select(bit => Ket.IsSet(key, bit) ? '1' : '0'));

    /// <summary>As <c>q0 q1: 0.7071|00⟩ + 0.7071|11⟩</c>. The kets of a mixture are joined by "or".</summary>
    public static string Describe(Factor factor)
    {
        if (factor.Qubits.Length > MostQubits || factor.Kets.Length > MostTerms)
            return $"{factor.Qubits.Length} qubits in a state of rank {factor.Kets.Length}";
        factor = InReadingOrder(factor);
        return $"{string.Join(' ', factor.Qubits.Reverse().Select(Label))}: {string.Join("  or  ", factor.Kets.Select(ket => Sum(ket, factor.Qubits.Length)))}";
    }

    private static string Sum(Ket ket, int width)
    {
        var terms = ket.Entries.Where(entry => entry.Amplitude.Magnitude > 1e-9).OrderBy(entry => entry.Key).Take(MostTerms + 1).ToList();
        return string.Join(
            " + ",
            terms.Select((term, i) => i == MostTerms ? "..." : $"{Amplitude(term.Amplitude)}|{Bits(term.Key, width)}⟩")
        );
    }

    private static string Amplitude(Complex value) =>
        Math.Abs(value.Imaginary) < 1e-9
            ? $"{value.Real:G4}"
            : $"({Math.Round(value.Real, 9) + 0:G4}{(value.Imaginary < 0 ? '-' : '+')}{Math.Abs(value.Imaginary):G4}i)";
}
