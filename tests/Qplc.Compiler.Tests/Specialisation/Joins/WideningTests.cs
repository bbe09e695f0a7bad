using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using static Qplc.Compiler.Tests.PartialValues.Values;

namespace Qplc.Compiler.Tests.Specialisation.Joins;

public class WideningTests
{
    [Fact]
    public void AFallingMinimumGoesToZero() =>
        Assert.Equal(Range(0, 5), Widen(Range(4, 5), Range(3, 5), limit: null));

    [Fact]
    public void AGrowingNumberGoesToItsLimit() =>
        Assert.Equal(Range(1, 8), Widen(Range(1, 2), Range(1, 3), new(8, IsGrowing: true)));

    [Fact]
    public void AnyOtherNumberIsOnlyCutOff()
    {
        SizeLimit limit = new(8, IsGrowing: false);
        Assert.Equal(Range(1, 3), Widen(Range(1, 2), Range(1, 3), limit));
        Assert.Equal(Range(1, 8), Widen(Range(1, 2), Range(1, 20), limit));
    }

    [Fact]
    public void AGrowingListGetsASlotForEachItem()
    {
        var old = new ListStorage(ListType, Range(0, 0), []);
        var joined = new ListStorage(ListType, Range(0, 1), [StorageLayout.Qubit]);
        Assert.Equal(8, Widen(old, joined, new(8, IsGrowing: true)).WireCount);
    }

    [Fact]
    public void ATreeIsCutOffAtItsHeight() =>
        Assert.Equal(Tree(height: 2), Widen(Tree(height: 1), Tree(height: 4), new(2, IsGrowing: true)));

    private static StorageLayout Widen(StorageLayout old, StorageLayout joined, SizeLimit? limit) =>
        new Widening(new(new(), new()), _ => limit).Widen(old, joined);
}
