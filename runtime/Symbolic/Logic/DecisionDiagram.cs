using Qplc.Language.Support;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>
/// Reduced ordered binary decision diagrams with complement edges, the highest coin on top. A
/// function is an <i>edge</i>: twice the number of a node, plus one if it is negated. Node 0 is
/// false. No low edge is negated, so an edge's last bit is its value when every coin is 0.
/// </summary>
internal sealed class DecisionDiagram
{
    public const int False = 0;
    public const int True = 1;

    /// <summary>The coin of a constant, which is below every other.</summary>
    public const int NoCoin = -1;

    /// <summary>About a second of work. Diagrams that need more usually need vastly more.</summary>
    private const int MaxSteps = 4_000_000;

    private const int StepsPerCheck = 1 << 14;

    private readonly List<Node> nodes = [new(NoCoin, False, False)];
    private readonly List<bool> isAffine = [true];
    private readonly Dictionary<Node, int> numbers = [];
    private readonly Dictionary<Choice, int> selections = [];
    private readonly Dictionary<int, Dyadic> probabilities = [];
    private int steps;
    private int nextCheck;

    public static int Not(int edge) => edge ^ 1;

    public int TopCoin(int edge) => nodes[edge >> 1].Coin;

    public bool IsAffine(int edge) => isAffine[edge >> 1];

    /// <summary>The function when its top coin is 0.</summary>
    public int Low(int edge) => nodes[edge >> 1].Low ^ (edge & 1);

    /// <summary>The function when its top coin is 1.</summary>
    public int High(int edge) => nodes[edge >> 1].High ^ (edge & 1);

    /// <summary>The function for each value of a coin that is not below its top one.</summary>
    public (int Low, int High) Cofactors(int edge, int coin)
    {
        if (TopCoin(edge) != coin)
            return (edge, edge);
        return (Low(edge), High(edge));
    }

    /// <summary>The coin must be above those of both functions.</summary>
    public int Branch(int coin, int low, int high)
    {
        Spend();
        if (low == high)
            return low;

        var negation = low & 1;
        Node node = new(coin, low ^ negation, high ^ negation);
        if (!numbers.TryGetValue(node, out var number))
        {
            number = nodes.Count;
            numbers.Add(node, number);
            nodes.Add(node);
            isAffine.Add(high == Not(low) && IsAffine(low));
        }

        return (number << 1) | negation;
    }

    /// <summary>If-then-else, of which every other operation is a case.</summary>
    public int Select(int test, int whenTrue, int whenFalse)
    {
        if (test == True || whenTrue == whenFalse)
            return whenTrue;
        if (test == False)
            return whenFalse;
        if (whenTrue == True && whenFalse == False)
            return test;
        if (whenTrue == False && whenFalse == True)
            return Not(test);

        // Of the four ways to write one choice with negations, only one is stored.
        if ((test & 1) == 1)
            return Select(Not(test), whenFalse, whenTrue);
        var negation = whenFalse & 1;
        return Select(new(test, whenTrue ^ negation, whenFalse ^ negation)) ^ negation;
    }

    public Dyadic Probability(int edge)
    {
        if (edge == False)
            return Dyadic.Zero;
        if ((edge & 1) == 1)
            return Dyadic.One - Probability(Not(edge));
        if (IsAffine(edge))
            return Dyadic.Half(1);
        if (probabilities.TryGetValue(edge, out var known))
            return known;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Probability, edge);

        var probability = Dyadic.Mean(Probability(Low(edge)), Probability(High(edge)));
        probabilities[edge] = probability;
        return probability;
    }

    /// <summary>Counts the steps of any walk over diagrams, and gives up after too many.</summary>
    public void Spend(int count = 1)
    {
        steps += count;
        if (steps < nextCheck)
            return;

        nextCheck = steps + StepsPerCheck;
        WorkScope.ThrowIfCancelled();
        if (steps > MaxSteps)
            throw new DeclinedException("its classical functions of the outcomes are too intricate");
    }

    private int Select(Choice choice)
    {
        if (selections.TryGetValue(choice, out var known))
            return known;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Select, choice);

        var coin = Math.Max(TopCoin(choice.WhenTrue), TopCoin(choice.WhenFalse));
        coin = Math.Max(coin, TopCoin(choice.Test));
        var test = Cofactors(choice.Test, coin);
        var whenTrue = Cofactors(choice.WhenTrue, coin);
        var whenFalse = Cofactors(choice.WhenFalse, coin);
        var low = Select(test.Low, whenTrue.Low, whenFalse.Low);
        var high = Select(test.High, whenTrue.High, whenFalse.High);
        var selected = Branch(coin, low, high);
        selections[choice] = selected;
        return selected;
    }

    // Edges count up together, which the default hash of a record would send to few buckets.
    private readonly record struct Node(int Coin, int Low, int High)
    {
        public override int GetHashCode() => HashCode.Combine(Coin, Low, High);
    }

    private readonly record struct Choice(int Test, int WhenTrue, int WhenFalse)
    {
        public override int GetHashCode() => HashCode.Combine(Test, WhenTrue, WhenFalse);
    }
}
