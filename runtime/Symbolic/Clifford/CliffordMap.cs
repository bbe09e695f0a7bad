using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>The operator i^Phase · X^X · Z^Z on a gate's qubits, with one bit for each.</summary>
internal readonly record struct LocalPauli(int X, int Z, int Phase)
{
    /// <summary>Whether it is minus a product of the letters X, Y and Z.</summary>
    public bool IsNegative => (Phase & 3) != (YCount & 3);

    private int YCount => int.PopCount(X & Z);
}

/// <summary>What conjugation by a Clifford gate does. Its qubits are the targets, then the controls.</summary>
internal sealed class CliffordMap
{
    private readonly CliffordGate gate;

    private CliffordMap(CliffordGate gate, int width)
    {
        this.gate = gate;
        var qubits = Enumerable.Range(0, width);
        LocalPauli[] generators =
        [
            .. qubits.Select(qubit => new LocalPauli(1 << qubit, 0, 0)),
            .. qubits.Select(qubit => new LocalPauli(0, 1 << qubit, 0)),
        ];
        Images = Array.ConvertAll(generators, ImageOf);
        IsPauli = generators.SequenceEqual(Images.Select(image => image with { Phase = 0 }));
    }

    /// <summary>The image of X on each qubit, then of Z on each.</summary>
    public LocalPauli[] Images { get; }

    /// <summary>Whether the gate changes only signs.</summary>
    public bool IsPauli { get; }

    /// <summary>How far an entry of the matrix was from that of an exact Clifford gate.</summary>
    public double Rounding { get; private init; }

    /// <summary>Null if the gate is not a Clifford gate. Its own labels are ignored.</summary>
    public static CliffordMap? Recognise(Operator gate)
    {
        int[] targets = [.. Enumerable.Range(0, gate.Targets.Length)];
        int[] controls = [.. Enumerable.Range(targets.Length, gate.Controls.Length)];
        if (CliffordGate.Recognise(new(gate.Matrix, targets, controls)) is not { } clifford)
            return null;
        return new(clifford, targets.Length + controls.Length) { Rounding = RoundingOf(gate) };
    }

    /// <summary>The part of a Pauli gate that acts on one of its qubits.</summary>
    public PauliFactor FactorOn(int position, int label)
    {
        var flipsX = Images[position].IsNegative;
        var flipsZ = Images[Images.Length / 2 + position].IsNegative;
        return new(label, X: flipsZ, Z: flipsX);
    }

    public LocalPauli ImageOf(LocalPauli pauli)
    {
        var x = BitString.OfIndex(pauli.X);
        var z = BitString.OfIndex(pauli.Z);
        var image = gate.Conjugate(new(x, z, pauli.Phase));
        return new(image.X.Index, image.Z.Index, image.Phase);
    }

    /// <summary>The entries of a Clifford gate are 0, ±1 or ±i times any one that is not zero.</summary>
    private static double RoundingOf(Operator gate)
    {
        // Under a control, the matrix stands beside an identity.
        var unit = Complex.One;
        if (gate.Controls.Length == 0)
            unit = gate.Matrix.MaxBy(entry => entry.Magnitude);
        return gate.Matrix.Select(entry => entry / unit).Max(DistanceToWhole);

        static double DistanceToWhole(Complex ratio) =>
            Complex.Abs(ratio - new Complex(Math.Round(ratio.Real), Math.Round(ratio.Imaginary)));
    }
}
