using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.States.Distances;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.Tests.States.Distances;

public class StatePairTests
{
    public static TheoryData<string> Kinds => RandomStates.EachKind;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AgreesWithTheOracle(string kind)
    {
        Seeds.ForEach(200, random =>
        {
            var width = random.Next(1, 5);
            var p = random.NextDouble();
            var q = random.NextDouble();
            var (first, a) = RandomStates.Next(random, kind, width);
            var areSame = random.Next(8) == 0;
            var (second, b) = areSame ? (first.Copy(), a) : RandomStates.Next(random, kind, width);
            var pair = StatePair.Of(first, second);
            Assert.Equal(kind == nameof(Tableau), pair is TableauPair);

            var gap = a * p - b * q;
            var excess = pair.Compare(p, q, Metric.Excess);
            Assert.Equal(Oracle.Excess(gap), excess.Distance, 1e-10);
            Assert.InRange(Oracle.Excess(a - b), -1e-12, pair.DistanceBound() + 1e-12);

            var overlaps = Oracle.KetsOf(first).ConjugateTransposeThisAndMultiply(Oracle.KetsOf(second));
            Assert.Equal(Oracle.TraceNorm(overlaps), pair.RootFidelity(), 1e-10);

            var contrast = pair.Compare(p, q, Metric.TraceDistance);
            var projector = ProjectorOnto(contrast.Witness, width);
            Assert.Equal(Oracle.TraceNorm(gap) / 2, contrast.Distance, 1e-10);
            Assert.Equal(p * (projector * a).Trace().Real, contrast.First, 1e-10);
            Assert.Equal(q * (projector * b).Trace().Real, contrast.Second, 1e-10);
            Assert.NotEqual(contrast.First, contrast.Second, 1e-10);
        });
    }

    private static Dense ProjectorOnto(Representation witness, int width)
    {
        if (witness is null)
            return CreateMatrix.DenseIdentity<Complex>(1 << width);
        return Oracle.DensityOf(witness) * witness.Rank;
    }
}
