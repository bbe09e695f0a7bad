using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Runtime.Denotation.Domains;

/// <summary>
/// ⟦A⟧, the denotation of a type, as the list of its summands. An inductive type has infinitely
/// many, so they are listed only up to a size.
/// </summary>
internal sealed class TypeMeaning
{
    private readonly int maxSize;

    /// <summary>How often each inductive type was unfolded on the way to this part of the type.</summary>
    private readonly ImmutableDictionary<QplType, int> unfoldings;

    private TypeMeaning(int maxSize, ImmutableDictionary<QplType, int> unfoldings)
    {
        this.maxSize = maxSize;
        this.unfoldings = unfoldings;
    }

    /// <summary>
    /// Lazily lists the summands in which no inductive type nests more than
    /// <paramref name="maxSize"/> of its recursive constructors.
    /// </summary>
    public static IEnumerable<Summand> Summands(QplType type, int maxSize) =>
        new TypeMeaning(maxSize, []).Enumerate(type);

    private IEnumerable<Summand> Enumerate(QplType type)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Enumerate, type);

        return type switch
        {
            UnitType => [Summand.Unit],
            QubitType => [Summand.Qubit],
            RealType => EnumerateWholeReals(),
            MuType when type == QplType.Nat => EnumerateNumerals(),
            SumType sum => EnumerateSum(sum),
            ProductType product => EnumerateProduct(product),
            InductiveType inductive => EnumerateInductive(inductive),
            _ => throw new UnreachableException(),
        };
    }

    private IEnumerable<Summand> EnumerateNumerals() =>
        Enumerable.Range(0, maxSize + 1).Select(number => Summand.Numeral(number));

    /// <summary>The reals cannot be listed, so the whole numbers among them serve as samples.</summary>
    private IEnumerable<Summand> EnumerateWholeReals() =>
        Enumerable.Range(0, maxSize + 1).Select(number => Summand.Real(number));

    private IEnumerable<Summand> EnumerateSum(SumType sum)
    {
        var lefts = Enumerate(sum.Left).Select(content => Summand.Inject(Side.Left, content));
        var rights = Enumerate(sum.Right).Select(content => Summand.Inject(Side.Right, content));
        return lefts.Concat(rights);
    }

    private IEnumerable<Summand> EnumerateProduct(ProductType product) =>
        from first in Enumerate(product.First)
        from second in Enumerate(product.Second)
        select Summand.Pair(first, second);

    /// <summary>
    /// An inductive type is the limit of the chain 0 → T(0) → T(T(0)) → …, where T is its
    /// unfolding. This lists the member of the chain that applies T <c>maxSize + 1</c> times.
    /// </summary>
    private IEnumerable<Summand> EnumerateInductive(InductiveType type)
    {
        var timesUnfolded = unfoldings.GetValueOrDefault(type);
        if (timesUnfolded > maxSize)
            return [];

        TypeMeaning inside = new(maxSize, unfoldings.SetItem(type, timesUnfolded + 1));
        return inside.Enumerate(type.Unfold());
    }
}
