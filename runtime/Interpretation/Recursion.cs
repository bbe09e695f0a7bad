using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation;

/// <summary>Where an inductive type occurs in its own unfolding: all that is needed to tell a value's size.</summary>
internal abstract class Recursion
{
    private static readonly Recursion Nowhere = new None();

    public static Recursion Of(InductiveType self)
    {
        Dictionary<QplType, Container> containers = [];
        bool Mentions(QplType type) => type == self || type.Parts().Any(Mentions);

        Recursion Alternatives(QplType type, int count) =>
            !Mentions(type) ? Nowhere
            : count > 1 && type is SumType sum
                ? new Sum(
                    Alternatives(sum.Left, self is DataType ? 1 : count),
                    Alternatives(sum.Right, count - 1)
                )
            : new Constructor(Within(type));

        Recursion Within(QplType type) =>
            type switch
            {
                _ when type == self => new Self(),
                SumType sum when Mentions(type) => new Sum(Within(sum.Left), Within(sum.Right)),
                ProductType pair when Mentions(type) => new Product(Within(pair.First), Within(pair.Second)),
                InductiveType inner when Mentions(type) => Enter(inner),
                _ => Nowhere,
            };

        Container Enter(InductiveType inner)
        {
            if (!containers.TryGetValue(inner, out var container))
            {
                containers[inner] = container = new();
                container.Content = Within(inner.Unfold());
            }

            return container;
        }

        return Alternatives(
            self.Unfold(),
            self is DataType data ? data.Declaration.Constructors.Length : int.MaxValue
        );
    }

    internal sealed class None : Recursion;

    internal sealed class Self : Recursion;

    /// <summary>A recursive constructor, which adds one to the size.</summary>
    internal sealed class Constructor(Recursion fields) : Recursion
    {
        public Recursion Fields { get; } = fields;
    }

    internal sealed class Sum(Recursion left, Recursion right) : Recursion
    {
        public Recursion Left { get; } = left;

        public Recursion Right { get; } = right;
    }

    internal sealed class Product(Recursion first, Recursion second) : Recursion
    {
        public Recursion First { get; } = first;

        public Recursion Second { get; } = second;
    }

    /// <summary>Another inductive type that holds this one, such as a rose tree's list. Its content may lead back to it.</summary>
    internal sealed class Container : Recursion
    {
        public Recursion Content { get; set; } = Nowhere;
    }
}
