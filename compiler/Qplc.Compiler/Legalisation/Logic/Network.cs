namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Builds signals, each once, and simplifies them by what implies what. A node costs nothing until something needs its value.
/// </summary>
internal sealed class Network
{
    /// <summary>Joining two large sets of implications would make building a node slow.</summary>
    private const int MaxImplicationsJoined = 16;

    private readonly Dictionary<(NodeKind, int, int), Node> made = [];
    private int nodes;

    /// <summary>A measured bit, which is 1 only where <paramref name="implied"/> holds.</summary>
    public Signal Bit(Register bit, Signal implied) =>
        new(new(++nodes, NodeKind.Bit) { Bit = bit, Implied = Consequences(implied) }, IsNegated: false);

    public Signal And(Signal a, Signal b)
    {
        if (a.Implies(b) || b.Implies(a))
            return a.Implies(b) ? a : b;
        if (a.Implies(!b) || b.Implies(!a))
            return Signal.False;
        return Make(NodeKind.And, a, b, () =>
        {
            var (first, second) = (Consequences(a), Consequences(b));
            var (more, fewer) = first.Count > second.Count ? (first, second) : (second, first);
            return more.Union(fewer.Count <= MaxImplicationsJoined ? fewer : [a.Key, b.Key]);
        });
    }

    public Signal Or(Signal a, Signal b) => !And(!a, !b);

    public Signal Xor(Signal a, Signal b)
    {
        var plain =
            a.Node == b.Node ? Signal.False
            : a.IsConstant || b.IsConstant ? new(a.IsConstant ? b.Node : a.Node, IsNegated: false)
            : Make(NodeKind.Xor, a with { IsNegated = false }, b with { IsNegated = false }, () => []);
        return a.IsNegated == b.IsNegated ? plain : !plain;
    }

    public Signal Choose(Signal condition, Signal then, Signal otherwise)
    {
        if (then == otherwise || then == !otherwise)
            return then == otherwise ? then : Xor(condition, otherwise);
        if (then == Signal.True || otherwise == Signal.True)
            return then == Signal.True ? Or(condition, otherwise) : Or(!condition, then);

        // A digit of a counter that one arm increments is that digit, flipped by a carry.
        if (Difference(then, otherwise) is { } carry)
            return Xor(otherwise, And(condition, carry));
        return Xor(And(condition, then), And(!condition, otherwise));
    }

    private static ImmutableHashSet<int> Consequences(Signal signal) =>
        (signal.IsNegated ? [] : signal.Node.Implied).Add(signal.Key);

    /// <summary>The signal c, if <paramref name="changed"/> is <paramref name="original"/> xor c.</summary>
    private static Signal? Difference(Signal changed, Signal original)
    {
        if (
            changed.Node is not { Kind: NodeKind.Xor } xor
            || (xor.Left.Node != original.Node && xor.Right.Node != original.Node)
        )
            return null;
        return new(
            xor.Left.Node == original.Node ? xor.Right.Node : xor.Left.Node,
            changed.IsNegated != original.IsNegated
        );
    }

    private Signal Make(NodeKind kind, Signal a, Signal b, Func<ImmutableHashSet<int>> implied)
    {
        (a, b) = a.Key < b.Key ? (a, b) : (b, a);
        if (!made.TryGetValue((kind, a.Key, b.Key), out var node))
            made[(kind, a.Key, b.Key)] = node = new(++nodes, kind)
            {
                Left = a,
                Right = b,
                Implied = implied(),
            };
        return new(node, IsNegated: false);
    }
}
