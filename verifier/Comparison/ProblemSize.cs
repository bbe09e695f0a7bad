using Qplc.Verifier.Matching;

namespace Qplc.Verifier.Comparison;

/// <summary>Tells cheaply whether the dense method is likely to be quick.</summary>
internal static class ProblemSize
{
    /// <summary>Each input wire counts twice, since it has a reference.</summary>
    private const int MaxQubits = 12;

    private const int MaxResultBits = 12;

    /// <summary>A file that declares few qubits and bits need not be run, and nor need its source.</summary>
    public static bool IsSmall(Question question)
    {
        var maxQubits = MaxQubits - question.InputWires;
        List<Side> sides = [question.First, question.Second];
        if (sides.Exists(side => side.DeclaredSize is not null))
            sides.RemoveAll(side => side.DeclaredSize is null);
        return sides.TrueForAll(side =>
            DeclaresFew(side) || Census.HasSmallRun(side.Symbolic!, maxQubits, MaxResultBits)
        );

        bool DeclaresFew(Side side) =>
            side.DeclaredSize is (var qubits, <= MaxResultBits) && qubits <= maxQubits;
    }
}
