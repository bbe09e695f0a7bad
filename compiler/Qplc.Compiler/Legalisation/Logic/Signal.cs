namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>A Boolean function of measured bits: a node of a <see cref="Network"/>, or its negation.</summary>
internal readonly record struct Signal(Node Node, bool IsNegated)
{
    public static readonly Signal False = new(new(0, NodeKind.False), IsNegated: false);
    public static readonly Signal True = !False;

    public bool IsConstant => Node.Kind == NodeKind.False;

    /// <summary>Tells signals apart, and orders them by age.</summary>
    public int Key => 2 * Node.Id + (IsNegated ? 1 : 0);

    public static Signal operator !(Signal signal) => signal with { IsNegated = !signal.IsNegated };

    /// <summary>True only if it is so, but not always when it is.</summary>
    public bool Implies(Signal other) =>
        this == other
        || this == False
        || other == True
        || (!IsNegated && Node.Implied.Contains(other.Key))
        || (other.IsNegated && other.Node.Implied.Contains((!this).Key));
}

internal enum NodeKind
{
    False,
    Bit,
    And,
    Xor,
}

internal sealed class Node(int id, NodeKind kind)
{
    public int Id { get; } = id;

    public NodeKind Kind { get; } = kind;

    public Signal Left { get; init; }

    public Signal Right { get; init; }

    /// <summary>The keys of signals that hold wherever this node does.</summary>
    public ImmutableHashSet<int> Implied { get; init; } = [];

    /// <summary>The bit that holds its value at the place being emitted, if any.</summary>
    public Register? Bit { get; set; }

    public override int GetHashCode() => Id;
}
