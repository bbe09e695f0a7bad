using Qplc.Language;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Noise;
using Qplc.Runtime.PauliFrames;
using Qplc.Runtime.Symbolic.Source;
using Qplc.Verifier.PauliFrames;
using Qplc.Verifier.Tests.Symbolic;

namespace Qplc.Verifier.Tests.PauliFrames;

/// <summary>Samples by Pauli frames, and compares with the exact distribution of density matrices.</summary>
public sealed class SameDistributionTests
{
    private const long MaxSteps = 2_000_000;
    private const int Shots = 40_000;

    private static readonly NoiseModel[] Models =
    [
        NoiseModel.None,
        new(OneQubit: 0.05, TwoQubit: 0.1, Readout: 0.07, Reset: 0.04),
        new(TwoQubit: 0.2),
        new(OneQubit: 0.15, Readout: 0.02) { HasVirtualPhases = true },
    ];

    [Fact]
    public void AgreesOnRandomFiles()
    {
        for (var seed = 0; seed < 80; seed++)
            Assert.True(TryFile(RandomFile(seed), ModelOf(seed)), $"seed {seed} is declined");
    }

    [Fact]
    public void AgreesOnRandomPrograms()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var text = RandomSource(seed);
            var hasOpenAngle = text.Contains("Rz(", StringComparison.Ordinal);
            Assert.True(TrySource(text, ModelOf(seed)) || hasOpenAngle, $"seed {seed} is declined");
        }
    }

    [Theory]
    [InlineData(
        "c[0] = 1; while (c[0]) { reset q[0]; h q[0]; cx q[0], q[1]; c[0] = measure q[0]; } c[1] = measure q[1];"
    )]
    [InlineData("while (c != 7) { reset q; h q; c = measure q; } h q[0]; cx q[0], q[1]; c = measure q;")]
    [InlineData(
        "h q; c[0] = measure q[0]; if (c[0]) { h q[1]; c[1] = measure q[1]; if (!c[1]) cz q[1], q[2]; } h q[2]; c[2] = measure q[2];"
    )]
    [InlineData(
        "gate w a, b, d { h a; cx a, b; cx b, d; } gate v a, b { cx a, b; cx b, a; } w q[0], q[1], q[2]; v q[0], q[2]; c = measure q;"
    )]
    [InlineData(
        "h q[0]; c[0] = measure q[0]; c[1] = measure q[0]; h q[0]; s q[0]; s q[0]; h q[0]; c[2] = measure q[0];"
    )]
    [InlineData(
        "h q[1];\n#pragma braket noise pauli_channel(0.1, 0.2, 0.3) q[0]\n#pragma braket noise two_qubit_dephasing(0.3) q[1], q[2]\nh q[1]; c = measure q;"
    )]
    [InlineData(
        "h q[0:1]; c[0:1] = measure q[0:1]; h q[2]; if (c[0]) t q[2]; if (c[1]) x q[2]; if (c[0]) tdg q[2]; if (c[1]) x q[2]; h q[2]; if (c[1]) cx q[2], q[0]; c = measure q;"
    )]
    [InlineData(
        "h q; c[0] = measure q[0]; for int i in [1:2] { if (c[0]) rx(i * pi / 2) q[1]; cx q[1], q[2]; } t q[0]; tdg q[0]; c = measure q;"
    )]
    public void AgreesOnLoopsBranchesAndChannels(string body)
    {
        foreach (var model in Models)
            Assert.True(TryFile($"qubit[3] q; bit[3] c = \"000\"; {body}", model));
    }

    [Theory]
    [InlineData(
        "q = plus(); b = measure q; new qbit p; while b do { discard b, p; new qbit p; r = plus(); r, p *= CNOT; b = measure r }"
    )]
    [InlineData(
        "new qbit p, q; p *= X; if toss() then { p, q *= SWAP } else { new qbit r; q, r *= CNOT; discard q; q = r }"
    )]
    [InlineData(
        "l = measureAll(hadamardAll(qubits(3))); n = 0; for i in 0..3 do { if l[i] then { n = n + 4 } }"
    )]
    public void AgreesOnProgramsThatMoveQubits(string body)
    {
        foreach (var model in Models)
            Assert.True(TrySource($"import std; {body}", model));
    }

    [Fact]
    public void AgreesWhereErrorsAreCertain() =>
        Assert.True(TryFile("qubit[2] q; bit[2] c; reset q; x q[0]; c = measure q;", new(1, 0, 1, 1)));

    [Fact]
    public void UsesTheFiguresOfPhysicalQubits()
    {
        NoiseModel model = new(TwoQubit: 0.01)
        {
            Qubits = new Dictionary<int, QubitNoise>
            {
                [3] = new(0.2, 0.1, Relaxation.None),
            }.ToImmutableDictionary(),
            Pairs = new Dictionary<(int, int), double> { [(3, 7)] = 0.3 }.ToImmutableDictionary(),
        };
        Assert.True(TryFile("bit[2] c; x $3; cx $7, $3; c[0] = measure $3; c[1] = measure $7;", model));
    }

    [Theory]
    [InlineData("h q[0]; t q[0]; h q[0]; c = measure q;")]
    [InlineData(
        "c[0] = measure q[0]; if (c[0]) { c[1] = measure q[1]; if (c[1]) t q[2]; } c[2] = measure q[2];"
    )]
    [InlineData("c[0] = measure q[0]; h q[1]; if (c[0]) t q[1]; h q[1]; c = measure q;")]
    [InlineData("x q;\n#pragma braket noise amplitude_damping(0.1) q[0]\nc = measure q;")]
    [InlineData("h q[0]; c[0] = measure q[0]; while (c[0]) { x q[1]; }")]
    public void DeclinesWhatFramesCannotDo(string body) =>
        Assert.False(TryFile($"qubit[3] q; bit[3] c; {body}", new(Readout: 1e-6)));

    [Fact]
    public void DeclinesDecay() =>
        Assert.False(TryFile("qubit q; bit c; x q; c = measure q;", new() { Relaxation = new(1e5, 1e5) }));

    private static NoiseModel ModelOf(int seed) => Models[seed % Models.Length];

    private static string RandomFile(int seed)
    {
        Random random = new(seed);
        RandomCliffordFile generator = new(random);
        var text = generator.Text(Statements(generator.Statement, random));
        var withoutHeader = text[text.IndexOf("OPENQASM", StringComparison.Ordinal)..];
        return $"{withoutHeader}\nbit[4] last = measure q;";
    }

    private static string RandomSource(int seed)
    {
        Random random = new(seed);
        RandomCliffordSource generator = new(random);
        return generator.Text(Statements(generator.Statement, random));
    }

    private static List<string> Statements(Func<string> statement, Random random) =>
        [.. Enumerable.Range(0, random.Next(6, 24)).Select(_ => statement())];

    private static bool TryFile(string text, NoiseModel noise)
    {
        var simulator = Qasm.Read(text, Qasm.Options with { Noise = noise });
        var frames = FileFrames.OfValues(simulator.Executable, MaxSteps);
        return TryCompare(text, frames, () => simulator.Run(asChannel: false));
    }

    private static bool TrySource(string text, NoiseModel noise)
    {
        var program = Frontend.Elaborate(new SourceText("test.qpl", text));
        SourceFrames frames = new(new SymbolicSource(program, measures: true, MaxSteps), noise);
        Interpreter interpreter = new(program, new RunOptions(Measure: true) { Noise = noise });
        return TryCompare(text, frames, interpreter.Run);
    }

    /// <summary>False if frames do not take the program.</summary>
    private static bool TryCompare(string text, IFrameProgram frames, Func<Report> runExactly)
    {
        if (FrameSampler.TryCreate(frames) is not { } sampler)
            return false;

        var sample = EventsOf(ResultCounter.Sample(sampler, new(Shots, Seed: 1)));
        var exact = EventsOf(runExactly());
        foreach (var name in sample.Keys.Union(exact.Keys))
        {
            var seen = sample.GetValueOrDefault(name);
            var expected = exact.GetValueOrDefault(name);
            Assert.True(IsPlausible(seen, expected), $"{name}: {seen}, not {expected}, in\n{text}");
        }

        return true;
    }

    /// <summary>By Chernoff's bound, a right sampler fails one of these with a chance under 1e-8.</summary>
    private static bool IsPlausible(double seen, double expected)
    {
        var divergence = Term(seen, expected) + Term(1 - seen, 1 - expected);
        return Shots * divergence < 20;

        static double Term(double frequency, double probability)
        {
            if (frequency < 1e-9)
                return 0;
            return frequency * Math.Log(frequency / Math.Max(probability, 1e-30));
        }
    }

    private static Dictionary<string, double> EventsOf(Report report)
    {
        var events = report.Outcomes.ToDictionary(outcome => outcome.Key, outcome => outcome.Probability);
        events["abort"] = report.Abort;
        events["unresolved"] = report.Unresolved;
        return events;
    }
}
