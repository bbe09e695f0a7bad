using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Normalising;

namespace Qplc.Verifier.Lockstep.Witnesses;

/// <summary>The blocks that can affect a few readouts. It is simulated with every input in |0⟩.</summary>
internal sealed class LightCone
{
    /// <summary>A block that is this near to changing nothing is left out.</summary>
    private const double Threshold = 1e-13;

    private readonly Readout[] readouts;
    private readonly Circuit cone;

    /// <summary>Each is the bit of an amplitude's index at its place here. The readouts' come first.</summary>
    private readonly List<int> wires;

    public LightCone(Circuit circuit, Readout[] readouts)
    {
        this.readouts = readouts;
        var ends = Array.ConvertAll(circuit.Ends, EndIfRead);
        var coins = readouts.Where(readout => readout.End.Kind == TerminalKind.Measured);
        int[] numbers = [.. coins.Select(readout => readout.End.Number)];
        cone = Trimming.Run(circuit with { Ends = ends }, numbers, Threshold, keepsPhases: false);
        cone = BlockFusion.Run(cone, Threshold);

        var read = readouts.Select(readout => Array.IndexOf(cone.Ends, readout.End));
        wires = [.. read.Union(cone.Blocks.SelectMany(block => block.Wires))];

        Terminal EndIfRead(Terminal end)
        {
            var isRead = Array.Exists(readouts, readout => readout.End == end);
            return isRead || end.Kind == TerminalKind.Condition ? end : Terminal.Discarded;
        }
    }

    /// <inheritdoc cref="Circuit.Error"/>
    public double Error => cone.Error;

    /// <summary>The number of amplitudes that its blocks go through.</summary>
    public long Cost => (cone.Blocks.Count + 1L) << wires.Count;

    public bool HasInput => Has(TerminalKind.Port);

    /// <summary>A condition's wire does not start in |0⟩, so a cone that has one is not simulated.</summary>
    public bool Fits(int maxWires) => wires.Count <= maxWires && !Has(TerminalKind.Condition);

    /// <summary>The density matrix of the readouts. For a measured one, only the diagonal is right.</summary>
    public SmallMatrix Simulate() => Reduce(FinalState(), 1 << readouts.Length);

    /// <summary>The probability that every readout gives 0.</summary>
    public double ProbabilityOfZeros()
    {
        var state = FinalState();
        var sum = 0.0;
        for (var index = 0; index < state.Length; index += 1 << readouts.Length)
            sum += ComplexSpan.SquaredMagnitude(state[index]);
        return sum;
    }

    private bool Has(TerminalKind start) => wires.Exists(wire => cone.Starts[wire].Kind == start);

    private Complex[] FinalState()
    {
        var state = new Complex[1 << wires.Count];
        state[0] = 1;
        foreach (var block in cone.Blocks)
        {
            WorkScope.ThrowIfCancelled();
            GateKernel.Apply(state, block.Matrix.On(Array.ConvertAll(block.Wires, wires.IndexOf)));
        }

        foreach (var (bit, readout) in readouts.Index())
        {
            if (readout.IsNegated)
                GateKernel.Apply(state, SmallMatrix.X.On([bit]));
        }

        return state;
    }

    private static SmallMatrix Reduce(Complex[] state, int size)
    {
        var density = new Complex[size * size];
        for (var first = 0; first < state.Length; first += size)
        {
            for (var entry = 0; entry < density.Length; entry++)
            {
                var (row, column) = Math.DivRem(entry, size);
                density[entry] += state[first + row] * Complex.Conjugate(state[first + column]);
            }
        }

        return new(density);
    }
}
