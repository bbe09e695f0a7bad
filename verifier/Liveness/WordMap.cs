namespace Qplc.Verifier.Liveness;

/// <summary>
/// A persistent map from natural numbers to 64-bit words, in which nearly every word is zero. Its
/// trie's shape depends only on its contents, and a changed copy shares all but one path. So to
/// compare or combine related maps costs only as much as their difference.
/// </summary>
/// <remarks>
/// Keys are laid out as in a Braun tree. A node holds key 0, and key k lies in its odd or its even
/// child, as key (k - 1) / 2. A subtree that holds only zeros is null.
/// </remarks>
internal readonly struct WordMap : IEquatable<WordMap>
{
    private readonly Node? root;

    private WordMap(Node? root) => this.root = root;

    public long this[int key]
    {
        get
        {
            var node = root;
            while (node is not null && key > 0)
            {
                node = IsOdd(key) ? node.Odd : node.Even;
                key = KeyInChild(key);
            }

            return node?.Word ?? 0;
        }
    }

    public WordMap With(int key, long word)
    {
        if (this[key] == word)
            return this;
        return new WordMap(With(root, key, word));
    }

    /// <summary>The bitwise or of the two words of each key.</summary>
    public WordMap Or(WordMap other) => new(Or(root, other.root));

    /// <summary>Visits each key whose word has bits that the other's lacks, with those bits.</summary>
    public void VisitDifference(WordMap other, Action<int, long> visit) =>
        VisitDifference(root, other.root, key: 0, stride: 1, visit);

    /// <summary>A test in constant time that implies equality.</summary>
    public bool IsSameInstance(WordMap other) => root == other.root;

    public bool Equals(WordMap other) => AreEqual(root, other.root);

    public override bool Equals(object? obj) => obj is WordMap other && Equals(other);

    public override int GetHashCode() => HashOf(root);

    private static bool IsOdd(int key) => (key & 1) == 1;

    private static int KeyInChild(int key) => (key - 1) >> 1;

    private static int HashOf(Node? node) => node?.Hash ?? 0;

    private static Node? With(Node? node, int key, long newWord)
    {
        var word = node?.Word ?? 0;
        var odd = node?.Odd;
        var even = node?.Even;
        if (key == 0)
            word = newWord;
        else if (IsOdd(key))
            odd = With(odd, KeyInChild(key), newWord);
        else
            even = With(even, KeyInChild(key), newWord);

        if (word == 0 && odd is null && even is null)
            return null;
        return new Node(word, odd, even);
    }

    private static Node? Or(Node? first, Node? second)
    {
        if (first is null || second is null || first == second)
            return first ?? second;

        var word = first.Word | second.Word;
        var odd = Or(first.Odd, second.Odd);
        var even = Or(first.Even, second.Even);

        // Reusing a node keeps later comparisons cheap.
        if (first.Holds(word, odd, even))
            return first;
        if (second.Holds(word, odd, even))
            return second;
        return new Node(word, odd, even);
    }

    /// <summary>The keys under these nodes are key, key + stride, key + 2 stride, and so on.</summary>
    private static void VisitDifference(
        Node? node,
        Node? other,
        long key,
        long stride,
        Action<int, long> visit
    )
    {
        if (node is null || node == other)
            return;

        var extraBits = node.Word & ~(other?.Word ?? 0);
        if (extraBits != 0)
            visit((int)key, extraBits);
        VisitDifference(node.Odd, other?.Odd, key + stride, 2 * stride, visit);
        VisitDifference(node.Even, other?.Even, key + 2 * stride, 2 * stride, visit);
    }

    private static bool AreEqual(Node? first, Node? second)
    {
        if (first == second)
            return true;
        if (first is null || second is null)
            return false;
        if (first.Hash != second.Hash || first.Word != second.Word)
            return false;
        return AreEqual(first.Odd, second.Odd) && AreEqual(first.Even, second.Even);
    }

    private sealed class Node(long word, Node? odd, Node? even)
    {
        public long Word { get; } = word;

        public Node? Odd { get; } = odd;

        public Node? Even { get; } = even;

        public int Hash { get; } = HashCode.Combine((int)word, (int)(word >> 32), HashOf(odd), HashOf(even));

        public bool Holds(long word, Node? odd, Node? even) => Word == word && Odd == odd && Even == even;
    }
}
