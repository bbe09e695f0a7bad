namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// Builds the reduced, ordered binary decision diagram of a signal. It depends only on the function,
/// however roundabout the logic that computes it. A vertex is an index into one list.
/// <para>
/// The oldest bit is tested first. A branch's condition is older than the bits that are measured
/// inside it, so this order seldom reads a bit that the run has not written.
/// </para>
/// </summary>
internal sealed class DecisionDiagram
{
    /// <summary>A signal with more nodes than this is not tried.</summary>
    private const int MaxNodes = 512;

    private const int MaxSteps = 8192;

    private const int False = 0;
    private const int True = 1;

    private readonly List<Vertex> vertices = [Vertex.Terminal, Vertex.Terminal];
    private readonly Dictionary<Vertex, int> unique = [];
    private readonly Dictionary<(NodeKind Kind, int Left, int Right), int> computed = [];
    private readonly Dictionary<Node, int> gates = [];
    private int stepsLeft = MaxSteps;

    /// <summary>Returns null if the diagram takes too long, or its tree has too many leaves.</summary>
    public static DecisionTree? TreeOf(Signal signal, int maxLeaves)
    {
        if (signal.PendingNodes(MaxNodes) is not { } nodes)
            return null;

        DecisionDiagram diagram = new();
        foreach (var node in nodes)
        {
            var left = diagram.VertexOf(node.Left);
            var right = diagram.VertexOf(node.Right);
            diagram.gates[node] = diagram.Combine(node.Kind, left, right);
        }

        var root = diagram.VertexOf(signal);
        if (diagram.stepsLeft < 0 || diagram.vertices[root].Leaves > maxLeaves)
            return null;
        return diagram.Unfold(root);
    }

    /// <summary>The result, if it needs no look at any bit. The operands are in order.</summary>
    private static int? Shortcut(NodeKind kind, int lower, int higher) =>
        kind switch
        {
            NodeKind.And when lower == False => False,
            NodeKind.And when lower == True || lower == higher => higher,
            NodeKind.Xor when lower == False => higher,
            NodeKind.Xor when lower == higher => False,
            _ => null,
        };

    private int VertexOf(Signal signal)
    {
        if (signal.IsNegated)
            return Combine(NodeKind.Xor, True, VertexOf(!signal));
        if (signal.IsConstant)
            return False;
        if (signal.Node.IsPending)
            return gates[signal.Node];
        return Test(signal.Node, True, False);
    }

    /// <summary>Bryant's apply. Once the steps have run out, what it returns means nothing.</summary>
    private int Combine(NodeKind kind, int left, int right)
    {
        if (left > right)
            return Combine(kind, right, left);
        if (Shortcut(kind, left, right) is { } trivial)
            return trivial;
        if (computed.TryGetValue((kind, left, right), out var known))
            return known;

        stepsLeft--;
        if (stepsLeft < 0)
            return False;

        var result = Expand(kind, left, right);
        computed[(kind, left, right)] = result;
        return result;
    }

    /// <summary>Shannon expansion, on the oldest bit that either operand tests.</summary>
    private int Expand(NodeKind kind, int left, int right)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Expand(kind, left, right));

        var input = vertices[left].Input;
        if (vertices[right].Order < vertices[left].Order)
            input = vertices[right].Input;

        var (leftIfSet, leftIfClear) = Cofactors(left, input!);
        var (rightIfSet, rightIfClear) = Cofactors(right, input!);
        var whenSet = Combine(kind, leftIfSet, rightIfSet);
        var whenClear = Combine(kind, leftIfClear, rightIfClear);
        return Test(input!, whenSet, whenClear);
    }

    private (int WhenSet, int WhenClear) Cofactors(int index, Node input)
    {
        var vertex = vertices[index];
        if (vertex.Input != input)
            return (index, index);
        return (vertex.WhenSet, vertex.WhenClear);
    }

    private int Test(Node input, int whenSet, int whenClear)
    {
        if (whenSet == whenClear)
            return whenSet;

        var leaves = (long)vertices[whenSet].Leaves + vertices[whenClear].Leaves;
        Vertex vertex = new(input, whenSet, whenClear, int.CreateSaturating(leaves));
        if (unique.TryAdd(vertex, vertices.Count))
            vertices.Add(vertex);
        return unique[vertex];
    }

    private DecisionTree Unfold(int index)
    {
        var vertex = vertices[index];
        if (vertex.Input is null)
            return new DecisionLeaf(index == True);
        return new DecisionTest(vertex.Input.Bit!, Unfold(vertex.WhenSet), Unfold(vertex.WhenClear));
    }

    /// <param name="Input">Null for the two constants.</param>
    /// <param name="Leaves">How many leaves it has when it is unfolded into a tree.</param>
    private sealed record Vertex(Node? Input, int WhenSet, int WhenClear, int Leaves)
    {
        public static readonly Vertex Terminal = new(null, False, False, Leaves: 1);

        public int Order => Input?.Id ?? int.MaxValue;
    }
}
