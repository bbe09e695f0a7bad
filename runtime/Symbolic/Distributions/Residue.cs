using Qplc.Language.Support;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>
/// The bits of a vector that elimination has left, as functions of the visible coins and of hidden
/// coins that are independent of those.
/// </summary>
internal sealed class Residue
{
    private readonly BitLogic logic;
    private readonly int firstVisible;
    private readonly Dictionary<int, Bit> bits;
    private readonly Dictionary<int, Dependence> dependences = [];

    public Residue(
        BitLogic logic,
        int firstVisible,
        List<int> positions,
        Bit[] vector,
        AffineElimination elimination
    )
    {
        this.logic = logic;
        this.firstVisible = firstVisible;
        Substitution solve = new(logic, elimination.Solve);
        bits = positions.ToDictionary(position => position, position => solve.Apply(vector[position]));
    }

    public Bit this[int position] => bits[position];

    public SparseBits HiddenCoinsOf(int position) => DependenceOf(logic.EdgeOf(bits[position])).Hidden;

    /// <summary>
    /// Whether some hidden coin always flips this bit. The bit is then fair, whatever the other
    /// coins are.
    /// </summary>
    public bool IsMasked(int position) => !MasksOf(position).IsEmpty;

    /// <summary>Makes a masked bit the visible coin of its position, in place of its mask.</summary>
    public void Reveal(int position)
    {
        var mask = MasksOf(position).Highest;
        var rest = logic.Xor(bits[position], Bit.Coin(mask));
        var solved = logic.Xor(rest, Bit.Coin(firstVisible + position));
        bits.Remove(position);

        Substitution replace = new(logic, coin => coin == mask ? solved : Bit.Coin(coin));
        logic.Diagram.Spend(bits.Count);
        foreach (var other in bits.Keys.Where(HasMask).ToList())
            bits[other] = replace.Apply(bits[other]);

        bool HasMask(int other) => HiddenCoinsOf(other).Contains(mask);
    }

    private SparseBits MasksOf(int position) => DependenceOf(logic.EdgeOf(bits[position])).Masks;

    private Dependence DependenceOf(int edge)
    {
        var node = edge >> 1;
        if (node == 0)
            return default;
        if (dependences.TryGetValue(node, out var known))
            return known;
        if (DeepStack.IsLow)
            return DeepStack.Continue(DependenceOf, edge);

        var diagram = logic.Diagram;
        diagram.Spend();
        var low = DependenceOf(diagram.Low(edge));
        var high = DependenceOf(diagram.High(edge));
        var hidden = low.Hidden | high.Hidden;
        var masks = low.Masks & high.Masks;

        var coin = diagram.TopCoin(edge);
        if (coin < firstVisible)
        {
            hidden ^= SparseBits.Of(coin);
            if (diagram.High(edge) == DecisionDiagram.Not(diagram.Low(edge)))
                masks ^= SparseBits.Of(coin);
        }

        dependences[node] = new(hidden, masks);
        return dependences[node];
    }

    /// <summary>The hidden coins that a function depends on, and those that always flip it.</summary>
    private readonly record struct Dependence(SparseBits Hidden, SparseBits Masks);
}
