namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// A Boolean function of measured bits: a node of a <see cref="LogicNetwork"/>, or its negation.
/// </summary>
internal readonly record struct Signal(Node Node, bool IsNegated)
{
    public static readonly Signal False = new(new(0, NodeKind.False), IsNegated: false);
    public static readonly Signal True = !False;

    /// <summary>The most bits that a signal can depend on without being wide.</summary>
    private const int MaxNarrowBits = 6;

    public bool IsConstant => Node.Kind == NodeKind.False;

    /// <summary>Tells signals apart, and orders them by age.</summary>
    public int Key => 2 * Node.Id + (IsNegated ? 1 : 0);

    /// <summary>The test of the bit that holds the signal, which must not be pending.</summary>
    public Condition BitTest => Node.Bit!.IsSet ^ Condition.Of(IsNegated);

    public static Signal Of(bool value) => new(False.Node, IsNegated: value);

    public static Signal operator !(Signal signal) => signal.NegatedIf(true);

    /// <summary>Every node that the signals depend on, down to the inputs, operands first.</summary>
    public static List<Node> NodesOf(IEnumerable<Signal> signals)
    {
        HashSet<Node> seen = [];
        Stack<Node> pending = new(signals.Select(signal => signal.Node));
        while (pending.TryPop(out var node))
        {
            if (seen.Add(node) && node.IsGate)
                PushOperands(node, pending);
        }

        return [.. seen.OrderBy(node => node.Id)];
    }

    public Signal NegatedIf(bool negates) => new(Node, IsNegated != negates);

    public Signal WithoutNegation() => new(Node, IsNegated: false);

    /// <summary>A quick test that is sound, but misses some implications.</summary>
    public bool Implies(Signal other)
    {
        if (this == other || this == False || other == True)
            return true;

        // An implication is recorded only on a node, so the contrapositive is tried too.
        return IsKnownToImply(other) || (!other).IsKnownToImply(!this);
    }

    /// <summary>Whether computing the signal now would read many bits.</summary>
    public bool IsWide()
    {
        var bitCount = 0;
        Stack<Node> pending = new([Node]);
        while (pending.TryPop(out var node))
        {
            if (node.IsPending)
                PushOperands(node, pending);
            else
                bitCount++;

            // Each node that is still to be visited reads at least one bit.
            if (bitCount + pending.Count > MaxNarrowBits)
                return true;
        }

        return false;
    }

    /// <summary>
    /// The nodes that computing the signal now would compute, operands first. Null if there are
    /// more than <paramref name="maxCount"/>.
    /// </summary>
    public List<Node>? PendingNodes(int maxCount)
    {
        HashSet<Node> seen = [];
        Stack<Node> pending = new([Node]);
        while (pending.TryPop(out var node))
        {
            if (node.IsPending && seen.Add(node))
                PushOperands(node, pending);
            if (seen.Count > maxCount)
                return null;
        }

        return [.. seen.OrderBy(node => node.Id)];
    }

    /// <summary>
    /// Signals whose conjunction is this one. Pending ands are taken apart until there are
    /// <paramref name="maxCount"/>.
    /// </summary>
    public Signal[] Factors(int maxCount)
    {
        List<Signal> factors = [this];
        while (factors.Count < maxCount)
        {
            var index = factors.FindIndex(IsPendingAnd);
            if (index < 0)
                break;

            var and = factors[index].Node;
            factors[index] = and.Left;
            factors.Insert(index + 1, and.Right);
        }

        return [.. factors.Distinct()];
    }

    /// <summary>The inputs that computing the signal now would read. Some may repeat.</summary>
    public IEnumerable<Node> Inputs()
    {
        HashSet<Node> seen = [];
        Stack<Node> pending = new([Node]);
        while (pending.TryPop(out var node))
        {
            if (node.Kind == NodeKind.Bit)
                yield return node;
            else if (node.IsPending && seen.Add(node))
                PushOperands(node, pending);
        }
    }

    private static bool IsPendingAnd(Signal signal) =>
        signal is { IsNegated: false, Node: { Kind: NodeKind.And, IsPending: true } };

    private static void PushOperands(Node node, Stack<Node> pending)
    {
        pending.Push(node.Left.Node);
        pending.Push(node.Right.Node);
    }

    private bool IsKnownToImply(Signal other) => !IsNegated && Node.Implied.Contains(other.Key);
}
