using System.Numerics;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Tests.Symbolic;

public sealed class LogicTests
{
    [Fact]
    public void BitsAreEqualExactlyWhenTheirTruthTablesAre() => Seeds.ForEach(10, random =>
        {
            RandomBits bits = new(random);
            var functions = Enumerable.Range(0, 200).Select(_ => bits.Next(random.Next(5))).ToList();
            var distinct = functions.Distinct().Count();
            Assert.Equal(distinct, functions.DistinctBy(each => each.Bit).Count());
            Assert.Equal(distinct, functions.DistinctBy(each => each.Table).Count());
        });

    [Fact]
    public void AProbabilityIsTheShareOfTheTruthTable() => Seeds.ForEach(200, random =>
        {
            RandomBits bits = new(random);
            var (bit, table) = bits.Next(4);
            Assert.Equal(BitOperations.PopCount(table) / 64.0, bits.Logic.Probability(bit).ToDouble());
        });

    [Fact]
    public void AGuardSettlesExactlyTheBitsThatAreConstantWithinIt() => Seeds.ForEach(500, random =>
        {
            RandomBits bits = new(random);
            Guard guard = new(bits.Logic);
            var runs = ulong.MaxValue;
            for (var i = 0; i < 8; i++)
            {
                var (bit, table) = bits.Next(random.Next(3));
                var within = guard.Within(bit);
                Assert.Equal((runs & table) == 0, within.IsFalse);
                Assert.Equal((runs & table) == runs, within.IsTrue);
                if (within.IsFalse)
                    continue;

                guard = guard.Where(bit);
                runs &= table;
            }
        });

    [Fact]
    public void ArithmeticAgreesWithIntegersOnEveryRow() => Seeds.ForEach(12, random =>
        {
            RandomBits bits = new(random);
            Arithmetic arithmetic = new(bits.Logic);
            var x = Word.Signed(random.Next(1, 6), _ => bits.Next(1).Bit);
            var y = Word.Signed(random.Next(1, 6), _ => bits.Next(1).Bit);
            var (quotient, remainder) = arithmetic.Divide(x, y);
            var squared = arithmetic.Map(x, new Guard(bits.Logic), (value, _) => Word.Of(value * value));
            for (var row = 0; row < RandomBits.Rows; row++)
            {
                BigInteger At(Word word) => Word.Signed(word.Width, i => Bit.Of(Holds(word[i]))).Value;
                bool Holds(Bit bit) => bits.Evaluate(bit, row);

                var a = At(x);
                var b = At(y);
                Assert.Equal(a + b, At(arithmetic.Add(x, y)));
                Assert.Equal(a - b, At(arithmetic.Subtract(x, y)));
                Assert.Equal(a * b, At(arithmetic.Multiply(x, y)));
                Assert.Equal(a * a, At(squared));
                Assert.Equal(a < b, Holds(arithmetic.IsLess(x, y)));
                Assert.Equal(a == b, Holds(arithmetic.AreEqual(x, y)));
                if (a >= 0 && b > 0)
                    Assert.Equal(BigInteger.DivRem(a, b), (At(quotient), At(remainder)));
            }
        });

    [Fact]
    public void AProbabilityBelowAnyDoubleIsStillNotZero()
    {
        BitLogic logic = new();
        var all = Enumerable.Range(0, 2000).Select(Bit.Coin).Aggregate(logic.And);
        Assert.Equal(Dyadic.Half(2000), logic.Probability(all));
        Assert.NotEqual(Dyadic.One, logic.Probability(!all));
    }
}
