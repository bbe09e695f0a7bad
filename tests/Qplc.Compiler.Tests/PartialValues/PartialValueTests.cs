using Qplc.Compiler.Circuits;
using Qplc.Compiler.PartialValues;
using static Qplc.Compiler.Tests.PartialValues.Values;

namespace Qplc.Compiler.Tests.PartialValues;

public class PartialValueTests
{
    private readonly NameSupply names = new();

    [Fact]
    public void AWireThatBothSidesUseIsListedOnce()
    {
        PartialSum sum = new(
            names.NewFlag("c").IsSet,
            ListOf(Qubit(4), Qubit(2)),
            ListOf(Qubit(2), Qubit(7))
        );
        Assert.Equal([4, 2, 7], sum.Wires().Select(wire => wire.Id));
    }

    [Fact]
    public void OtherWiresGiveTheSameHashButAnotherValue()
    {
        var list = ListOf(Qubit(0), Qubit(1));
        var renamed = list.RenameWires(new Dictionary<Wire, Wire> { [new(1)] = new(5) });

        Assert.Equal(list.Summary, renamed.Summary);
        Assert.False(PartialValue.AreIdentical(list, renamed));
        Assert.True(PartialValue.AreIdentical(ListOf(Qubit(0), Qubit(5)), renamed));
    }

    [Fact]
    public void ExtentAddsOverAPairAndIsTheLargerOverASum()
    {
        var list = ListOf(Qubit(0), Qubit(1));
        Assert.Equal(7, new PartialPair(list, Nat(5)).Summary.Extent);
        Assert.Equal(5, new PartialSum(names.NewFlag("c").IsSet, list, Nat(5)).Summary.Extent);
    }

    [Fact]
    public void TheSizeOfRepeatedCopiesSaturates()
    {
        PartialValue value = Nat(1);
        for (var i = 0; i < 100; i++)
            value = new PartialPair(value, value);

        Assert.Equal(int.MaxValue, value.Summary.Nodes);
        Assert.InRange(value.Summary.Extent, int.MaxValue, long.MaxValue);
    }

    [Fact]
    public void ComparisonsOfANumberAgreeWithArithmetic()
    {
        PartialNat number = new(new Number(names.NewCounter("n", 4), 3), new Interval(3, 7));
        for (var counter = 0; counter <= 4; counter++)
        {
            for (var other = 0; other < 10; other++)
            {
                Assert.Equal(counter + 3 >= other, Holds(number.AtLeast(other), counter));
                Assert.Equal(counter + 3 == other, Holds(number.Exactly(other), counter));
            }
        }
    }
}
