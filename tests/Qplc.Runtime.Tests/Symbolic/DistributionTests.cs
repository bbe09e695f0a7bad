using Qplc.Runtime.Symbolic.Distributions;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Tests.Symbolic;

public sealed class DistributionTests
{
    [Fact]
    public void VectorsMismatchExactlyWhenTheirHistogramsDo()
    {
        var equalCases = 0;
        Seeds.ForEach(3000, random =>
        {
            RandomBits bits = new(random);
            var first = RandomVector(bits, random);
            TabledBit[] second = [.. first];
            second[random.Next(second.Length)] = bits.Next(random.Next(4));

            var mismatch = Compare(bits, first, second);
            Assert.Equal(Histogram(first).SequenceEqual(Histogram(second)), mismatch is null);
            if (mismatch is null)
            {
                equalCases++;
                return;
            }

            Assert.NotEqual(mismatch.First, mismatch.Second);
            Assert.Equal(ProbabilityOf(mismatch, first), mismatch.First.ToDouble());
            Assert.Equal(ProbabilityOf(mismatch, second), mismatch.Second.ToDouble());
            Assert.InRange(mismatch.Distance.ToDouble(), 0, TotalVariation(first, second));
        });
        Assert.InRange(equalCases, 300, 2700);
    }

    [Fact]
    public void ASolvedVectorListsItsHistogramAndAllowsAllOfIt() => Seeds.ForEach(300, random =>
        {
            RandomBits bits = new(random);
            var vector = RandomVector(bits, random);
            SolvedVector solved = new(bits.Logic, BitsOf(vector), RandomBits.FirstUnusedCoin);
            var listed = new double[1 << vector.Length];
            foreach (var (value, probability) in solved.Values())
            {
                Assert.True(solved.Allows(value));
                listed[NumberOf(value)] += probability.ToDouble();
            }

            Assert.Equal(Histogram(vector), listed);
        });

    private static TabledBit[] RandomVector(RandomBits bits, Random random) =>
        [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => bits.Next(random.Next(4)))];

    private static Bit[] BitsOf(TabledBit[] vector) => Array.ConvertAll(vector, each => each.Bit);

    private static Mismatch Compare(RandomBits bits, TabledBit[] first, TabledBit[] second)
    {
        var firstVisible = RandomBits.FirstUnusedCoin;
        return new VectorComparison(bits.Logic, BitsOf(first), BitsOf(second), firstVisible).FindMismatch();
    }

    private static int NumberOf(IEnumerable<bool> value) =>
        value.Aggregate(0, (number, bit) => 2 * number + Convert.ToInt32(bit));

    private static double[] Histogram(TabledBit[] vector)
    {
        var histogram = new double[1 << vector.Length];
        for (var row = 0; row < RandomBits.Rows; row++)
            histogram[NumberOf(vector.Select(bit => bit[row]))] += 1.0 / RandomBits.Rows;
        return histogram;
    }

    private static double TotalVariation(TabledBit[] first, TabledBit[] second) =>
        Histogram(first).Zip(Histogram(second), (a, b) => Math.Abs(a - b)).Sum() / 2;

    private static double ProbabilityOf(Mismatch mismatch, TabledBit[] vector)
    {
        return Enumerable.Range(0, RandomBits.Rows).Count(Occurs) / (double)RandomBits.Rows;

        bool Occurs(int row)
        {
            var holding = mismatch.Literals.Count(literal => vector[literal.Position][row] == literal.Value);
            if (mismatch.Connective == Connective.Odd)
                return holding % 2 == 1;
            return holding == mismatch.Literals.Count;
        }
    }
}
