using Qplc.Verifier.Matching;

namespace Qplc.Verifier.Comparison;

/// <summary>Tells cheaply whether the dense method is sure to be quick.</summary>
internal static class ProblemSize
{
    /// <summary>Each input wire counts twice, since it has a reference.</summary>
    private const int MaxQubits = 12;

    private const int MaxResultBits = 12;

    /// <summary>A file declares its size. Two programs must be run to find theirs.</summary>
    public static bool IsSmall(Question question)
    {
        var maxQubits = MaxQubits - question.InputWires;
        List<Side> sides = [question.First, question.Second];
        var sizes = sides.Select(side => side.DeclaredSize).OfType<(int Qubits, int Bits)>().ToList();
        if (sizes.Count == 0)
            sizes = sides.ConvertAll(Measure);
        return sizes.TrueForAll(size => size.Qubits <= maxQubits && size.Bits <= MaxResultBits);
    }

    private static (int Qubits, int Bits) Measure(Side side)
    {
        var census = Census.Of(side.Symbolic!);
        return (census.PeakQubits, census.Measurements);
    }
}
