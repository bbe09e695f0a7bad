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
