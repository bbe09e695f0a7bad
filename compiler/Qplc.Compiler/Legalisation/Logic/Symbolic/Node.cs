namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

internal enum NodeKind
{
    /// <summary>The one constant. True is its negation.</summary>
    False,

    /// <summary>An input of the network: a bit that a measurement writes.</summary>
    Bit,
    And,
    Xor,
}

/// <summary>A vertex of a <see cref="LogicNetwork"/>. Ids go up in order of creation.</summary>
internal sealed class Node(int id, NodeKind kind)
{
    public int Id { get; } = id;

    public NodeKind Kind { get; } = kind;

    /// <summary>The older operand of an and, or of an xor.</summary>
    public Signal Left { get; init; }

    public Signal Right { get; init; }

    /// <summary>The keys of some of the signals that hold wherever this node does.</summary>
    public ImmutableHashSet<int> Implied { get; init; } = [];

    /// <summary>
    /// The bit that holds the node's value at the point being emitted, if there is one. An input
    /// always has a bit. An and or an xor has one once it has been materialised.
    /// </summary>
    public Register? Bit { get; set; }

    public bool IsGate => Kind is NodeKind.And or NodeKind.Xor;

    /// <summary>Whether it is an and or an xor that no bit holds.</summary>
    public bool IsPending => Bit is null && Kind != NodeKind.False;

    public override int GetHashCode() => Id;
}
