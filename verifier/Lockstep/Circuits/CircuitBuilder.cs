using System.Diagnostics;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;

namespace Qplc.Verifier.Lockstep.Circuits;

/// <summary>Turns steps on qubits into blocks on wires.</summary>
/// <param name="expandsConditions">
/// Whether a gate under a function of a few coins is controlled by those coins themselves. That
/// makes it wider, but shows how conditions are related, as <c>a</c> is to <c>a &amp;&amp; b</c>.
/// </param>
internal sealed class CircuitBuilder(BitLogic logic, bool expandsConditions)
{
    private const int MaxExpandedCoins = 4;

    private readonly List<Terminal> starts = [];
    private readonly List<Terminal> ends = [];
    private readonly List<Block> blocks = [];
    private readonly List<Condition> conditions = [];
    private readonly Dictionary<Bit, int> wireOfCondition = [];
    private readonly Dictionary<int, int> wireOfQubit = [];

    /// <summary>The outcome that each qubit holds, from its measurement until its next use.</summary>
    private readonly Dictionary<int, Bit> outcomes = [];

    public static Circuit Build(Segment segment, BitLogic logic, bool expandsConditions = false)
    {
        CircuitBuilder builder = new(logic, expandsConditions);
        foreach (var (port, qubit) in segment.Inputs)
            builder.wireOfQubit[qubit] = builder.AddWire(new(TerminalKind.Port, port));
        foreach (var step in segment.Steps)
            builder.Add(step);
        foreach (var (port, qubit) in segment.Outputs.Index())
            builder.End(qubit, new(TerminalKind.Port, port));

        return new([.. builder.starts], [.. builder.ends], builder.blocks, builder.conditions)
        {
            Error = segment.Error,
        };
    }

    private void Add(Step step)
    {
        switch (step)
        {
            case GateStep gate:
                Add(gate.Matrix, Array.ConvertAll(gate.Qubits, WireOf), gate.Condition);
                break;
            case MeasureStep measure:
                End(measure.Qubit, new(TerminalKind.Measured, measure.Coin));
                outcomes[measure.Qubit] = measure.Outcome;
                break;
            case ResetStep reset:
                wireOfQubit.Remove(reset.Qubit);
                outcomes.Remove(reset.Qubit);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void End(int qubit, Terminal end)
    {
        var wire = WireOf(qubit);
        ends[wire] = end;
        wireOfQubit.Remove(qubit);
    }

    private void Add(SmallMatrix matrix, int[] wires, Bit condition)
    {
        if (condition.IsFalse)
            return;
        if (condition.IsTrue)
        {
            blocks.Add(new(matrix, wires));
            return;
        }

        if (expandsConditions && TryExpand(matrix, wires, condition))
            return;

        // The two arms of a branch share a wire, and are controlled by its two values.
        var isNegated = condition.ConstantTerm;
        var control = WireOf(condition.NegatedIf(isNegated));
        blocks.Add(new(matrix.Controlled([isNegated, !isNegated]), [.. wires, control]));
    }

    private bool TryExpand(SmallMatrix matrix, int[] wires, Bit condition)
    {
        var coins = Support.Of(logic, condition);
        if (coins.Length > MaxExpandedCoins || wires.Length + coins.Length >= Block.MaxWires)
            return false;

        bool[] truthTable = [.. Enumerable.Range(0, 1 << coins.Length).Select(HoldsAt)];
        var controls = Array.ConvertAll(coins, coin => WireOf(Bit.Coin(coin)));
        blocks.Add(new(matrix.Controlled(truthTable), [.. wires, .. controls]));
        return true;

        bool HoldsAt(int values) =>
            logic.Evaluate(condition, coin => int.IsOddInteger(values >> Array.IndexOf(coins, coin)));
    }

    private int WireOf(int qubit)
    {
        if (wireOfQubit.TryGetValue(qubit, out var wire))
            return wire;

        wire = AddWire(Terminal.Fresh);
        wireOfQubit[qubit] = wire;
        if (outcomes.Remove(qubit, out var outcome))
            Add(SmallMatrix.X, [wire], outcome);
        return wire;
    }

    private int WireOf(Bit condition)
    {
        if (wireOfCondition.TryGetValue(condition, out var wire))
            return wire;

        Terminal terminal = new(TerminalKind.Condition, conditions.Count);
        conditions.Add(new(condition, Support.Of(logic, condition)));
        wire = AddWire(terminal);
        ends[wire] = terminal;
        wireOfCondition[condition] = wire;
        return wire;
    }

    private int AddWire(Terminal start)
    {
        starts.Add(start);
        ends.Add(Terminal.Discarded);
        return starts.Count - 1;
    }
}
