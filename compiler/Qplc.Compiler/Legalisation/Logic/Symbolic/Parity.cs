namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>A signal as the xor of terms, none of which is itself a pending xor.</summary>
/// <param name="Terms">The oldest first. A term that occurs twice has cancelled.</param>
internal sealed record Parity(List<Node> Terms, bool IsNegated)
{
    private static readonly Comparer<Node> ByAge = Comparer<Node>.Create((a, b) => a.Id - b.Id);

    /// <summary>Whether a bit holds each term.</summary>
    public bool IsOfBits => Terms.TrueForAll(term => !term.IsPending);

    public static Parity Of(Signal signal)
    {
        // A node is older than its users. So taking the youngest first expands each just once.
        SortedSet<Node> odd = new(ByAge);
        if (!signal.IsConstant)
            odd.Add(signal.Node);

        List<Node> terms = [];
        while (odd.Max is { } node)
        {
            odd.Remove(node);
            if (node is { Kind: NodeKind.Xor, IsPending: true })
                odd.SymmetricExceptWith([node.Left.Node, node.Right.Node]);
            else
                terms.Add(node);
        }

        // The network never negates an operand of an xor.
        terms.Reverse();
        return new(terms, signal.IsNegated);
    }
}
