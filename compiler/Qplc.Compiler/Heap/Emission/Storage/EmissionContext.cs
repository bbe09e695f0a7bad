using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Sizing;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Heap.Emission.Storage;

/// <summary>What all the parts of one emission share: the code, the sizes, and the registers that they give.</summary>
internal sealed class EmissionContext(Capacities capacities, NameSupply names)
{
    public Capacities Capacities { get; } = capacities;

    public NameSupply Names { get; } = names;

    public Assembler Code { get; } = new(names);

    /// <summary>What a slot holds before anything is put in it.</summary>
    public static Expression ZeroOf(Register register)
    {
        if (register.IsFlag)
            return Condition.False;
        if (register.IsFloat)
            return new RealConstant(0);
        return Assembler.Constant(0);
    }

    public Register NewRegister(SlotShape slot, string hint) =>
        slot.Kind switch
        {
            SlotKind.Tag => Names.NewFlag(hint),
            SlotKind.Real => Names.NewFloat(hint),
            SlotKind.Number => Names.NewCounter(hint, Capacities.MaxNumber),
            SlotKind.Qubit => Names.NewCounter(hint, Capacities.Qubits - 1),
            SlotKind.Pointer => Names.NewCounter(hint, Capacities.CellsOf((HeapType)slot)),
            _ => throw new UnreachableException($"Unexpected slot: {slot.Kind}."),
        };

    public ImmutableArray<Register> NewRegisters(Shape shape, string hint = "") =>
        [.. shape.Slots.Select(slot => NewRegister(slot, hint))];

    /// <summary>Puts one slot's value in a new register.</summary>
    public Value Keep(Shape slot, Expression value)
    {
        var register = NewRegister((SlotShape)slot, "");
        Code.Assign(register, value);
        return Value.In(slot, [register]);
    }

    /// <summary>Assigns all the registers at once, so a value may be in another of them. Null leaves one as it is.</summary>
    public void Move(IEnumerable<Register> targets, IEnumerable<Expression?> values)
    {
        OrderedDictionary<Register, Expression> moves = [];
        foreach (var (target, value) in targets.Zip(values))
        {
            if (value is not null && value != target.Value)
                moves[target] = value;
        }

        ParallelMove.Sequence([.. moves.Keys], Write, Names.NewLike).ForEach(Code.Emit);

        Block Write(Register target, Register into) => [new Assign(into, moves[target])];
    }

    /// <summary>
    /// Stops the runs that break something which the analysis found. If it assumed nothing, there
    /// are none, and nothing is emitted.
    /// </summary>
    public void Expect(Condition holds)
    {
        if (!Capacities.AreProven)
            StopIf(!holds, Capacities.Assumptions[0]);
    }

    public void ExpectWithin(Number number, Interval range)
    {
        var isHighEnough = Assembler.IsAtLeast(number, range.Min);
        Expect(isHighEnough & !Assembler.IsAtLeast(number, range.Max + 1));
    }

    /// <summary>Stops at a place that the analysis found no run to get to.</summary>
    public void StopUnexpected()
    {
        Expect(Condition.False);
        Code.Emit(new Stop(StopReason.Unreachable));
    }

    public void AbortIf(Condition fails) => StopIf(fails, new Stop(StopReason.Abort));

    private void StopIf(Condition condition, Stop stop) => Code.If(condition, () => Code.Emit(stop));
}
