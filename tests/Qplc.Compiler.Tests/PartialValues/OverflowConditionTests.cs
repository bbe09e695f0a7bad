using Qplc.Compiler.Circuits;
using Qplc.Compiler.PartialValues;
using static Qplc.Compiler.Tests.PartialValues.Values;

namespace Qplc.Compiler.Tests.PartialValues;

public class OverflowConditionTests
{
    /// <summary>The list is the first 0 to 3 items of [1, 7, 1].</summary>
    [Theory]
    [InlineData(3, 7, new int[0])]
    [InlineData(2, 7, new[] { 3 })]
    [InlineData(3, 6, new[] { 2, 3 })]
    [InlineData(0, 7, new[] { 1, 2, 3 })]
    public void AListOverflowsByItsLengthOrByAnItemThatIsPresent(int maxLength, int maxItem, int[] expected)
    {
        PartialNat length = new(new Number(new NameSupply().NewCounter("n", 3), 0), new Interval(0, 3));
        PartialValue[] slots = [Nat(1), Nat(7), Nat(1)];
        PartialSlots list = new(ListType, length, slots);
        var room = new ListStorage(
            ListType,
            Range(0, maxLength),
            [.. Enumerable.Repeat(Range(0, maxItem), maxLength)]
        );

        var overflows = OverflowCondition.Of(list, room, PathCondition.None);
        Assert.Equal(expected, Enumerable.Range(0, 4).Where(count => Holds(overflows, count)));
    }
}
