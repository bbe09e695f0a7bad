using Qplc.Runtime.Exploration;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Tests.Exploration;

public class LoopTests
{
    private const int Guard = 2;

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-15)]
    public void ARareExitCostsNoMoreThanAFairOne(double chance)
    {
        var (rare, fair) = (new Automaton(_ => Loop(Toss(chance))), new Automaton(_ => Loop(Toss(0.5))));
        var report = rare.Run();
        fair.Run();
        Assert.Equal(1, report.Halt, 1e-14);
        Assert.Equal(1, report.Tallies[0] * chance, 1e-12);
        Assert.InRange(rare.Steps, 0, fair.Steps);
    }

    /// <summary>After n rounds the phase is nθ, so the coherence is Σ p (1 − p)^(n − 1) e^(inθ) / 2.</summary>
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    public void APhaseBuildsUpOverAMillionRounds(double angle)
    {
        const double Chance = 1e-6;
        QuantumState start = new();
        for (var qubit = 0; qubit < 60; qubit++)
            start.Apply(qubit == Guard ? [1, 0, 0, 1] : RandomGates.H, [qubit], []);
        var outcome = Assert.Single(
            new Automaton(_ => Loop(new(RandomGates.Phase(angle), [0], []), Toss(Chance))).Run(start).Outcomes
        );
        var turn = RandomGates.Phase(angle)[3];
        Assert.Equal(1, outcome.Probability, 1e-12);
        Assert.InRange(
            (
                Plain.Of(outcome.State.Keep([0]), 1)[1, 0] - Chance * turn / (1 - (1 - Chance) * turn) / 2
            ).Magnitude,
            0,
            5e-10
        );
    }

    /// <summary>The loop can end only on one state of the data, which is not a basis state.</summary>
    [Fact]
    public void ThePartOfAStateThatNeverLeavesDiverges()
    {
        var (turn, back) = (RandomGates.Coin(0.3), RandomGates.Coin(0.3));
        (back[1], back[2]) = (back[2], back[1]);
        var report = new Automaton(_ =>
            Loop(new(turn, [0], []), Toss(1e-6) with { Controls = [0] }, new(back, [0], []))
        ).Run();
        Assert.Equal(0.3, report.Halt, 1e-9);
        Assert.Equal(0.7, report.Diverge, 1e-9);
        Assert.InRange(report.Rounding, Math.Abs(report.Halt - 0.3), 1e-8);
    }

    [Fact]
    public void ALoopWhoseStateNeverRepeatsStillDiverges()
    {
        var unitary = RandomGates.Unitary(new(1), 2);
        Assert.Equal(1, new Automaton(_ => Loop(new Operator(unitary, [0, 1], []))).Run().Diverge, 1e-12);
    }

    /// <summary>A fair walk from 30 reaches 100 before 0 with probability 0.3, after 30 × 70 steps on average.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SolvesTheGamblersRuin(bool isOrdered)
    {
        static int At(int fortune) =>
            fortune switch
            {
                0 => -1,
                100 => -2,
                _ => (fortune + 70) % 100,
            };
        static Place Bet(int fortune) => new([Toss(0.5)], Guard, At(fortune - 1), At(fortune + 1));
        var report = new Automaton(place => Bet((place + 30) % 100), isOrdered).Run();
        Assert.Equal(0.3, report.Outcomes.Single(outcome => outcome.Key == "exit = 2").Probability, 1e-12);
        Assert.Equal(2100, report.Tallies[0], 1e-8);
    }

    [Fact]
    public void ACounterThatGrowsForEverReachesTheLimit()
    {
        var report = new Automaton(place => new([], Guard, place + 1, -1), maxSteps: 1000).Run();
        Assert.Equal((1, 0), (report.Unresolved, report.Diverge));
    }

    [Theory]
    [InlineData(Family.Clifford)]
    [InlineData(Family.MostlyClassical)]
    [InlineData(Family.Any)]
    public void AgreesWithIteratingPlainMatrices(Family family) => Seeds.ForEach(25, random =>
        {
            var count = random.Next(1, 4);
            Operator[] Gates() =>
                [.. Enumerable.Range(0, random.Next(7)).Select(_ => RandomGates.Gate(random, 3, family))];
            int Target() => random.Next(4) == 0 ? -random.Next(1, 3) : random.Next(count);
            Place[] places =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => new Place(Gates(), random.Next(3), Target(), Target())),
            ];
            var report = new Automaton(place => places[place], isOrdered: random.Next(2) == 0).Run();

            var (early, late) = (Iterate(places, 150), Iterate(places, 300));
            var (halt, lateExits) = (
                late.Sum(exit => exit.Trace().Real),
                late.Zip(early, (a, b) => (a - b).Trace().Real).Sum()
            );
            Assert.Equal(1, report.Halt + report.Diverge, 1e-11);
            Assert.InRange(report.Halt, halt - 1e-11, lateExits < 1e-13 ? halt + 1e-11 : 1 + 1e-11);
            foreach (var outcome in report.Outcomes)
            {
                var expected = Plain.Reduced(late[outcome.Key == "exit = 1" ? 0 : 1], [0, 1]);
                Plain.AssertClose(expected, Plain.Of(outcome.State, 2), Math.Abs(report.Halt - halt) + 1e-11);
            }
        });

    [Fact]
    public void AMachineThatLosesProbabilityIsAnInternalError() =>
        Assert.Throws<InvalidOperationException>(new Leaking().Run);

    private static Operator Toss(double chance) => new(RandomGates.Coin(chance), [Guard], []);

    private static Place Loop(params Operator[] gates) => new(gates, Guard, 0, -1);

    private static Dense[] Iterate(Place[] places, int rounds)
    {
        Dense[] exits = [Plain.Ground(3) * 0, Plain.Ground(3) * 0];
        Dictionary<int, Dense> running = new() { [0] = Plain.Ground(3) };
        for (var round = 0; round < rounds; round++)
        {
            Dictionary<int, Dense> next = [];
            foreach (var (at, before) in running)
            {
                var place = places[at];
                var after = place.Gates.Aggregate(before, (state, gate) => Plain.Conjugate(gate, state));
                foreach (var (value, target) in new[] { (false, place.OnZero), (true, place.OnOne) })
                {
                    var part = Plain.Through([Plain.Take(value)], place.Measured, after);
                    if (target < 0)
                        exits[-target - 1] += part;
                    else if (part.Trace().Real > 1e-18)
                        next[target] = next.TryGetValue(target, out var known) ? known + part : part;
                }
            }

            running = next;
        }

        return exits;
    }

    private sealed class Leaking() : Explorer<int>(maxSteps: 1000)
    {
        public Report Run() => Explore(0, new());

        protected override void Advance(int configuration, QuantumState state)
        {
            state.Scale(1 - 1e-8);
            Abort(state);
        }
    }
}
