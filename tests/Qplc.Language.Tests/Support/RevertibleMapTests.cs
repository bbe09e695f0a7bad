using Qplc.Language.Support;

namespace Qplc.Language.Tests.Support;

public class RevertibleMapTests
{
    private readonly RevertibleMap<int, string> map = new() { [1] = "one", [2] = "two" };

    [Fact]
    public void ReturnsABranchsChangesAndUndoesThem()
    {
        var changes = map.RunAndRevert(() =>
        {
            map[1] = "uno";
            map[1] = "eins";
            map[2] = null;
            map[3] = "three";
        });

        Assert.Equal(new("one", "eins"), changes[1]);
        Assert.Equal(new("two", null), changes[2]);
        Assert.Equal(new(null, "three"), changes[3]);
        Assert.Equal(["one", "two"], map.Entries.Values.Order());
    }

    [Fact]
    public void AnInnerBranchIsNoChangeOfTheOuterOne() =>
        Assert.Empty(map.RunAndRevert(() => map.RunAndRevert(() => map[1] = "uno")));

    [Fact]
    public void UndoesABranchThatThrows()
    {
        Assert.Throws<InvalidOperationException>(() => map.RunAndRevert(SetAndThrow));
        Assert.Equal("one", map[1]);

        void SetAndThrow()
        {
            map[1] = "uno";
            throw new InvalidOperationException();
        }
    }
}
