using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Runtime.Denotation;

/// <summary>⟦A⟧, as the list of its summands.</summary>
internal static class TypeMeaning
{
    /// <summary>Those in which no inductive type nests more than <paramref name="size"/> of its recursive constructors.</summary>
    public static IEnumerable<Summand> Summands(QplType type, int size) => Summands(type, size, []);

    private static IEnumerable<Summand> Summands(
        QplType type,
        int size,
        ImmutableDictionary<QplType, int> unfolded
    )
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Summands(type, size, unfolded));
        return type switch
        {
            UnitType => [Summand.Unit],
            QubitType => [Summand.Qubit],
            MuType when type == QplType.Nat => Enumerable
                .Range(0, size + 1)
                .Select(number => Summand.Numeral(number)),
            SumType sum => Summands(sum.Left, size, unfolded)
                .Select(left => Summand.Inject(Side.Left, left))
                .Concat(
                    Summands(sum.Right, size, unfolded).Select(right => Summand.Inject(Side.Right, right))
                ),
            ProductType product => from first in Summands(product.First, size, unfolded)
            from second in Summands(product.Second, size, unfolded)
            select Summand.Pair(first, second),

            // The initial algebra is the limit of the chain 0 → T0 → T²0 → …, and this is its member size + 1.
            InductiveType inductive when unfolded.GetValueOrDefault(type) is var times => times > size
                ? []
                : Summands(inductive.Unfold(), size, unfolded.SetItem(type, times + 1)),
            _ => throw new UnreachableException(),
        };
    }
}
