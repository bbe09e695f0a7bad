using Qplc.Compiler.Circuits;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using static Qplc.Compiler.Tests.PartialValues.Values;

namespace Qplc.Compiler.Tests.Specialisation.Joins;

public class ValueJoinTests
{
    private readonly SpecialisationContext context = new(new(), new());
    private readonly Condition condition;
    private readonly SymbolicState then;
    private readonly SymbolicState otherwise;
    private readonly ValueJoin join;

    public ValueJoinTests()
    {
        condition = context.Names.NewFlag("c").IsSet;
        then = new SymbolicState().Fork(condition);
        otherwise = new SymbolicState().Fork(!condition);
        join = new ValueJoin(context, condition, then, otherwise);
    }

    [Fact]
    public void OppositeBitsJoinToTheConditionForFree()
    {
        var tt = PartialSum.Of(isRight: true, PartialValue.Unit);
        var ff = PartialSum.Of(isRight: false, PartialValue.Unit);

        Assert.Equal(condition, ((PartialSum)join.Join(tt, ff, "b")).IsRight);
        Assert.Equal(!condition, ((PartialSum)join.Join(ff, tt, "b")).IsRight);
        Assert.Empty(then.Operations.Concat(otherwise.Operations));
    }

    [Fact]
    public void EachArmWritesItsNumberLessTheMinimum()
    {
        var joined = (PartialNat)join.Join(Nat(10), Nat(7), "n");
        var counter = joined.Value.Counter!;

        Assert.Equal(new Interval(7, 10), joined.Range);
        Assert.Equal(7, joined.Value.Offset);
        Assert.Equal([new Assign(counter, new Number(null, 3))], then.Operations);
        Assert.Equal([new Assign(counter, new Number(null, 0))], otherwise.Operations);
    }

    [Fact]
    public void TheShorterListAllocatesItsVacantSlots()
    {
        var wires = context.NewWires(3);
        var qubits = Array.ConvertAll(wires, wire => new PartialQubit(wire));
        var joined = join.Join(ListOf(qubits), ListOf(qubits[0]), "l").Wires();

        Assert.Equal(wires[0], joined[0]);
        Assert.Empty(then.Operations.OfType<Allocate>());
        Assert.Equal(joined.Skip(1), otherwise.Operations.OfType<Allocate>().Single().Wires);
    }
}
