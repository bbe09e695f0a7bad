namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>A signal as nested tests of single bits. No path tests a bit twice.</summary>
internal abstract record DecisionTree
{
    /// <summary>A signal with more nodes than this is not tried.</summary>
    private const int MaxNodes = 128;

    /// <summary>
    /// Finds the tree by Shannon expansion, or returns null if it would have too many leaves.
    /// </summary>
    public static DecisionTree? Of(Signal signal, int maxLeaves)
    {
        if (signal.PendingNodes(MaxNodes) is not { } nodes)
            return null;
        return new Expansion(signal, nodes, maxLeaves).Expand([]);
    }

    /// <summary>For each leaf with this value, the bits that lead to it. No run has two.</summary>
    public IEnumerable<ImmutableDictionary<Register, bool>> PathsTo(bool value)
    {
        if (this is DecisionTest test)
        {
            var whenSet = test.WhenSet.PathsTo(value).Select(path => path.Add(test.Bit, true));
            var whenClear = test.WhenClear.PathsTo(value).Select(path => path.Add(test.Bit, false));
            return whenSet.Concat(whenClear);
        }

        if (this == new DecisionLeaf(value))
            return [ImmutableDictionary<Register, bool>.Empty];
        return [];
    }

    /// <param name="nodes">The pending nodes of the signal, operands first.</param>
    private sealed class Expansion(Signal signal, List<Node> nodes, int leavesLeft)
    {
        /// <param name="known">The nodes whose values follow from the tests made so far.</param>
        public DecisionTree? Expand(Dictionary<Node, bool> known)
        {
            Propagate(known);
            if (ValueOf(signal, known) is { } value)
            {
                leavesLeft--;
                if (leavesLeft < 0)
                    return null;
                return new DecisionLeaf(value);
            }

            var input = OldestUndecidedInput(known);
            if (Expand(new(known) { [input] = true }) is not { } whenSet)
                return null;
            if (Expand(new(known) { [input] = false }) is not { } whenClear)
                return null;
            if (whenSet == whenClear)
                return whenSet;
            return new DecisionTest(input.Bit!, whenSet, whenClear);
        }

        private static bool? ValueOf(Signal operand, Dictionary<Node, bool> known)
        {
            if (operand.IsConstant)
                return operand.IsNegated;
            if (known.TryGetValue(operand.Node, out var value))
                return value != operand.IsNegated;
            return null;
        }

        private void Propagate(Dictionary<Node, bool> known)
        {
            foreach (var node in nodes)
            {
                // On nullable Booleans, these operators are those of three-valued logic.
                var left = ValueOf(node.Left, known);
                var right = ValueOf(node.Right, known);
                var value = node.Kind == NodeKind.And ? left & right : left ^ right;
                if (value is not null)
                    known[node] = value.Value;
            }
        }

        /// <summary>
        /// A branch's condition is older than the bits that are measured inside it. So testing the
        /// oldest first seldom reads a bit that the run has not written.
        /// </summary>
        private Node OldestUndecidedInput(Dictionary<Node, bool> known)
        {
            HashSet<Node> relevant = [signal.Node];
            for (var i = nodes.Count - 1; i >= 0; i--)
            {
                if (relevant.Contains(nodes[i]) && !known.ContainsKey(nodes[i]))
                    relevant.UnionWith([nodes[i].Left.Node, nodes[i].Right.Node]);
            }

            var undecided = relevant.Where(node => !node.IsPending && !known.ContainsKey(node));
            return undecided.MinBy(node => node.Id)!;
        }
    }
}

internal sealed record DecisionLeaf(bool Value) : DecisionTree;

internal sealed record DecisionTest(Register Bit, DecisionTree WhenSet, DecisionTree WhenClear)
    : DecisionTree;
