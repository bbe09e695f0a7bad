using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Tests.Legalisation.Logic.Symbolic;

/// <summary>Holds signals to plain arithmetic, for every value of three input bits.</summary>
public class SymbolicNumberTests
{
    private const int Inputs = 3;

    private readonly LogicNetwork network = new();
    private readonly Signal[] bits;

    public SymbolicNumberTests()
    {
        NameSupply names = new();
        bits = new Signal[Inputs];
        for (var i = 0; i < Inputs; i++)
            bits[i] = network.NewInput(names.NewFlag(""), implied: Signal.True);
    }

    [Fact]
    public void ABinaryNumberPlusAConstant()
    {
        var sum = new BinaryNumber([.. bits]).Plus(5);
        Assert.False(sum.IsDecisionTree);
        AssertBehavesAs(sum, input => input + 5);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void ACountOfTheBitsThatAreSet(int passes, bool isDecisionTree)
    {
        SymbolicNumber count = new ConstantNumber(0);
        foreach (var bit in Enumerable.Repeat(bits, passes).SelectMany(all => all))
            count = new SelectedNumber(bit, count.Plus(1), count);

        Assert.Equal(isDecisionTree, count.IsDecisionTree);
        AssertBehavesAs(count, input => passes * int.PopCount(input));
    }

    [Theory]
    [InlineData(ArithmeticOperator.Add)]
    [InlineData(ArithmeticOperator.Subtract)]
    [InlineData(ArithmeticOperator.Multiply)]
    [InlineData(ArithmeticOperator.Divide)]
    [InlineData(ArithmeticOperator.Remainder)]
    [InlineData(ArithmeticOperator.ShiftLeft)]
    internal void ArithmeticOnTwoNumbers(ArithmeticOperator sign)
    {
        var left = new BinaryNumber([.. bits]).Plus(4);
        var right = new BinaryNumber(bits[2], bits[0]).Plus(1);
        Number unread = new(null, 0);
        var result = new BinaryArithmetic(network).Apply(new(sign, unread, unread, Max: 255), left, right);
        AssertBehavesAs(result, input => Expected(input + 4, (input >> 2) + 2 * (input & 1) + 1));

        int Expected(int a, int b) =>
            sign switch
            {
                ArithmeticOperator.Add => a + b,
                ArithmeticOperator.Subtract => a - b,
                ArithmeticOperator.Multiply => a * b,
                ArithmeticOperator.Divide => a / b,
                ArithmeticOperator.Remainder => a % b,
                _ => a << b,
            };
    }

    [Fact]
    public void ComparisonsOfTwoNumbers()
    {
        BinaryArithmetic arithmetic = new(network);
        BinaryNumber forwards = new([.. bits]);
        BinaryNumber backwards = new(bits[2], bits[1], bits[0]);
        var isLess = arithmetic.Compare(Relation.Less, forwards, backwards);
        var isEqual = arithmetic.Compare(Relation.Equal, forwards, backwards);

        var inputs = Enumerable.Range(0, 1 << Inputs).ToList();
        Assert.Equal([1, 3], inputs.FindAll(input => Holds(isLess, input)));
        Assert.Equal([0, 2, 5, 7], inputs.FindAll(input => Holds(isEqual, input)));
    }

    private void AssertBehavesAs(SymbolicNumber number, Func<int, int> valueAt)
    {
        for (var input = 0; input < 1 << Inputs; input++)
        {
            var value = valueAt(input);
            for (var k = 0; k < 16; k++)
            {
                Assert.Equal(value >= k, Holds(number.AtLeast(network, k), input));
                Assert.Equal(value == k, Holds(number.Exactly(network, k), input));
                Assert.Equal(int.IsOddInteger(value >> k), Holds(number.Digit(network, k), input));
            }
        }
    }

    private static bool Holds(Signal signal, int input)
    {
        var node = signal.Node;
        var value = node.Kind switch
        {
            NodeKind.Bit => int.IsOddInteger(input >> node.Bit.Id),
            NodeKind.And => Holds(node.Left, input) && Holds(node.Right, input),
            NodeKind.Xor => Holds(node.Left, input) != Holds(node.Right, input),
            _ => false,
        };
        return value != signal.IsNegated;
    }
}
