using Qplc.Language.Support;

namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>Replaces every coin of a function, all at once, by another function.</summary>
internal sealed class Substitution(BitLogic logic, Func<int, Bit> replace)
{
    private readonly DecisionDiagram diagram = logic.Diagram;
    private readonly Dictionary<int, int> edges = [];
    private readonly Dictionary<int, Bit> replacements = [];

    public Bit Apply(Bit bit)
    {
        if (!bit.IsAffine)
            return logic.BitOf(Apply(bit.Edge));

        var sum = Bit.Of(bit.ConstantTerm);
        foreach (var coin in bit.Coins.Members())
            sum = logic.Xor(sum, ReplacementOf(coin));
        return sum;
    }

    private int Apply(int edge)
    {
        if (edge <= DecisionDiagram.True)
            return edge;
        if (edges.TryGetValue(edge, out var known))
            return known;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Apply, edge);

        diagram.Spend();
        var test = logic.EdgeOf(ReplacementOf(diagram.TopCoin(edge)));
        var high = Apply(diagram.High(edge));
        var low = Apply(diagram.Low(edge));
        var replaced = diagram.Select(test, high, low);
        edges[edge] = replaced;
        return replaced;
    }

    private Bit ReplacementOf(int coin)
    {
        if (!replacements.TryGetValue(coin, out var replacement))
        {
            replacement = replace(coin);
            replacements[coin] = replacement;
        }

        return replacement;
    }
}
