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

    public static Signal Of(bool value) => new(False.Node, IsNegated: value);

    public static Signal operator !(Signal signal) => signal.NegatedIf(true);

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

    private static void PushOperands(Node node, Stack<Node> pending)
    {
        pending.Push(node.Left.Node);
        pending.Push(node.Right.Node);
    }

    private bool IsKnownToImply(Signal other) => !IsNegated && Node.Implied.Contains(other.Key);
}
