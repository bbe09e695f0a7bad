using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.States;

/// <summary>Takes out of a gate the qubits that are in a basis state and stay in one, so that classical logic entangles nothing.</summary>
internal static class ClassicalShortcuts
{
    private static readonly Complex[] Swap = [1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

    /// <summary>Does the classical part of a gate, and gives what is left of it, if anything.</summary>
    public static Operator? Apply(FactorTable table, Operator gate)
    {
        foreach (var control in gate.Controls)
        {
            if (table[control].Bit == false)
                return null;
            if (table[control].Bit == true)
                gate = gate with { Controls = Without(gate.Controls, control) };
        }

        if (gate.Controls.Length == 0 && gate.Matrix.AsSpan().SequenceEqual(Swap))
        {
            table.Swap(gate.Targets[0], gate.Targets[1]);
            return null;
        }

        for (var target = gate.Targets.Length - 1; target >= 0; target--)
        {
            var qubit = gate.Targets[target];
            if (table[qubit].Bit is not { } before)
                continue;
            var after = !Reaches(gate, target, before, false);
            if (
                (after || !Reaches(gate, target, before, true))
                && (after == before || gate.Controls.Length == 0)
            )
            {
                gate = gate with
                {
                    Matrix = Block(gate, target, before, after),
                    Targets = Without(gate.Targets, qubit),
                };
                table.Set(qubit, after);
            }
        }

        // What is left of a gate with no targets is a phase, which shows only under a control.
        return gate.Targets.Length > 0 ? gate
            : gate.Controls.Length == 0 || gate.Matrix[0] == Complex.One ? null
            : new([1, 0, 0, gate.Matrix[0]], gate.Controls[^1..], gate.Controls[..^1]);
    }

    private static int[] Without(int[] qubits, int qubit) => Array.FindAll(qubits, other => other != qubit);

    private static int IndexWith(int rest, int bit, bool value) =>
        IndexMap.Around(rest, bit) | (value ? bit : 0);

    private static bool Reaches(Operator gate, int target, bool before, bool after)
    {
        var (half, bit) = (gate.Size / 2, gate.BitOf(target));
        for (var i = 0; i < half * half; i++)
        {
            if (!gate.IsZero(IndexWith(i / half, bit, after), IndexWith(i % half, bit, before)))
                return true;
        }

        return false;
    }

    private static Complex[] Block(Operator gate, int target, bool before, bool after)
    {
        var (half, bit) = (gate.Size / 2, gate.BitOf(target));
        var block = new Complex[half * half];
        for (var i = 0; i < block.Length; i++)
            block[i] = gate[IndexWith(i / half, bit, after), IndexWith(i % half, bit, before)];
        return block;
    }
}
