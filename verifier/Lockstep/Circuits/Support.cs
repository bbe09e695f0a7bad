using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Lockstep.Circuits;

/// <summary>Finds the coins that functions depend on.</summary>
internal static class Support
{
    /// <summary>In rising order.</summary>
    public static int[] Of(BitLogic logic, params IEnumerable<Bit> bits)
    {
        var diagram = logic.Diagram;
        HashSet<int> coins = [];
        HashSet<int> seen = [];
        Stack<int> pending = [];
        foreach (var bit in bits)
        {
            coins.UnionWith(bit.Coins.Members());
            pending.Push(bit.Edge);
        }

        while (pending.TryPop(out var edge))
        {
            if (edge <= DecisionDiagram.True || !seen.Add(edge))
                continue;
            coins.Add(diagram.TopCoin(edge));
            pending.Push(diagram.Low(edge));
            pending.Push(diagram.High(edge));
        }

        return [.. coins.Order()];
    }
}
