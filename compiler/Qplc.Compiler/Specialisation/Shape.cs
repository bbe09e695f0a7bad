using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Specialisation;

/// <summary>A value at compile time: its qubits are virtual wires, and each tag is known or is a run-time condition.</summary>
internal abstract class Shape
{
    public static readonly Shape Unit = new UnitShape();

    public abstract bool HasWires { get; }

    public static SumShape Bit(Condition value) => new(value, Unit, Unit);

    /// <summary>Each wire once, from left to right.</summary>
    public ImmutableArray<Wire> Wires()
    {
        List<Wire> wires = [];
        Stack<Shape?> pending = new([this]);
        while (pending.TryPop(out var shape))
        {
            switch (shape)
            {
                case QubitShape qubit:
                    wires.Add(qubit.Wire);
                    break;
                case PairShape { HasWires: true } pair:
                    pending.Push(pair.Second);
                    pending.Push(pair.First);
                    break;
                case SumShape { HasWires: true } sum:
                    pending.Push(sum.Right);
                    pending.Push(sum.Left);
                    break;
            }
        }

        return [.. wires.Distinct()];
    }

    /// <summary>A value of a sum type, or a number, as its two alternatives. <c>fold</c> leaves no trace in a shape.</summary>
    public SumShape AsSum() =>
        this switch
        {
            NumeralShape { Value: 0 } => SumShape.OfLeft(Unit),
            NumeralShape numeral => SumShape.OfRight(new NumeralShape(numeral.Value - 1)),
            _ => (SumShape)this,
        };
}

internal sealed class UnitShape : Shape
{
    public override bool HasWires => false;
}

internal sealed class QubitShape(Wire wire) : Shape
{
    public Wire Wire { get; } = wire;

    public override bool HasWires => true;
}

/// <summary>A known <c>Nat</c>.</summary>
internal sealed class NumeralShape(long value) : Shape
{
    public long Value { get; } = value;

    public override bool HasWires => false;
}

internal sealed class PairShape(Shape first, Shape second) : Shape
{
    public Shape First { get; } = first;

    public Shape Second { get; } = second;

    public override bool HasWires { get; } = first.HasWires || second.HasWires;
}

/// <summary>An alternative that cannot occur is null. The two may share wires, and those that the actual one leaves vacant are in |0⟩.</summary>
internal sealed class SumShape(Condition isRight, Shape? left, Shape? right) : Shape
{
    public Condition IsRight { get; } = isRight;

    public Shape? Left { get; } = left;

    public Shape? Right { get; } = right;

    public override bool HasWires { get; } = left?.HasWires == true || right?.HasWires == true;

    public static SumShape OfLeft(Shape value) => new(Condition.False, value, null);

    public static SumShape OfRight(Shape value) => new(Condition.True, null, value);
}
