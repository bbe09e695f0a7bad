using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>The operator i^Phase · X^X · Z^Z on a gate's qubits, with one bit for each.</summary>
internal readonly record struct LocalPauli(int X, int Z, int Phase)
{
    /// <summary>Whether it is minus a product of the letters X, Y and Z.</summary>
    public bool IsNegative => ((Phase - BitOperations.PopCount((uint)(X & Z))) & 3) != 0;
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

    /// <summary>Null if the gate is not a Clifford gate. Its own labels are ignored.</summary>
    public static CliffordMap? Recognise(Operator gate)
    {
        int[] targets = [.. Enumerable.Range(0, gate.Targets.Length)];
        int[] controls = [.. Enumerable.Range(targets.Length, gate.Controls.Length)];
        if (CliffordGate.Recognise(new(gate.Matrix, targets, controls)) is not { } clifford)
            return null;
        return new(clifford, targets.Length + controls.Length);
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
        var image = gate.Conjugate(new(new((ulong)pauli.X), new((ulong)pauli.Z), pauli.Phase));
        return new(image.X.Index, image.Z.Index, image.Phase);
    }
}
