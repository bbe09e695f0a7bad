namespace Qplc.Compiler.Recursion.Strategies;

/// <summary>The recursion strategies, in the order in which they are tried.</summary>
internal static class RecursionStrategyTable
{
    /// <summary>
    /// The exact ones come first. The last applies to every group and never gives up.
    /// </summary>
    public static readonly ImmutableArray<IRecursionStrategy> InOrder =
    [
        new PlainUnfolding(),
        new UnfoldingWithTailLoops(),
        new UnfoldingWithoutMerging(),
        new BoundedUnfolding(),
    ];
}
