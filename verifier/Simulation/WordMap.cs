namespace Qplc.Verifier.Simulation;

/// <summary>
/// An immutable map from natural numbers to words, nearly all zero. It is a trie whose shape depends only on its contents, and a
/// changed copy shares all but one path, so comparing or combining related maps costs only as much as their difference.
/// </summary>
internal readonly struct WordMap : IEquatable<WordMap>
{
    private readonly Node? root;

    private WordMap(Node? root) => this.root = root;

    public long this[int key]
    {
        get
        {
            var node = root;
            for (; node is not null && key > 0; key = (key - 1) >> 1)
                node = (key & 1) == 1 ? node.Odd : node.Even;
            return node?.Word ?? 0;
        }
    }

    public WordMap With(int key, long word) => this[key] == word ? this : new(With(root, key, word));

    /// <summary>The bitwise or of the words of each key.</summary>
    public WordMap Or(WordMap other) => new(Or(root, other.root));

    /// <summary>Visits each key whose word has bits that the other's lacks, with those bits.</summary>
    public void VisitExcess(WordMap other, Action<int, long> visit) =>
        VisitExcess(root, other.root, 0, 1, visit);

    public bool IsSharedWith(WordMap other) => root == other.root;

    public bool Equals(WordMap other) => Same(root, other.root);

    public override bool Equals(object? obj) => obj is WordMap other && Equals(other);

    public override int GetHashCode() => root?.Hash ?? 0;

    private static Node? Make(long word, Node? odd, Node? even) =>
        word == 0 && odd is null && even is null ? null : new(word, odd, even);

    private static Node? With(Node? node, int key, long word) =>
        key == 0 ? Make(word, node?.Odd, node?.Even)
        : (key & 1) == 1 ? Make(node?.Word ?? 0, With(node?.Odd, (key - 1) >> 1, word), node?.Even)
        : Make(node?.Word ?? 0, node?.Odd, With(node?.Even, (key - 1) >> 1, word));

    private static Node? Or(Node? first, Node? second)
    {
        if (first is null || second is null || first == second)
            return first ?? second;
        var (word, odd, even) = (
            first.Word | second.Word,
            Or(first.Odd, second.Odd),
            Or(first.Even, second.Even)
        );
        return first.Has(word, odd, even) ? first
            : second.Has(word, odd, even) ? second
            : new(word, odd, even);
    }

    /// <summary>The keys under these nodes are <paramref name="key"/> and then one in every <paramref name="stride"/>.</summary>
    private static void VisitExcess(Node? node, Node? other, long key, long stride, Action<int, long> visit)
    {
        if (node is null || node == other)
            return;
        if ((node.Word & ~(other?.Word ?? 0)) is not 0 and var excess)
            visit((int)key, excess);
        VisitExcess(node.Odd, other?.Odd, key + stride, 2 * stride, visit);
        VisitExcess(node.Even, other?.Even, key + 2 * stride, 2 * stride, visit);
    }

    private static bool Same(Node? first, Node? second) =>
        first == second
        || (
            first is not null
            && first.Hash == second?.Hash
            && first.Word == second.Word
            && Same(first.Odd, second.Odd)
            && Same(first.Even, second.Even)
        );

    private sealed class Node(long word, Node? odd, Node? even)
    {
        public long Word { get; } = word;

        public Node? Odd { get; } = odd;

        public Node? Even { get; } = even;

        public int Hash { get; } =
            HashCode.Combine((int)word, (int)(word >> 32), odd?.Hash ?? 0, even?.Hash ?? 0);

        public bool Has(long word, Node? odd, Node? even) => Word == word && Odd == odd && Even == even;
    }
}
