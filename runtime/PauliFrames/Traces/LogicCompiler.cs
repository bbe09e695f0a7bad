using Qplc.Language.Support;
using Qplc.Runtime.PauliFrames.Batches;
using Qplc.Runtime.PauliFrames.Operations;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>
/// Turns functions of the measurements into operations on rows. Coin i is what measurement i read.
/// Each parity and each node of a diagram is computed once in a trace.
/// </summary>
internal sealed class LogicCompiler(BitLogic logic, RowMap rows, Action<FrameOperation> emit)
{
    private readonly Dictionary<SparseBits, int> rowOfParity = new() { [default] = RowMap.Zeros };
    private readonly Dictionary<int, int> rowOfNode = new() { [DecisionDiagram.False] = RowMap.Zeros };
    private SparseBits lastParity;
    private int scratchRows;

    public Signal SignalOf(Bit bit)
    {
        if (bit.IsAffine)
            return new(RowOfParity(bit.Coins), bit.ConstantTerm);
        return SignalOfEdge(bit.Edge);
    }

    private int RowOfParity(SparseBits coins)
    {
        if (coins.Count == 1)
            return rows.Record(coins.Highest);
        if (rowOfParity.TryGetValue(coins, out var row))
            return row;

        // Corrections along a chain each read a few coins more than the one before.
        var known = lastParity;
        if ((coins ^ known).Count >= coins.Count)
            known = default;

        row = rows.Scratch(scratchRows++);
        emit(new SetRow(row, new(rowOfParity[known])));
        foreach (var coin in (coins ^ known).Members())
            emit(new AddRow(row, new(rows.Record(coin))));
        rowOfParity[coins] = row;
        lastParity = coins;
        return row;
    }

    private Signal SignalOfEdge(int edge)
    {
        var isNegated = int.IsOddInteger(edge);
        var node = edge & ~1;
        if (rowOfNode.TryGetValue(node, out var row))
            return new(row, isNegated);
        if (DeepStack.IsLow)
            return DeepStack.Continue(SignalOfEdge, edge);

        var diagram = logic.Diagram;
        var high = SignalOfEdge(diagram.High(node));
        var low = SignalOfEdge(diagram.Low(node));
        row = rows.Scratch(scratchRows++);
        emit(new SelectRow(row, rows.Record(diagram.TopCoin(node)), high, low));
        rowOfNode[node] = row;
        return new(row, isNegated);
    }
}
