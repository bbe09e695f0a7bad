using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Forms;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.Tests.States;

public class QuantumStateTests
{
    /// <summary>Several states that share factors are changed in turn, so a change that leaks from one to another shows.</summary>
    [Theory]
    [InlineData(Family.Clifford, 4, 60)]
    [InlineData(Family.MostlyClassical, 5, 30)]
    [InlineData(Family.Any, 3, 100)]
    [InlineData(Family.Any, 6, 6)]
    public void AgreesWithThePlainMatrix(Family family, int width, int cases) =>
        Seeds.ForEach(cases, random =>
        {
            var pool = Enumerable.Range(0, 3).Select(_ => new Twin(new(), Plain.Ground(width))).ToList();
            for (var step = 0; step < 120; step++)
            {
                var i = random.Next(3);
                pool[i] = Change(random, family, width, pool[i], pool[(i + 1) % 3]);
            }

            var (excess, lack) = (
                Plain.Excess(pool[0].Plain - pool[1].Plain),
                Plain.Excess(pool[1].Plain - pool[0].Plain)
            );
            Assert.Equal(excess, pool[0].State.ExcessOver(pool[1].State).Distance, 1e-10);
            Assert.Equal((excess + lack) / 2, pool[0].State.CompareWith(pool[1].State).Distance, 1e-10);
            Assert.All(pool, each => Plain.AssertClose(each.Plain, Plain.Of(each.State, width)));
        });

    /// <summary>Wide enough for tableaux, sparse kets and waiting gates. Discarded qubits stay in the oracle's vector.</summary>
    [Theory]
    [InlineData(Family.Clifford, typeof(Tableau))]
    [InlineData(Family.CliffordAndT, typeof(DenseKets))]
    [InlineData(Family.MostlyClassical, typeof(SparseKets))]
    [InlineData(Family.Any, typeof(DenseKets))]
    public void WideStatesAgreeWithThePlainVector(Family family, Type expectedForm)
    {
        HashSet<Type> forms = [];
        Seeds.ForEach(6, random =>
        {
            var (state, width, vector) = (
                new QuantumState(),
                13,
                CreateMatrix.Dense<Complex>(1 << 13, 1, (row, _) => row == 0 ? 1 : 0)
            );
            for (var step = 1; step <= 160; step++)
            {
                var gate = RandomGates.Gate(random, width, family);
                state.Apply(gate.Matrix, gate.Targets, gate.Controls);
                vector = Plain.Times(gate, vector);
                forms.Add(state.Table[gate.Targets[0]].Factor?.Form.GetType());
                if (
                    step % 70 == 0
                    && state.Measure(gate.Targets[0]).MaxBy(result => result.State.Probability)
                        is var (value, after)
                )
                    (state, vector) = (
                        after,
                        Plain.Times(new(Plain.Take(value), [gate.Targets[0]], []), vector)
                    );
                if (step % 25 == 0 && step > 70)
                    state.TraceOut(--width);
            }

            var kets = CreateMatrix.Dense(1 << 5, 1 << 8, vector.ToColumnMajorArray());
            Plain.AssertClose(
                kets.ConjugateTransposeAndMultiply(kets),
                Plain.Of(state.Keep([0, 1, 2, 3, 4]), 5)
            );
        });
        Assert.Contains(expectedForm, forms);
    }

    [Fact]
    public void AGhzStateStaysSparseAndFallsApartWhenMeasured()
    {
        QuantumState state = new();
        state.Apply(RandomGates.H, [0], []);
        for (var qubit = 1; qubit < 200; qubit++)
            state.Apply(RandomGates.X, [qubit], [qubit - 1]);
        Assert.Equal(2, Assert.IsType<SparseKets>(Assert.Single(state.Factors).Form).Size);
        foreach (var (value, after) in state.Measure(100))
            Assert.Equal(199, after.Qubits.Count(qubit => after.Table[qubit].Bit == value));
    }

    [Fact]
    public void ClusterStatesAreComparedWithoutExpanding()
    {
        var edges = Enumerable.Range(0, 149).ToList();
        Assert.Equal(0, Cluster(edges).CompareWith(Cluster(Enumerable.Reverse(edges))).Distance);

        // ⟨ψ|CZ|ψ⟩ = 1/2, and pure states are √(1 − |overlap|²) apart.
        var broken = Cluster(edges.Where(edge => edge != 70));
        Assert.Equal(Math.Sqrt(0.75), Cluster(edges).CompareWith(broken).Distance, 1e-12);
        Assert.Equal(0.5, Cluster(edges).RootFidelity(broken), 1e-12);
    }

    [Fact]
    public void ForgettingAReadingOfAClusterStateIsDiscardingTheQubit()
    {
        var state = Cluster(Enumerable.Range(0, 149));
        var results = state.Measure(70).ToList();
        results[0].State.Add(results[1].State);
        state.TraceOut(70);
        Assert.Equal(0, state.CompareWith(results[0].State).Distance, 1e-15);
    }

    [Fact]
    public void ManyIndependentDifferencesAreNotMultipliedOut()
    {
        var (first, second) = (new QuantumState(), new QuantumState());
        for (var qubit = 0; qubit < 100; qubit++)
        {
            first.Apply(RandomGates.Coin(0.3), [qubit], []);
            second.Apply(RandomGates.Coin(0.4), [qubit], []);
        }

        var overlap = Math.Pow(Math.Sqrt(0.3 * 0.4) + Math.Sqrt(0.7 * 0.6), 100);
        Assert.InRange(first.CompareWith(second).Distance, 0.1, Math.Sqrt(1 - overlap * overlap));
        Assert.Equal(overlap, first.RootFidelity(second), 1e-12);
    }

    [Fact]
    public void AStateThatWouldNotFitIsRefusedWithItsSize()
    {
        var state = Cluster(Enumerable.Range(0, 39));
        var failure = Assert.Throws<DiagnosticException>(() =>
            new WorkScope(1 << 30).Run(() =>
            {
                state.Apply(RandomGates.Phase(0.1), [0], []);
                return state;
            })
        );
        Assert.Equal(Severity.Limit, failure.Diagnostic.Severity);
        Assert.Equal(
            "a state of 40 entangled qubits needs 16 TiB, and the limit on memory is 1 GiB",
            failure.Message
        );
    }

    private static QuantumState Cluster(IEnumerable<int> edges)
    {
        QuantumState state = new();
        for (var qubit = 0; qubit < 150; qubit++)
            state.Apply(RandomGates.H, [qubit], []);
        foreach (var edge in edges)
            state.Apply(RandomGates.Z, [edge], [edge + 1]);
        return state;
    }

    private static Twin Change(Random random, Family family, int width, Twin own, Twin other)
    {
        var ((state, plain), qubit) = (own, random.Next(width));
        switch (random.Next(24))
        {
            case 0:
                return new(other.State.Clone(), other.Plain);
            case 1:
                state.Add(other.State);
                state.Scale(0.5);
                return new(state, (plain + other.Plain) / 2);
            case 2:
                state.TraceOut(qubit);
                return new(state, Plain.Through([Plain.Take(false), Plain.Take(true)], qubit, plain));
            case 3:
                var qubits = RandomGates.Qubits(random, width, random.Next(1, 3));
                var (values, after) = state
                    .Measure(qubits)
                    .MaxBy(result => result.State.Probability * random.NextDouble());
                foreach (var (measured, value) in qubits.Zip(values))
                    plain = Plain.Through([Plain.Take(value)], measured, plain);
                return new(after, plain);
            case 4 when family != Family.Clifford:
                var kraus =
                    family == Family.Any
                        ? RandomGates.Channel(random)
                        :
                        [
                            [1, 0, 0, 0.6],
                            [0, 0.8, 0, 0],
                        ];
                state.ApplyChannel(kraus, [qubit]);
                return new(state, Plain.Through(kraus, qubit, plain));
            default:
                var gate = RandomGates.Gate(random, width, family);
                state.Apply(gate.Matrix, gate.Targets, gate.Controls);
                return new(state, Plain.Conjugate(gate, plain));
        }
    }

    private sealed record Twin(QuantumState State, Dense Plain);
}
