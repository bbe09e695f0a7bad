namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// Builds signals as an xor-and graph with structural hashing, so that equal operations on equal
/// operands are one node. It simplifies them by what is known to imply what. A node costs nothing
/// in the circuit until something needs its value.
/// </summary>
internal sealed class LogicNetwork
{
    /// <summary>Joining two large sets of implications would make building a node slow.</summary>
    private const int MaxImplicationsJoined = 16;

    private readonly Dictionary<(NodeKind Kind, int LeftKey, int RightKey), Node> gates = [];
    private int lastId;

    public int NodeCount => lastId;

    /// <summary>A measured bit, which can be 1 only where <paramref name="implied"/> holds.</summary>
    public Signal NewInput(Register bit, Signal implied)
    {
        lastId++;
        Node node = new(lastId, NodeKind.Bit) { Bit = bit, Implied = Consequences(implied) };
        return new(node, IsNegated: false);
    }

    public Signal And(Signal a, Signal b)
    {
        if (a.Implies(b))
            return a;
        if (b.Implies(a))
            return b;
        if (a.Implies(!b) || b.Implies(!a))
            return Signal.False;
        return Gate(NodeKind.And, a, b);
    }

    public Signal Or(Signal a, Signal b) => !And(!a, !b);

    public Signal Xor(Signal a, Signal b)
    {
        var isNegated = a.IsNegated != b.IsNegated;
        if (a.Node == b.Node)
            return Signal.Of(isNegated);
        if (a.IsConstant)
            return new(b.Node, isNegated);
        if (b.IsConstant)
            return new(a.Node, isNegated);

        // Negations move to the output, so that all four ways to negate the operands share a node.
        return Gate(NodeKind.Xor, a.WithoutNegation(), b.WithoutNegation()).NegatedIf(isNegated);
    }

    /// <summary>A multiplexer.</summary>
    public Signal Select(Signal condition, Signal then, Signal otherwise)
    {
        if (then == otherwise)
            return then;
        if (then == !otherwise)
            return Xor(condition, otherwise);
        if (then == Signal.True)
            return Or(condition, otherwise);
        if (otherwise == Signal.True)
            return Or(!condition, then);

        // If one arm increments a counter, each digit is the old digit, flipped by a carry.
        if (Difference(then, otherwise) is { } carry)
            return Xor(otherwise, And(condition, carry));
        return Xor(And(condition, then), And(!condition, otherwise));
    }

    /// <summary>The keys of the signal, and of what it is known to imply.</summary>
    private static ImmutableHashSet<int> Consequences(Signal signal)
    {
        if (signal.IsNegated)
            return [signal.Key];
        return signal.Node.Implied.Add(signal.Key);
    }

    private static ImmutableHashSet<int> ConsequencesOfBoth(Signal a, Signal b)
    {
        var larger = Consequences(a);
        var smaller = Consequences(b);
        if (larger.Count <= smaller.Count)
            (larger, smaller) = (smaller, larger);

        if (smaller.Count > MaxImplicationsJoined)
            return larger.Add(a.Key).Add(b.Key);
        return larger.Union(smaller);
    }

    /// <summary>The signal c, if <paramref name="changed"/> was built as original xor c.</summary>
    private static Signal? Difference(Signal changed, Signal original)
    {
        var xor = changed.Node;
        if (xor.Kind != NodeKind.Xor)
            return null;

        var isNegated = changed.IsNegated != original.IsNegated;
        if (xor.Left.Node == original.Node)
            return new(xor.Right.Node, isNegated);
        if (xor.Right.Node == original.Node)
            return new(xor.Left.Node, isNegated);
        return null;
    }

    /// <summary>Finds the and, or the xor, of two signals, and makes it if it is new.</summary>
    private Signal Gate(NodeKind kind, Signal a, Signal b)
    {
        var (left, right) = a.Key < b.Key ? (a, b) : (b, a);
        var key = (kind, left.Key, right.Key);
        if (gates.TryGetValue(key, out var known))
            return new(known, IsNegated: false);

        ImmutableHashSet<int> implied = [];
        if (kind == NodeKind.And)
            implied = ConsequencesOfBoth(a, b);

        lastId++;
        gates[key] = new(lastId, kind)
        {
            Left = left,
            Right = right,
            Implied = implied,
        };
        return new(gates[key], IsNegated: false);
    }
}
