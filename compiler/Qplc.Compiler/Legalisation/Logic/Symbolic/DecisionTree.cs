namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>A signal as nested tests of single bits. No path tests a bit twice.</summary>
internal abstract record DecisionTree
{
    /// <summary>Enough for any function of seven bits.</summary>
    private const int MaxLeaves = 128;

    /// <summary>Returns null if the tree would be too large.</summary>
    public static DecisionTree? Of(Signal signal) => DecisionDiagram.TreeOf(signal, MaxLeaves);

    /// <summary>The bits that it tests. Some may repeat.</summary>
    public IEnumerable<Register> Bits()
    {
        if (this is not DecisionTest test)
            return [];
        return [test.Bit, .. test.WhenSet.Bits(), .. test.WhenClear.Bits()];
    }

    /// <summary>The tree for the runs on which a bit has this value.</summary>
    public DecisionTree Given(Register bit, bool isSet)
    {
        if (this is not DecisionTest test)
            return this;
        if (test.Bit == bit)
            return isSet ? test.WhenSet : test.WhenClear;

        var whenSet = test.WhenSet.Given(bit, isSet);
        var whenClear = test.WhenClear.Given(bit, isSet);
        if (whenSet == whenClear)
            return whenSet;
        return new DecisionTest(test.Bit, whenSet, whenClear);
    }

    /// <summary>For each leaf with this value, the bits that lead to it. No run has two.</summary>
    public IEnumerable<ImmutableDictionary<Register, bool>> PathsTo(bool value)
    {
        if (this is DecisionTest test)
        {
            var whenSet = test.WhenSet.PathsTo(value).Select(path => path.Add(test.Bit, true));
            var whenClear = test.WhenClear.PathsTo(value).Select(path => path.Add(test.Bit, false));
            return whenSet.Concat(whenClear);
        }

        if (this == new DecisionLeaf(value))
            return [ImmutableDictionary<Register, bool>.Empty];
        return [];
    }
}

internal sealed record DecisionLeaf(bool Value) : DecisionTree;

internal sealed record DecisionTest(Register Bit, DecisionTree WhenSet, DecisionTree WhenClear)
    : DecisionTree;
