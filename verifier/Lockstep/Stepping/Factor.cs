using Qplc.Verifier.Lockstep.Algebra;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>A unitary from some wires of the first side to as many of the second.</summary>
/// <param name="Inputs">The first side's wires, by their positions in a column number.</param>
/// <param name="Outputs">The second side's wires, by their positions in a row number.</param>
internal sealed record Factor(int[] Inputs, int[] Outputs, SmallMatrix Matrix)
{
    public int Width => Inputs.Length;

    public int[] Wires => [.. Inputs, .. Outputs];

    public Factor Tensor(Factor other)
    {
        int[] inputs = [.. Inputs, .. other.Inputs];
        int[] outputs = [.. Outputs, .. other.Outputs];
        return new(inputs, outputs, Matrix.Tensor(other.Matrix));
    }

    /// <summary>Undoes a gate of the first side, or applies one of the second.</summary>
    public Factor With(SmallMatrix gate, int[] wires)
    {
        if (Inputs.Contains(wires[0]))
            return this with { Matrix = Matrix.AfterUndoing(gate, PositionsIn(Inputs, wires)) };
        return this with { Matrix = Matrix.Then(gate, PositionsIn(Outputs, wires)) };
    }

    /// <summary>Finds a wire that it takes to another with no regard to the rest. Null if none does.</summary>
    public (Factor Single, Factor Others, double Error)? TrySplit(double threshold)
    {
        // A wire mostly stays with the partner that it came with, so a shift of 0 is tried first.
        for (var shift = 0; shift < Width; shift++)
        {
            for (var input = 0; input < Width; input++)
            {
                var output = (input + shift) % Width;
                if (Factoring.Find(Matrix, output, input, threshold) is not { } parts)
                    continue;

                Factor single = new([Inputs[input]], [Outputs[output]], parts.Gate);
                Factor others = new(Without(Inputs, input), Without(Outputs, output), parts.Rest);
                return (single, others, parts.Error);
            }
        }

        return null;
    }

    private static int[] Without(int[] wires, int position) =>
        [.. wires[..position], .. wires[(position + 1)..]];

    private static int[] PositionsIn(int[] all, int[] wires) =>
        Array.ConvertAll(wires, wire => Array.IndexOf(all, wire));
}
