using static Qplc.Fuzz.Generation.DataType;

namespace Qplc.Fuzz.Generation;

/// <summary>Chooses types whose values fit in a block's spare qubits.</summary>
internal sealed class TypeChooser(BlockBuilder block, Choices choices)
{
    public DataType AnyType() =>
        choices.Below(10) switch
        {
            < 3 => BaseType(block.SpareQubits),
            < 4 => SumWithPair(),
            < 5 => PlainSum(),
            _ => InductiveType(),
        };

    public DataType InductiveType()
    {
        var item = BaseType(block.Program.IsUnbounded ? 0 : block.SpareQubits);
        return choices.Below(20) switch
        {
            < 5 => Nat,
            < 12 => List(item),
            < 13 => List(List(item)),
            < 14 => List(Sum(Unit, item)),
            < 15 => List(Pair(item, Bit)),
            < 18 => Tree(item),
            < 19 => Chain(item),
            _ => Rose(item),
        };
    }

    private DataType SumWithPair()
    {
        var left = BaseType(block.SpareQubits);
        var first = BaseType(block.SpareQubits);
        var second = BaseType(block.SpareQubits - 1);
        return Sum(left, Pair(first, second));
    }

    private DataType PlainSum()
    {
        var left = choices.Among(Unit, List(Bit), BaseType(block.SpareQubits));
        var right = BaseType(block.SpareQubits);
        return Sum(left, right);
    }

    private DataType BaseType(int spareQubits)
    {
        if (spareQubits > 0 && choices.Chance(55))
            return Qubit;
        return choices.Among(Bit, Bit, Nat, Unit);
    }
}
