using Qplc.Compiler.Circuits;
using Qplc.Compiler.PartialValues;
using static Qplc.Compiler.Tests.PartialValues.Values;

namespace Qplc.Compiler.Tests.PartialValues;

public class StorageLayoutTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 1)]
    [InlineData(4, 15)]
    public void ATreeHasAWireAndATagForEachNode(int height, int nodes)
    {
        var tree = Tree(height);
        Assert.Equal(nodes, tree.WireCount);
        Assert.Equal(Enumerable.Repeat(CellType.Tag, nodes), tree.CellTypes());
        Assert.Equal(height, LayoutSizes.Of(tree)[new Position("", TreeType)]);
    }

    [Fact]
    public void AListHasItsLengthAndThenTheCellsOfEachSlot()
    {
        ListStorage list = new(ListType, Range(1, 2), [Range(10, 15), Range(10, 15)]);
        Assert.Equal([1, 5, 5], list.CellTypes().Select(type => type.Max));
    }

    [Fact]
    public void AListHasItsHeadInTheFirstSlot()
    {
        ListStorage list = new(ListType, Range(2, 2), [StorageLayout.Qubit, StorageLayout.Qubit]);
        var value = list.ValueIn([new Wire(0), new Wire(1)], []);
        Assert.True(PartialValue.AreIdentical(ListOf(Qubit(0), Qubit(1)), value));
    }

    [Fact]
    public void EachInductivePartHasASizeOfItsOwn()
    {
        var list = new ListStorage(ListType, Range(0, 2), [Range(0, 4), Range(0, 9)]);
        PairStorage layout = new(Range(0, 3), new SumStorage(null, list));
        Dictionary<Position, long> expected = new()
        {
            [new("1", InternedType.Nat)] = 3,
            [new("2R", ListType)] = 2,
            [new("2R", InternedType.Nat)] = 9,
        };
        Assert.Equal(expected, LayoutSizes.Of(layout));
    }
}
