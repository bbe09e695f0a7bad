using System.Numerics;
using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Synthesises any unitary on two qubits or more, by the quantum Shannon decomposition (Shende,
/// Bullock and Markov, 2006) in its block-ZXZ form (Krol and Al-Ars, 2024). It takes 19 <c>cx</c>
/// on three qubits, and 95 on four.
/// </summary>
/// <remarks>
/// P ⊕ Q is a multiplexor: it applies P or Q to the other qubits, as the first is 0 or 1. The two
/// rules alternate until only the last two qubits are left.
/// <code>
/// U       =>   I ⊕ C; h on the first qubit; I ⊕ B; h; A₁ ⊕ A₂
/// P ⊕ Q   =>   W on the other qubits; multiplexed rz on the first; V on the others
/// </code>
/// </remarks>
internal sealed class ShannonDecomposition
{
    private readonly GateSequence sequence;

    /// <summary>
    /// Every leaf of the recursion acts on the last two qubits, and between leaves those are only
    /// controls. So each leaf but the last saves a <c>cx</c> by leaving a diagonal to the next.
    /// </summary>
    private Unitary deferredDiagonal = Identity(4);

    private ShannonDecomposition(GateSequence sequence) => this.sequence = sequence;

    public static void Add(GateSequence sequence, Unitary matrix, int[] qubits) =>
        new ShannonDecomposition(sequence).AddUnitary(matrix, qubits, isLast: true);

    public static void AddControlled(GateSequence sequence, Unitary matrix, int control, int[] targets)
    {
        var multiplexor = Demultiplex(Identity(matrix.RowCount), matrix);
        new ShannonDecomposition(sequence).AddMultiplexor(multiplexor, control, targets, isLast: true);
    }

    /// <param name="isLast">Whether no other leaf follows, so that nothing may be deferred.</param>
    private void AddUnitary(Unitary matrix, int[] qubits, bool isLast)
    {
        if (qubits.Length > 2)
            AddBlockZxz(matrix, qubits[0], qubits[1..], isLast);
        else if (isLast)
            sequence.AddTwoQubit(matrix * deferredDiagonal, qubits);
        else
            deferredDiagonal = sequence.AddTwoQubitUpToDiagonal(matrix * deferredDiagonal, qubits);
    }

    private void AddMultiplexor(Multiplexor multiplexor, int selector, int[] targets, bool isLast)
    {
        AddUnitary(multiplexor.Before, targets, isLast: false);
        sequence.AddMultiplexedRz(multiplexor.Angles, targets, selector);
        AddUnitary(multiplexor.After, targets, isLast);
    }

    private void AddBlockZxz(Unitary matrix, int top, int[] rest, bool isLast)
    {
        var size = matrix.RowCount / 2;
        var (a1, a2, b, c) = FactorZxz(matrix);
        var first = Demultiplex(Identity(size), c);
        var last = Demultiplex(a1, a2);

        // The outer multiplexors omit the cx gates nearest the middle, so the last runs backwards.
        AddUnitary(first.Before, rest, isLast: false);
        var opening = MultiplexorSynthesis.ToParityRotations(first.Angles);
        var parityBefore = sequence.AddParityRotations(opening, rest, top, parity: 0);
        var closing = MultiplexorSynthesis.ToParityRotations(last.Angles);
        closing.Reverse();
        var parityAfter = closing.FirstOrDefault().Parity;

        // The omitted gates pass through the h as cz, and join the middle multiplexor for free.
        var ifZero = last.Before * first.After;
        var ifOne = ParitySigns(parityAfter, size) * last.Before * b * first.After;
        ifOne *= ParitySigns(parityBefore, size);
        sequence.AddOneQubit(top, H);
        AddMultiplexor(Demultiplex(ifZero, ifOne), top, rest, isLast: false);
        sequence.AddOneQubit(top, H);

        // A last rotation by nothing takes the parity off the top qubit again.
        closing.Add(new(Parity: 0, Angle: 0));
        sequence.AddParityRotations(closing, rest, top, parityAfter);
        AddUnitary(last.After, rest, isLast);
    }

    private static ZxzFactors FactorZxz(Unitary matrix)
    {
        var size = matrix.RowCount / 2;
        var topLeft = matrix.SubMatrix(0, size, 0, size);
        var topRight = matrix.SubMatrix(0, size, size, size);
        var bottomLeft = matrix.SubMatrix(size, size, 0, size);
        var bottomRight = matrix.SubMatrix(size, size, size, size);

        var ratio = PolarFactor(topLeft).ConjugateTransposeThisAndMultiply(PolarFactor(topRight));
        var c = ratio * -Complex.ImaginaryOne;
        var a1 = topLeft + topRight.ConjugateTransposeAndMultiply(c);
        var a2 = bottomLeft + bottomRight.ConjugateTransposeAndMultiply(c);
        var b = a1.ConjugateTransposeThisAndMultiply(topLeft) * 2 - Identity(size);
        return new ZxzFactors(a1, a2, b, c);
    }

    /// <summary>The unitary factor of a polar decomposition.</summary>
    private static Unitary PolarFactor(Unitary matrix)
    {
        var svd = matrix.Svd();
        return svd.U * svd.VT;
    }

    /// <summary>The diagonal matrix of a <c>z</c> on each qubit of the mask.</summary>
    private static Unitary ParitySigns(int mask, int size) =>
        Unitary.Build.DenseDiagonal(size, size, index => QubitMask.ParitySign(mask, index));

    /// <summary>Finds P = V·D·W and Q = V·D†·W with D diagonal, from P·Q† = V·D²·V†.</summary>
    private static Multiplexor Demultiplex(Unitary ifZero, Unitary ifOne)
    {
        var square = Eigendecomposition.Of(ifZero.ConjugateTransposeAndMultiply(ifOne));
        var phases = Array.ConvertAll(square.Phases, Angle.Wrap);
        var diagonal = Diagonal(Array.ConvertAll(phases, phase => phase / 2));
        var before = diagonal * square.Basis.ConjugateTransposeThisAndMultiply(ifOne);
        var angles = Array.ConvertAll(phases, phase => -phase);
        return new Multiplexor(before, angles, After: square.Basis);
    }

    /// <summary>The matrices of the first rule.</summary>
    private sealed record ZxzFactors(Unitary A1, Unitary A2, Unitary B, Unitary C);

    /// <summary>The second rule's W, the angles of its multiplexed <c>rz</c>, and its V.</summary>
    private sealed record Multiplexor(Unitary Before, double[] Angles, Unitary After);
}
