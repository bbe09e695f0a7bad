using Qplc.Runtime.States.Factors;

namespace Qplc.Runtime.Tests.States.Factors;

public class StateOperationsTests
{
    public static TheoryData<string> Kinds => RandomStates.EachKind;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void CombinesEveryPairOfRepresentations(string kind)
    {
        Seeds.ForEach(80, random =>
        {
            var width = random.Next(1, 4);

            // Only an even mixture of tableaux can stay a tableau.
            var weight = random.Next(2) == 0 ? 0.5 : random.NextDouble();
            var (first, a) = RandomStates.Next(random, kind, width);
            var (second, b) = RandomStates.Next(random, RandomStates.Kinds[random.Next(4)], width);

            var product = StateOperations.Product(first, second);
            Oracle.AssertClose(b.KroneckerProduct(a), Oracle.DensityOf(product));

            var mixture = StateOperations.Mix(first, weight, second, 1 - weight);
            Oracle.AssertClose(a * weight + b * (1 - weight), Oracle.DensityOf(mixture));

            var kraus = RandomGates.Channel(random);
            var image = StateOperations.ApplyChannel(first, kraus, [0]);
            Oracle.AssertClose(Oracle.ApplyChannel(kraus, 0, a), Oracle.DensityOf(image));
        });
    }
}
