using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.States.Factors;

/// <summary>
/// Takes out of a gate the qubits that are classical before it and after it, so that classical logic
/// joins no factors.
/// </summary>
internal static class ClassicalShortcuts
{
    private static readonly Complex[] Swap = [1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

    /// <summary>Does the classical part of a gate, and returns what is left, if anything.</summary>
    public static Operator? Apply(FactorTable table, Operator gate)
    {
        foreach (var control in gate.Controls)
        {
            var slot = table[control];
            if (slot.IsZero)
                return null;
            if (slot.IsOne)
                gate = gate with { Controls = Without(gate.Controls, control) };
        }

        if (gate.Controls.Length == 0 && gate.Matrix.AsSpan().SequenceEqual(Swap))
        {
            table.Swap(gate.Targets[0], gate.Targets[1]);
            return null;
        }

        for (var target = gate.Targets.Length - 1; target >= 0; target--)
            gate = RemoveTargetIfClassical(table, gate, target);

        if (gate.Targets.Length > 0)
            return gate;
        return ControlledPhase(gate.Matrix[0], gate.Controls);
    }

    private static Operator RemoveTargetIfClassical(FactorTable table, Operator gate, int target)
    {
        var qubit = gate.Targets[target];
        var slot = table[qubit];
        if (!slot.IsClassical)
            return gate;

        var before = slot.IsOne;
        var canEndAsZero = CanTransition(gate, target, before, after: false);
        if (canEndAsZero && CanTransition(gate, target, before, after: true))
            return gate;

        // A flip under a quantum control would entangle the target with it.
        var after = !canEndAsZero;
        if (after != before && gate.Controls.Length > 0)
            return gate;

        table.SetClassical(qubit, after);
        return new(Submatrix(gate, target, before, after), Without(gate.Targets, qubit), gate.Controls);
    }

    /// <summary>A gate with no targets left is a phase, which shows only under a control.</summary>
    private static Operator? ControlledPhase(Complex phase, int[] controls)
    {
        if (controls.Length == 0 || phase == Complex.One)
            return null;

        Complex[] phaseGate = [1, 0, 0, phase];
        return new(phaseGate, controls[^1..], controls[..^1]);
    }

    /// <summary>Whether the gate can take a target from one value to another.</summary>
    private static bool CanTransition(Operator gate, int target, bool before, bool after)
    {
        var half = gate.Size / 2;
        var bit = gate.BitOf(target);
        for (var row = 0; row < half; row++)
        {
            for (var column = 0; column < half; column++)
            {
                if (!gate.IsZero(InsertBit(row, bit, after), InsertBit(column, bit, before)))
                    return true;
            }
        }

        return false;
    }

    /// <summary>What the gate does to the other targets while this one changes as given.</summary>
    private static Complex[] Submatrix(Operator gate, int target, bool before, bool after)
    {
        var half = gate.Size / 2;
        var bit = gate.BitOf(target);
        var entries = new Complex[half * half];
        for (var row = 0; row < half; row++)
        {
            for (var column = 0; column < half; column++)
                entries[row * half + column] = gate[
                    InsertBit(row, bit, after),
                    InsertBit(column, bit, before)
                ];
        }

        return entries;
    }

    private static int InsertBit(int index, int bit, bool value)
    {
        var widened = IndexMap.InsertZeros(index, bit);
        if (value)
            return widened | bit;
        return widened;
    }

    private static int[] Without(int[] qubits, int removed) =>
        Array.FindAll(qubits, qubit => qubit != removed);
}
