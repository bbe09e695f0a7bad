using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.States.Forms;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.Tests.States;

/// <summary>Each form, held to that form whatever its size, against the plain matrix.</summary>
public class FormTests
{
    public static TheoryData<string> Forms =>
        [nameof(SparseKets), nameof(DenseKets), nameof(DensityMatrix), nameof(Tableau)];

    [Theory]
    [MemberData(nameof(Forms))]
    public void AppliesGates(string kind) => Seeds.ForEach(40, random =>
        {
            var width = random.Next(1, 7);
            var (form, plain) = Sample(random, kind, width);
            for (var i = 0; i < 8; i++)
            {
                var gate = RandomGates.Gate(random, width, FamilyOf(kind, random));
                (form, plain) = (form.Apply(gate), Plain.Conjugate(gate, plain));
            }

            Assert.Equal(kind, form.GetType().Name);
            Plain.AssertClose(plain, Plain.Of(form));
        });

    [Theory]
    [MemberData(nameof(Forms))]
    public void TracesAndMeasures(string kind) => Seeds.ForEach(80, random =>
        {
            var width = random.Next(1, 6);
            var (form, plain) = Sample(random, kind, width);
            var some = RandomGates.Qubits(random, width, random.Next(1, width + 1));
            Plain.AssertClose(Plain.Reduced(plain, some), Plain.Of(form.Reduced(some)));

            var readings = form.Read(some).All.ToList();
            Assert.Equal(1, readings.Sum(reading => reading.Probability), 1e-12);
            foreach (var reading in readings)
            {
                var part = plain.MapIndexed(
                    (row, _, value) => Plain.Gather(row, some) == reading.Bits.Index ? value : 0
                );
                var expected = Plain.Reduced(part, [.. Enumerable.Range(0, width).Except(some)]);
                Plain.AssertClose(expected, Plain.Of(reading.Rest()) * reading.Probability);
            }

            var uncertain = Enumerable
                .Range(0, width)
                .Where(qubit => Plain.Reduced(plain, [qubit])[0, 0].Real is > 1e-12 and < 1 - 1e-12);
            Assert.Equal(uncertain, form.Uncertain()!.Value.Ones());
        });

    [Theory]
    [MemberData(nameof(Forms))]
    public void CombinesWithEveryForm(string kind) => Seeds.ForEach(80, random =>
        {
            var (width, weight) = (random.Next(1, 4), random.Next(2) == 0 ? 0.5 : random.NextDouble());
            var (first, a) = Sample(random, kind, width);
            var (second, b) = Sample(random, Forms.ElementAt<object[]>(random.Next(4))[0].ToString(), width);
            Plain.AssertClose(b.KroneckerProduct(a), Plain.Of(FormChoice.Product(first, second)));
            Plain.AssertClose(
                a * weight + b * (1 - weight),
                Plain.Of(FormChoice.Mix(first, weight, second, 1 - weight))
            );
            var kraus = RandomGates.Channel(random);
            Plain.AssertClose(
                Plain.Through(kraus, 0, a),
                Plain.Of(FormChoice.ApplyChannel(first, kraus, [0]))
            );
        });

    [Theory]
    [MemberData(nameof(Forms))]
    public void Compares(string kind) => Seeds.ForEach(200, random =>
        {
            var (width, p, q) = (random.Next(1, 5), random.NextDouble(), random.NextDouble());
            var (first, a) = Sample(random, kind, width);
            var (second, b) = random.Next(8) == 0 ? (first.Copy(), a) : Sample(random, kind, width);
            var (pair, excess, lack) = (
                FormPair.Of(first, second),
                Plain.Excess(a * p - b * q),
                Plain.Excess(b * q - a * p)
            );
            Assert.Equal(kind == nameof(Tableau), pair is TableauPair);
            Assert.Equal(excess, pair.Contrast(p, q, excessOnly: true).Distance, 1e-10);
            Assert.InRange(Plain.Excess(a - b), -1e-12, pair.DistanceBound() + 1e-12);
            var overlaps = Plain.KetsOf(first).ConjugateTransposeThisAndMultiply(Plain.KetsOf(second));
            Assert.Equal(overlaps.Svd(computeVectors: false).S.Sum().Real, pair.RootFidelity(), 1e-10);

            var contrast = pair.Contrast(p, q, excessOnly: false);
            var projector = contrast.Probe is { } probe
                ? Plain.Of(probe) * probe.Rank
                : CreateMatrix.DenseIdentity<Complex>(1 << width);
            Assert.Equal((excess + lack) / 2, contrast.Distance, 1e-10);
            Assert.Equal(p * (projector * a).Trace().Real, contrast.First, 1e-10);
            Assert.Equal(q * (projector * b).Trace().Real, contrast.Second, 1e-10);
            Assert.NotEqual(contrast.First, contrast.Second, 1e-10);
        });

    [Fact]
    public void AStateThatIsNearlyAStabiliserStateIsNotTakenForOne()
    {
        Form plus = new DenseKets(3, new([.. Enumerable.Repeat<Complex>(Math.Sqrt(1.0 / 8), 8)], 8));
        Assert.NotNull(Recognition.Of(plus));
        Assert.Null(Recognition.Of(plus.Copy().Apply(new(RandomGates.Z, [0], [1, 2]))));
        Assert.Null(Recognition.Of(plus.Copy().Apply(new(RandomGates.Phase(1e-10), [0], []))));
        Assert.Null(CliffordGate.Of(new(RandomGates.Phase(Math.PI / 2 + 1e-12), [0], [])));
    }

    private static Family FamilyOf(string kind, Random random) =>
        kind == nameof(Tableau) ? Family.Clifford : (Family)random.Next(4);

    /// <summary>Part of a random pure state.</summary>
    private static (Form Form, Dense Plain) Sample(Random random, string kind, int width)
    {
        var (whole, family) = (width + random.Next(3), FamilyOf(kind, random));
        var vector = Plain.Ground(whole).SubMatrix(0, 1 << whole, 0, 1);
        for (var gates = random.Next(8 * whole); gates > 0; gates--)
            vector = Plain.Times(RandomGates.Gate(random, whole, family), vector);
        DenseKets kets = new(width, new(vector.ToColumnMajorArray(), 1 << width));
        Form form = kind switch
        {
            nameof(SparseKets) => kets.ToSparse(),
            nameof(DensityMatrix) => kets.ToDensity(),
            nameof(Tableau) => Assert.IsType<Tableau>(Recognition.Of(kets)),
            _ => kets,
        };
        return (
            form,
            Plain.Reduced(vector.ConjugateTransposeAndMultiply(vector), [.. Enumerable.Range(0, width)])
        );
    }
}
