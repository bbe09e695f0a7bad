using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Factors;
using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.Tests.States;

public class QuantumStateTests
{
    private static readonly Complex[][] AmplitudeDamping =
    [
        [1, 0, 0, 0.6],
        [0, 0.8, 0, 0],
    ];

    /// <summary>
    /// Several states that share factors are changed in turn, so a change that leaks from one to
    /// another shows.
    /// </summary>
    [Theory]
    [InlineData(GateFamily.Clifford, 4, 60)]
    [InlineData(GateFamily.MostlyClassical, 5, 30)]
    [InlineData(GateFamily.Any, 3, 100)]
    [InlineData(GateFamily.Any, 6, 6)]
    public void AgreesWithTheOraclesMatrix(GateFamily family, int width, int cases)
    {
        Seeds.ForEach(cases, random =>
        {
            Twin[] pool = [Twin.Ground(width), Twin.Ground(width), Twin.Ground(width)];
            for (var step = 0; step < 120; step++)
            {
                var i = random.Next(3);
                var other = pool[(i + 1) % 3];
                pool[i] = Change(random, family, width, pool[i], other);
            }

            var first = pool[0].State;
            var second = pool[1].State;
            var gap = pool[0].Density - pool[1].Density;
            Assert.Equal(Oracle.Excess(gap), first.ExcessOver(second).Distance, 1e-10);
            Assert.Equal(Oracle.TraceNorm(gap) / 2, first.CompareWith(second).Distance, 1e-10);
            foreach (var (state, density) in pool)
                Oracle.AssertClose(density, Oracle.DensityOf(state, width));
        });
    }

    /// <summary>
    /// This is wide enough for tableaux, sparse kets and queued gates. Discarded qubits stay in the
    /// oracle's vector, and are traced out at the end.
    /// </summary>
    [Theory]
    [InlineData(GateFamily.Clifford, typeof(Tableau))]
    [InlineData(GateFamily.CliffordAndT, typeof(DenseKets))]
    [InlineData(GateFamily.MostlyClassical, typeof(SparseKets))]
    [InlineData(GateFamily.Any, typeof(DenseKets))]
    public void WideStatesAgreeWithTheOraclesVector(GateFamily family, Type expectedKind)
    {
        HashSet<Type> kinds = [];
        Seeds.ForEach(6, random =>
        {
            var width = 13;
            QuantumState state = new();
            var ket = Oracle.GroundKet(width);
            for (var step = 1; step <= 160; step++)
            {
                var gate = RandomGates.Gate(random, width, family);
                var target = gate.Targets[0];
                state.Apply(gate.Matrix, gate.Targets, gate.Controls);
                ket = Oracle.Times(gate, ket);
                kinds.Add(state.Table[target].Factor?.Representation.GetType());

                if (step % 70 == 0)
                {
                    var likeliest = state.Measure([target]).MaxBy(result => result.State.Probability);
                    state = likeliest.State;
                    ket = Oracle.Times(Oracle.Finding(likeliest.Values[0]).On(target), ket);
                }

                if (step % 25 == 0 && step > 70)
                {
                    width--;
                    state.TraceOut(width);
                }
            }

            var kets = CreateMatrix.Dense(1 << 5, 1 << 8, ket.ToColumnMajorArray());
            var kept = state.Keep([0, 1, 2, 3, 4]);
            Oracle.AssertClose(Oracle.DensityOf(kets), Oracle.DensityOf(kept, 5));
        });
        Assert.Contains(expectedKind, kinds);
    }

    [Fact]
    public void AGhzStateStaysSparseAndFallsApartWhenMeasured()
    {
        var state = KnownStates.Ghz(200);
        Assert.Equal(2, Assert.IsType<SparseKets>(Assert.Single(state.Factors).Representation).Size);
        foreach (var (values, after) in state.Measure([100]))
        {
            var slots = after.Qubits.Select(qubit => after.Table[qubit]);
            Assert.Equal(199, slots.Count(slot => slot == Slot.Classical(values[0])));
        }
    }

    [Fact]
    public void ClusterStatesAreComparedWithoutExpanding()
    {
        var edges = Enumerable.Range(0, 149);
        var cluster = KnownStates.Cluster(edges);
        Assert.Equal(0, cluster.CompareWith(KnownStates.Cluster(edges.Reverse())).Distance);

        // ⟨ψ|CZ|ψ⟩ = 1/2, and pure states are √(1 − |overlap|²) apart.
        var broken = KnownStates.Cluster(edges.Where(edge => edge != 70));
        Assert.Equal(Math.Sqrt(0.75), cluster.CompareWith(broken).Distance, 1e-12);
        Assert.Equal(0.5, cluster.RootFidelity(broken), 1e-12);
    }

    [Fact]
    public void ForgettingAReadingOfAClusterStateIsDiscardingTheQubit()
    {
        var state = KnownStates.Cluster(Enumerable.Range(0, 149));
        var results = state.Measure([70]).ToList();
        results[0].State.Add(results[1].State);
        state.TraceOut(70);
        Assert.Equal(0, state.CompareWith(results[0].State).Distance, 1e-15);
    }

    [Fact]
    public void ManyIndependentDifferencesAreNotMultipliedOut()
    {
        QuantumState first = new();
        QuantumState second = new();
        for (var qubit = 0; qubit < 100; qubit++)
        {
            first.Apply(Gates.Coin(0.3), [qubit], []);
            second.Apply(Gates.Coin(0.4), [qubit], []);
        }

        var overlapOfEach = Math.Sqrt(0.3 * 0.4) + Math.Sqrt(0.7 * 0.6);
        var overlap = Math.Pow(overlapOfEach, 100);
        Assert.InRange(first.CompareWith(second).Distance, 0.1, Math.Sqrt(1 - overlap * overlap));
        Assert.Equal(overlap, first.RootFidelity(second), 1e-12);
    }

    /// <summary>Does one random operation to a state and to the oracle's matrix.</summary>
    private static Twin Change(Random random, GateFamily family, int width, Twin own, Twin other)
    {
        var (state, density) = own;
        var qubit = random.Next(width);
        switch (random.Next(24))
        {
            case 0:
                return new(other.State.Clone(), other.Density);
            case 1:
                state.Add(other.State);
                state.Scale(0.5);
                return new(state, (density + other.Density) / 2);
            case 2:
                state.TraceOut(qubit);
                Complex[][] reset = [Oracle.Finding(false), Oracle.Finding(true)];
                return new(state, Oracle.ApplyChannel(reset, qubit, density));
            case 3:
                return MeasureSome(random, width, own);
            case 4 when family != GateFamily.Clifford:
                var kraus = family == GateFamily.Any ? RandomGates.Channel(random) : AmplitudeDamping;
                state.ApplyChannel(kraus, [qubit]);
                return new(state, Oracle.ApplyChannel(kraus, qubit, density));
            default:
                var gate = RandomGates.Gate(random, width, family);
                state.Apply(gate.Matrix, gate.Targets, gate.Controls);
                return new(state, Oracle.Conjugate(gate, density));
        }
    }

    private static Twin MeasureSome(Random random, int width, Twin twin)
    {
        var qubits = RandomGates.Qubits(random, width, random.Next(1, 3));
        var results = twin.State.Measure(qubits);
        var (values, after) = results.MaxBy(result => result.State.Probability * random.NextDouble());
        var density = twin.Density;
        foreach (var (qubit, value) in qubits.Zip(values))
            density = Oracle.ApplyChannel([Oracle.Finding(value)], qubit, density);
        return new(after, density);
    }

    /// <summary>A state, and the oracle's matrix for it.</summary>
    private sealed record Twin(QuantumState State, Dense Density)
    {
        public static Twin Ground(int width) => new(new(), Oracle.GroundDensity(width));
    }
}
