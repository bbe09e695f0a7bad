using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using static Qplc.Compiler.Tests.PartialValues.Values;

namespace Qplc.Compiler.Tests.Specialisation.Joins;

public class LayoutJoinTests
{
    private readonly LayoutJoin join = new(new(new(), new()), PathCondition.None);

    [Fact]
    public void NumbersJoinToTheirHull() =>
        Assert.Equal(Range(2, 7), join.Join(Range(2, 4), PartialNat.Of(7)));

    [Fact]
    public void TheSidesOfASumShareWires()
    {
        var left = PartialSum.Of(isRight: false, Qubit(0));
        var right = PartialSum.Of(isRight: true, new PartialPair(Qubit(1), Qubit(2)));
        var layout = join.Join(join.LayoutOf(left), right);

        Assert.Equal(2, layout.WireCount);
        Assert.Equal([CellType.Tag], layout.CellTypes());
    }

    [Fact]
    public void OnlyTheChangedPartOfAnInvariantPairIsStored()
    {
        InvariantStorage old = new(new PartialPair(Qubit(0), PartialNat.Of(0)));
        var layout = join.Join(old, new PartialPair(Qubit(0), PartialNat.Of(1)));

        Assert.Equal(0, layout.WireCount);
        Assert.Equal([CellType.Counter(1)], layout.CellTypes());
    }

    [Fact]
    public void TheJoinIsAnUpperBoundInEitherOrder()
    {
        PartialValue[] lists =
        [
            ListOf(),
            ListOf(Nat(3)),
            ListOf(Nat(1), Nat(9)),
            ListOf(Nat(5), Nat(0), Nat(2)),
        ];
        foreach (var a in lists)
        {
            foreach (var b in lists)
            {
                var joined = join.Join(join.LayoutOf(a), b);
                Assert.Equal(joined, join.Join(join.LayoutOf(b), a));
                Assert.Equal(joined, join.Join(joined, a));
                Assert.Equal(joined, join.Join(joined, b));
            }
        }
    }
}
