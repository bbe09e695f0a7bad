using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Emits for a flat target that evaluates expressions on bits, and can store one in a bit. So no
/// logic needs a qubit. A part is stored if it is used twice, or if the whole would be too long.
/// <code>
/// if (a xor b) and ((a xor b) or c) { x q }    ⇒    t = a ^ b; if t &amp;&amp; (t || c) { x q }
/// </code>
/// </summary>
internal sealed class ExpressionEmitter(NameSupply names, int width, int inputCount)
    : FlatEmitter(names, width, inputCount)
{
    /// <summary>A longer expression is stored when a second condition needs it.</summary>
    private const int MaxRepeatedBits = 16;

    /// <summary>The nodes that an earlier condition has spelled out.</summary>
    private readonly HashSet<Node> spelled = [];

    public override bool LeavesResultToLayout => true;

    protected override bool TrustsReadout(Signal path) => false;

    protected override List<Condition> TestsFor(Signal condition)
    {
        var nodes = condition.PendingNodes(int.MaxValue)!;
        var operands = nodes.SelectMany(node => new[] { node.Left.Node, node.Right.Node });
        var uses = operands.CountBy(node => node).ToDictionary();

        // How many bits the expression of each node would read.
        Dictionary<Node, int> sizes = [];
        foreach (var node in nodes)
        {
            sizes[node] = FitOperands(node, sizes);
            var isRepeated = !spelled.Add(node) && sizes[node] > MaxRepeatedBits;
            if (isRepeated || uses.GetValueOrDefault(node) > 1)
                Store(node);
        }

        return [Spell(condition)];
    }

    private static Condition Spell(Signal signal)
    {
        var node = signal.Node;
        if (signal.IsNegated && node is { Kind: NodeKind.And, IsPending: true })
            return Spell(!node.Left) | Spell(!node.Right);
        if (signal.IsNegated)
            return !Spell(!signal);
        if (!node.IsPending)
            return node.Bit!.IsSet;
        if (node.Kind == NodeKind.And)
            return Spell(node.Left) & Spell(node.Right);
        return Spell(node.Left) ^ Spell(node.Right);
    }

    /// <summary>Stores the larger operand until the node's expression fits, and returns its size.</summary>
    private int FitOperands(Node node, Dictionary<Node, int> sizes)
    {
        Node[] operands = [node.Left.Node, node.Right.Node];
        int Size(Node operand) => operand.IsPending ? sizes[operand] : 1;
        while (operands.Sum(Size) > BitsEqual.MaxWidth)
            Store(operands.MaxBy(Size)!);
        return operands.Sum(Size);
    }

    private void Store(Node node)
    {
        var value = Spell(new(node, IsNegated: false));
        node.Bit = NewBit();
        Output.Add(new Assign(node.Bit, value) { Span = Span });
    }
}
