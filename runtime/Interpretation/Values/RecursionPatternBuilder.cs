using System.Diagnostics;
using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation.Values;

/// <summary>Works out the <see cref="RecursionPattern"/> of an inductive type.</summary>
internal sealed class RecursionPatternBuilder
{
    private readonly InductiveType self;
    private readonly Dictionary<QplType, RecursionPattern.Container> containers = [];

    private RecursionPatternBuilder(InductiveType self) => this.self = self;

    public static RecursionPattern Build(InductiveType type)
    {
        RecursionPatternBuilder builder = new(type);
        if (type is DataType data)
            return builder.BuildConstructors(type.Unfold(), data.Declaration.Constructors.Length);

        // A mu type declares no constructors, so every alternative of its outer sums counts as one.
        return builder.BuildConstructors(type.Unfold(), maxCount: int.MaxValue);
    }

    private RecursionPattern BuildConstructors(QplType type, int maxCount)
    {
        if (!MentionsSelf(type))
            return RecursionPattern.None.Instance;
        if (maxCount <= 1 || type is not SumType sum)
            return new RecursionPattern.Constructor(BuildFields(type));

        // A data type nests its constructors to the right, so a sum on the left is only a field.
        var maxOnLeft = self is DataType ? 1 : maxCount;
        var left = BuildConstructors(sum.Left, maxOnLeft);
        var right = BuildConstructors(sum.Right, maxCount - 1);
        return new RecursionPattern.Sum(left, right);
    }

    private RecursionPattern BuildFields(QplType type)
    {
        if (type == self)
            return new RecursionPattern.Self();
        if (!MentionsSelf(type))
            return RecursionPattern.None.Instance;

        return type switch
        {
            SumType sum => BuildSum(sum),
            ProductType product => BuildProduct(product),
            InductiveType container => BuildContainer(container),
            _ => throw new UnreachableException("No other type has parts."),
        };
    }

    private RecursionPattern.Sum BuildSum(SumType sum) => new(BuildFields(sum.Left), BuildFields(sum.Right));

    private RecursionPattern.Product BuildProduct(ProductType product) =>
        new(BuildFields(product.First), BuildFields(product.Second));

    private RecursionPattern.Container BuildContainer(InductiveType type)
    {
        if (containers.TryGetValue(type, out var known))
            return known;

        // The container is recorded first, because its unfolding may mention it again.
        RecursionPattern.Container container = new();
        containers[type] = container;
        container.Content = BuildFields(type.Unfold());
        return container;
    }

    private bool MentionsSelf(QplType type) => type == self || type.Parts().Any(MentionsSelf);
}
