using System.Numerics;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>
/// Checks a factor whose wires have ended. It is harmless if it leaves each port alone, and keeps
/// the value of each coin and condition. It may do anything to a discarded wire. In a run
/// backwards, it need only be so where the fresh wires are |0⟩, and must keep them so.
/// </summary>
internal static class EndCheck
{
    /// <summary>A bound on its distance from a harmless factor.</summary>
    public static double Defect(Factor factor, IReadOnlyList<Terminal> ends)
    {
        var inputs = Array.ConvertAll(factor.Inputs, wire => ends[wire]);
        var outputs = Array.ConvertAll(factor.Outputs, wire => ends[wire]);
        var named = inputs.Where(end => end.IsNamed).ToHashSet();
        if (!named.SetEquals(outputs.Where(end => end.IsNamed)))
            return double.PositiveInfinity;

        var matrix = factor.Matrix;
        var freshInputs = MaskOf(inputs, TerminalKind.Fresh);
        var inputPorts = MaskOf(inputs, TerminalKind.Port);
        var outputPorts = MaskOf(outputs, TerminalKind.Port);
        var freeOutputs = MaskOf(outputs, TerminalKind.Discarded);
        var residue = new Complex[matrix.Entries.Length];
        for (var column = 0; column < matrix.Size; column++)
        {
            if ((column & freshInputs) != 0)
                continue;

            var expected = ExpectedRow(column, inputs, outputs);
            for (var row = 0; row < matrix.Size; row++)
            {
                var harmless = Complex.Zero;
                if ((row & ~freeOutputs) == expected)
                    harmless = matrix[row & ~outputPorts, column & ~inputPorts];
                residue[row * matrix.Size + column] = matrix[row, column] - harmless;
            }
        }

        return OperatorNorm.Bound(new(residue));
    }

    private static int MaskOf(Terminal[] ends, TerminalKind kind)
    {
        var matching = ends.Index().Where(end => end.Item.Kind == kind);
        return matching.Sum(end => 1 << end.Index);
    }

    private static int ExpectedRow(int column, Terminal[] inputs, Terminal[] outputs)
    {
        var row = 0;
        foreach (var (position, end) in inputs.Index())
        {
            if (end.IsNamed)
                row |= ((column >> position) & 1) << Array.IndexOf(outputs, end);
        }

        return row;
    }
}
