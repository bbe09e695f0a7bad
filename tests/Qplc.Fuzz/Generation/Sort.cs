namespace Qplc.Fuzz.Generation;

/// <summary>One way to make or match a value. <paramref name="Format"/> has a <c>{n}</c> for each field.</summary>
internal sealed record Constructor(string Format, params ImmutableArray<Sort> Fields)
{
    public string Apply(IEnumerable<string> fields) => string.Format(null, Format, [.. fields]);
}

/// <summary>A type, as the generator sees it: its source text and its constructors, of which the first ends any recursion.</summary>
internal sealed class Sort
{
    public static readonly Sort Unit = new("I", "u", _ => [new("()")]);
    public static readonly Sort Qubit = new("qbit", "q", _ => []);
    public static readonly Sort Bit = new("bit", "b", _ => [new("ff"), new("tt")]);
    public static readonly Sort Nat = new("Nat", "n", self => [new("zero"), new("s({0})", self)])
    {
        IsInductive = true,
    };

    private readonly Func<Sort, ImmutableArray<Constructor>> constructors;

    private Sort(
        string text,
        string prefix,
        Func<Sort, ImmutableArray<Constructor>> constructors,
        params ImmutableArray<Sort> arguments
    ) => (Text, Prefix, this.constructors, Arguments) = (text, prefix, constructors, arguments);

    public string Text { get; }

    /// <summary>How the names of its variables start.</summary>
    public string Prefix { get; }

    public ImmutableArray<Sort> Arguments { get; }

    public bool IsInductive { get; private init; }

    /// <summary>The declaration that a program needs in order to use it.</summary>
    public string? Declaration { get; private init; }

    public ImmutableArray<Constructor> Constructors => constructors(this);

    public bool IsList => Prefix == "l";

    public bool IsTree => Prefix == "t";

    public bool IsClassical => Weight == 0;

    /// <summary>Roughly how many qubits a value holds.</summary>
    public int Weight => this == Qubit ? 1 : Arguments.Sum(argument => argument.Weight);

    public static Sort List(Sort item) =>
        new($"List({item.Text})", "l", self => [new("[]"), new("({0} :: {1})", item, self)], item)
        {
            IsInductive = true,
        };

    public static Sort Tree(Sort item) =>
        new(
            $"Tree({item.Text})",
            "t",
            self => [new("leaf"), new("node({0}, {1}, {2})", self, item, self)],
            item
        )
        {
            IsInductive = true,
            Declaration = "data Tree(A) = leaf | node(Tree(A), A, Tree(A));",
        };

    public static Sort Rose(Sort item) =>
        new($"Rose({item.Text})", "r", self => [new("rose({0}, {1})", item, List(self))], item)
        {
            IsInductive = true,
            Declaration = "data Rose(A) = rose(A, List(Rose(A)));",
        };

    /// <summary>An inductive type that is neither a number nor a list: it has two recursive constructors and a field at its end.</summary>
    public static Sort Chain(Sort item) =>
        new(
            $"Chain({item.Text})",
            "c",
            self => [new("last({0})", Bit), new("link({0}, {1})", self, item), new("gap({0})", self)],
            item
        )
        {
            IsInductive = true,
            Declaration = "data Chain(A) = last(bit) | link(Chain(A), A) | gap(Chain(A));",
        };

    public static Sort Sum(Sort left, Sort right) =>
        new(
            $"({left.Text} + {right.Text})",
            "e",
            _ => [new("(left {0})", left), new("(right {0})", right)],
            left,
            right
        );

    public static Sort Pair(Sort first, Sort second) =>
        new($"({first.Text} * {second.Text})", "p", _ => [new("({0}, {1})", first, second)], first, second);

    public bool Is(Sort other) => Text == other.Text;

    public bool Contains(Sort part) => Is(part) || Arguments.Any(argument => argument.Contains(part));

    public IEnumerable<Feature> Features()
    {
        if (IsTree)
            yield return Feature.Tree;
        if (Prefix == "r" || (IsInductive && Arguments.Any(argument => argument.IsInductive)))
            yield return Feature.NestedInductiveType;
        if (Prefix == "e" && !IsClassical)
            yield return Feature.SumWithQubits;
    }
}
