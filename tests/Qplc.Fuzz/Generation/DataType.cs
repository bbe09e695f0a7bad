using System.Diagnostics;

namespace Qplc.Fuzz.Generation;

/// <summary>A QPL type, as the generator sees it. Two with the same source text are equal.</summary>
internal sealed record DataType
{
    public static readonly DataType Unit = new(TypeFamily.Unit, "I");
    public static readonly DataType Qubit = new(TypeFamily.Qubit, "qbit");
    public static readonly DataType Bit = new(TypeFamily.Bit, "bit");
    public static readonly DataType Nat = new(TypeFamily.Nat, "Nat");

    private DataType(TypeFamily family, string text, params ImmutableArray<DataType> arguments)
    {
        Family = family;
        Text = text;
        Arguments = arguments;
    }

    public TypeFamily Family { get; }

    public string Text { get; }

    public ImmutableArray<DataType> Arguments { get; }

    /// <summary>What a list, a tree or a chain holds.</summary>
    public DataType Item => Arguments[0];

    public bool IsList => Family == TypeFamily.List;

    public bool IsTree => Family == TypeFamily.Tree;

    public bool IsInductive =>
        Family is TypeFamily.Nat or TypeFamily.List or TypeFamily.Tree or TypeFamily.Rose or TypeFamily.Chain;

    public bool IsClassical => QubitCount == 0;

    /// <summary>Roughly how many qubits a value holds. An inductive one counts as a single item.</summary>
    public int QubitCount
    {
        get
        {
            if (Family == TypeFamily.Qubit)
                return 1;
            return Arguments.Sum(argument => argument.QubitCount);
        }
    }

    /// <summary>How the names of its variables start.</summary>
    public string NamePrefix =>
        Family switch
        {
            TypeFamily.Unit => "u",
            TypeFamily.Qubit => "q",
            TypeFamily.Bit => "b",
            TypeFamily.Nat => "n",
            TypeFamily.Pair => "p",
            TypeFamily.Sum => "e",
            TypeFamily.List => "l",
            TypeFamily.Tree => "t",
            TypeFamily.Rose => "r",
            TypeFamily.Chain => "c",
            _ => throw new UnreachableException(),
        };

    /// <summary>The declaration that a program needs in order to use it. Null for a built-in type.</summary>
    public string? Declaration =>
        Family switch
        {
            TypeFamily.Tree => "data Tree(A) = leaf | node(Tree(A), A, Tree(A));",
            TypeFamily.Rose => "data Rose(A) = rose(A, List(Rose(A)));",
            TypeFamily.Chain => "data Chain(A) = last(bit) | link(Chain(A), A) | gap(Chain(A));",
            _ => null,
        };

    /// <summary>The first constructor is the one that ends a recursion.</summary>
    public ImmutableArray<Constructor> Constructors =>
        Family switch
        {
            TypeFamily.Unit => [new("()")],
            TypeFamily.Qubit => [],
            TypeFamily.Bit => [new("ff"), new("tt")],
            TypeFamily.Nat => [new("zero"), new("s({0})", this)],
            TypeFamily.Pair => [new("({0}, {1})", Arguments)],
            TypeFamily.Sum => SumConstructors(Arguments[0], Arguments[1]),
            TypeFamily.List => [new("[]"), new("({0} :: {1})", Item, this)],
            TypeFamily.Tree => [new("leaf"), new("node({0}, {1}, {2})", this, Item, this)],
            TypeFamily.Rose => [new("rose({0}, {1})", Item, List(this))],
            TypeFamily.Chain => ChainConstructors(),
            _ => throw new UnreachableException(),
        };

    public static DataType Pair(DataType first, DataType second) =>
        new(TypeFamily.Pair, $"({first.Text} * {second.Text})", first, second);

    public static DataType Sum(DataType left, DataType right) =>
        new(TypeFamily.Sum, $"({left.Text} + {right.Text})", left, right);

    public static DataType List(DataType item) => new(TypeFamily.List, $"List({item.Text})", item);

    public static DataType Tree(DataType item) => new(TypeFamily.Tree, $"Tree({item.Text})", item);

    public static DataType Rose(DataType item) => new(TypeFamily.Rose, $"Rose({item.Text})", item);

    public static DataType Chain(DataType item) => new(TypeFamily.Chain, $"Chain({item.Text})", item);

    public bool Contains(DataType part)
    {
        if (this == part)
            return true;
        return Arguments.Any(argument => argument.Contains(part));
    }

    /// <summary>The features that a program has by using this type, apart from its arguments.</summary>
    public IEnumerable<Feature> Features()
    {
        if (IsTree)
            yield return Feature.Tree;

        var holdsInductive = Arguments.Any(argument => argument.IsInductive);
        if (Family == TypeFamily.Rose || (IsInductive && holdsInductive))
            yield return Feature.NestedInductiveType;
        if (Family == TypeFamily.Sum && !IsClassical)
            yield return Feature.SumWithQubits;
    }

    public bool Equals(DataType? other) => Text == other?.Text;

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Text;

    private static ImmutableArray<Constructor> SumConstructors(DataType left, DataType right) =>
        [new("(left {0})", left), new("(right {0})", right)];

    private ImmutableArray<Constructor> ChainConstructors() =>
        [new("last({0})", Bit), new("link({0}, {1})", this, Item), new("gap({0})", this)];
}
