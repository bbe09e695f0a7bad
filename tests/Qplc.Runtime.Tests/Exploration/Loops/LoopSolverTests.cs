using Qplc.Runtime.Kernels;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Tests.Exploration.Loops;

public class LoopSolverTests
{
    /// <summary>The qubit whose measurement decides whether a loop goes on.</summary>
    private const int Guard = 2;

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-15)]
    public void ARareExitCostsNoMoreThanAFairOne(double chance)
    {
        var rare = Loop(Toss(chance));
        var fair = Loop(Toss(0.5));
        var report = rare.Run();
        fair.Run();
        Assert.Equal(1, report.Halt, 1e-14);
        Assert.Equal(1, report.Tallies[0] * chance, 1e-12);
        Assert.InRange(rare.Steps, 0, fair.Steps);
    }

    /// <summary>
    /// After n rounds the phase is nθ, so the coherence is Σ p (1 − p)^(n − 1) e^(inθ) / 2.
    /// </summary>
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    public void APhaseBuildsUpOverAMillionRounds(double angle)
    {
        const double Chance = 1e-6;
        QuantumState start = new();
        foreach (var qubit in Enumerable.Range(0, 60).Except([Guard]))
            start.Apply(Gates.H, [qubit], []);

        var report = Loop(Gates.Phase(angle).On(0), Toss(Chance)).Run(start);
        var outcome = Assert.Single(report.Outcomes);
        Assert.Equal(1, outcome.Probability, 1e-12);

        var phase = Gates.Phase(angle)[3];
        var expected = Chance * phase / (1 - (1 - Chance) * phase) / 2;
        var coherence = Oracle.DensityOf(outcome.State.Keep([0]), 1)[1, 0];
        Assert.InRange((coherence - expected).Magnitude, 0, 5e-10);
    }

    /// <summary>The loop can end only on one state of the data, which is not a basis state.</summary>
    [Fact]
    public void ThePartOfAStateThatNeverLeavesDiverges()
    {
        var rotation = Gates.Coin(0.3);
        var inverse = Gates.Coin(0.3);
        (inverse[1], inverse[2]) = (inverse[2], inverse[1]);
        var controlledToss = Toss(1e-6) with { Controls = [0] };

        var report = Loop(rotation.On(0), controlledToss, inverse.On(0)).Run();
        Assert.Equal(0.3, report.Halt, 1e-9);
        Assert.Equal(0.7, report.Diverge, 1e-9);
        Assert.InRange(report.Rounding, Math.Abs(report.Halt - 0.3), 1e-8);
    }

    /// <summary>
    /// Only the |−⟩ half of the data can leave. The data comes back from each round so close to |0⟩
    /// that it is stored as classical.
    /// </summary>
    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e-18)]
    public void AQubitThatIsRoundedToClassicalStillDrifts(double chance)
    {
        var controlledToss = Toss(chance) with { Controls = [0] };
        var report = Loop(Gates.H.On(0), controlledToss, Gates.H.On(0)).Run();
        Assert.Equal(0.5, report.Halt, 1e-9);
        Assert.Equal(0.5, report.Diverge, 1e-9);
    }

    [Fact]
    public void ALoopWhoseStateNeverRepeatsStillDiverges()
    {
        Operator gate = new(RandomGates.Unitary(new(1), 2), [0, 1], []);
        Assert.Equal(1, Loop(gate).Run().Diverge, 1e-12);
    }

    /// <summary>
    /// A fair walk from 30 reaches 100 before 0 with probability 0.3, after 30 × 70 steps on average.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SolvesTheGamblersRuin(bool isOrdered)
    {
        var report = new Automaton(node => Bet((node + 30) % 100), isOrdered).Run();
        var win = report.Outcomes.Single(outcome => outcome.Key == "exit = 2");
        Assert.Equal(0.3, win.Probability, 1e-12);
        Assert.Equal(2100, report.Tallies[0], 1e-8);

        static Node Bet(int fortune)
        {
            var lose = NodeOf(fortune - 1);
            var win = NodeOf(fortune + 1);
            return new([Toss(0.5)], Guard, lose, win);
        }

        static int NodeOf(int fortune) =>
            fortune switch
            {
                0 => -1,
                100 => -2,
                _ => (fortune + 70) % 100,
            };
    }

    [Theory]
    [InlineData(GateFamily.Clifford)]
    [InlineData(GateFamily.MostlyClassical)]
    [InlineData(GateFamily.Any)]
    public void AgreesWithIteratingTheOraclesMatrices(GateFamily family)
    {
        Seeds.ForEach(25, random =>
        {
            var nodes = RandomNodes(random, family);
            var isOrdered = random.Next(2) == 0;
            var report = new Automaton(node => nodes[node], isOrdered).Run();
            Assert.Equal(1, report.Halt + report.Diverge, 1e-11);

            // Iterating gives a lower bound, which is exact once nothing more is leaving.
            var exits = Iterate(nodes, 300);
            var halt = TotalTrace(exits);
            var hasSettled = halt - TotalTrace(Iterate(nodes, 150)) < 1e-13;
            var maxHalt = hasSettled ? halt : 1;
            Assert.InRange(report.Halt, halt - 1e-11, maxHalt + 1e-11);

            var tolerance = Math.Abs(report.Halt - halt) + 1e-11;
            foreach (var outcome in report.Outcomes)
            {
                var exit = outcome.Key == "exit = 1" ? exits[0] : exits[1];
                var expected = Oracle.PartialTrace(exit, [0, 1]);
                Oracle.AssertClose(expected, Oracle.DensityOf(outcome.State, 2), tolerance);
            }
        });
    }

    private static Operator Toss(double chance) => Gates.Coin(chance).On(Guard);

    /// <summary>Repeats some gates until the guard reads 1.</summary>
    private static Automaton Loop(params Operator[] gates)
    {
        Node body = new(gates, Guard, OnZero: 0, OnOne: -1);
        return new(_ => body);
    }

    private static double TotalTrace(Dense[] states) => states.Sum(state => state.Trace().Real);

    /// <summary>Up to three nodes on three qubits, with two exits.</summary>
    private static Node[] RandomNodes(Random random, GateFamily family)
    {
        var nodes = new Node[random.Next(1, 4)];
        for (var i = 0; i < nodes.Length; i++)
        {
            var gates = new Operator[random.Next(7)];
            for (var j = 0; j < gates.Length; j++)
                gates[j] = RandomGates.Gate(random, 3, family);
            nodes[i] = new(gates, random.Next(3), Target(), Target());
        }

        return nodes;

        int Target()
        {
            if (random.Next(4) == 0)
                return -random.Next(1, 3);
            return random.Next(nodes.Length);
        }
    }

    /// <summary>The state that has reached each of the two exits after some rounds.</summary>
    private static Dense[] Iterate(Node[] nodes, int rounds)
    {
        var zero = Oracle.GroundDensity(3) * 0;
        Dense[] exits = [zero, zero];
        Dictionary<int, Dense> running = new() { [0] = Oracle.GroundDensity(3) };
        for (var round = 0; round < rounds; round++)
        {
            Dictionary<int, Dense> next = [];
            var successors = running.SelectMany(at => Successors(nodes[at.Key], at.Value));
            foreach (var (target, state) in successors)
            {
                if (target < 0)
                    exits[-target - 1] += state;
                else if (state.Trace().Real > 1e-18)
                    next[target] = next.GetValueOrDefault(target, zero) + state;
            }

            running = next;
        }

        return exits;
    }

    private static IEnumerable<(int Target, Dense State)> Successors(Node node, Dense state)
    {
        foreach (var gate in node.Gates)
            state = Oracle.Conjugate(gate, state);
        yield return (node.OnZero, Oracle.ApplyChannel([Oracle.Finding(false)], node.Measured, state));
        yield return (node.OnOne, Oracle.ApplyChannel([Oracle.Finding(true)], node.Measured, state));
    }
}
