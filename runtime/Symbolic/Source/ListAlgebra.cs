using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>Turns a list that was built cell by cell into one that can be indexed.</summary>
internal static class ListAlgebra
{
    /// <summary>
    /// Null if its length depends on coins. The result is remembered, so a loop that indexes one
    /// list pays for this once.
    /// </summary>
    public static ListValue? TryIndex(SymbolicValue list, StepBudget budget)
    {
        var indexed = Gather(list, budget, isCell => isCell.IsConstant ? isCell.IsTrue : null);
        if (list is SumValue cell)
            cell.Indexed = indexed;
        return indexed;
    }

    /// <summary>The list that it is within a guard. It splits the run until the length is known.</summary>
    public static ListValue Index(SymbolicValue list, Guard guard, BitLogic logic, StepBudget budget)
    {
        if (TryIndex(list, budget) is { } indexed)
            return indexed;
        return Gather(list, budget, Decide)!;

        bool? Decide(Bit isCell) => logic.Decide(guard.Within(isCell));
    }

    private static ListValue? Gather(SymbolicValue list, StepBudget budget, Func<Bit, bool?> decide)
    {
        List<SymbolicValue> front = [];
        while (list is SumValue { Indexed: null } cell)
        {
            budget.Spend();
            if (decide(cell.IsRight) is not { } goesOn)
                return null;
            if (!goesOn)
                return ListValue.Empty.Prepend(front);

            var content = (PairValue)cell.Right!;
            front.Add(content.First);
            list = content.Second;
        }

        var rest = list as ListValue ?? ((SumValue)list).Indexed!;
        return rest.Prepend(front);
    }
}
