using Qplc.Runtime.Resources;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Normalising;

/// <summary>
/// Shows which blocks commute. If a block uses a wire only as a control along some axis, the wire
/// is turned so that this axis is Z, and the turn back is put off. Neighbours with the same axis
/// then have nothing between them, and are diagonal on the wire that they share.
/// <code>
///   ─H─●─H──H─●─H─   becomes   ─H─●─●─H─
/// </code>
/// </summary>
internal sealed class Diagonalisation
{
    /// <summary>An axis that is shortened by more is not worth a closer look.</summary>
    private const double MinControlLength = 0.999;

    private readonly double threshold;
    private readonly List<Block> blocks = [];

    /// <summary>By wire, the gate that has been put off, if any.</summary>
    private readonly SmallMatrix?[] delayed;

    /// <summary>By wire, whether it is known to be in |0⟩ before its delayed gate.</summary>
    private readonly bool[] isZero;

    private double error;

    private Diagonalisation(Circuit circuit, double threshold, bool usesFreshStates)
    {
        this.threshold = threshold;
        delayed = new SmallMatrix?[circuit.WireCount];
        isZero = Array.ConvertAll(circuit.Starts, start => usesFreshStates && start == Terminal.Fresh);
    }

    /// <param name="usesFreshStates">Whether a control that is still in its first state is removed.</param>
    public static Circuit Run(Circuit circuit, double threshold, bool usesFreshStates)
    {
        Diagonalisation pass = new(circuit, threshold, usesFreshStates);
        foreach (var block in circuit.Blocks)
            pass.Add(block.Matrix, block.Wires);

        foreach (var (wire, gate) in pass.delayed.Index())
        {
            // On a condition it is a phase, which no run can see.
            if (gate is not null && circuit.Ends[wire].Kind != TerminalKind.Condition)
                pass.blocks.Add(new(gate, [wire]));
        }

        return circuit with
        {
            Blocks = pass.blocks,
            Error = circuit.Error + pass.error,
        };
    }

    private void Add(SmallMatrix matrix, int[] wires)
    {
        WorkScope.ThrowIfCancelled();
        if (wires is [var only])
        {
            delayed[only] = matrix * (delayed[only] ?? SmallMatrix.Identity);
            return;
        }

        foreach (var (position, wire) in wires.Index())
        {
            if (delayed[wire] is { } earlier)
                matrix = matrix.After(earlier, position);
            delayed[wire] = null;
        }

        if (!TryRemoveControl(matrix, wires))
            Emit(matrix, wires);
    }

    private bool TryRemoveControl(SmallMatrix matrix, int[] wires)
    {
        foreach (var (position, wire) in wires.Index())
        {
            if (!isZero[wire] || TryDiagonalise(matrix, position, wire) is not { } diagonal)
                continue;

            Add(diagonal.Where(position, 0), Array.FindAll(wires, other => other != wire));
            return true;
        }

        return false;
    }

    private void Emit(SmallMatrix matrix, int[] wires)
    {
        var mask = 0;
        foreach (var (position, wire) in wires.Index())
        {
            isZero[wire] = false;
            var diagonal = TryDiagonalise(matrix, position, wire);
            if (diagonal is null)
            {
                var basis = BlochMap.Of(matrix, position).PrincipalAxis().Basis();
                blocks.Add(new(basis.Adjoint(), [wire]));
                matrix = matrix.After(basis, position);
                diagonal = TryDiagonalise(matrix, position, wire);
            }

            if (diagonal is null)
                continue;
            matrix = diagonal;
            mask |= 1 << position;
        }

        blocks.Add(new(matrix, wires) { DiagonalMask = mask });
    }

    /// <summary>
    /// If the matrix takes Z on a wire to another axis of that wire, this gives it without that
    /// turn, which it puts off.
    /// </summary>
    private SmallMatrix? TryDiagonalise(SmallMatrix matrix, int position, int wire)
    {
        SmallMatrix? turn = null;
        var flipping = matrix.NormWhere(position, flips: true);
        if (flipping > 0)
        {
            var image = BlochMap.Of(matrix, position).OfZ;
            if (image.Length < MinControlLength)
                return null;

            turn = image.Basis();
            matrix = matrix.Then(turn.Adjoint(), position);
            flipping = matrix.NormWhere(position, flips: true);
        }

        if (flipping > threshold)
            return null;

        var diagonal = matrix.DiagonalOn(position);
        error += OperatorNorm.Distance(matrix, diagonal);
        delayed[wire] = turn;
        return diagonal;
    }
}
