using Qplc.Compiler;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Costs;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Resources;
using Qplc.Verifier.Simulation;

namespace Qplc.Cli.Compiling;

/// <summary>What a compiled file costs. The figures of a run are null when it cannot be simulated to its end.</summary>
internal sealed record Estimate(
    Cost Cost,
    double? Overflow,
    double? ExpectedGates,
    double? ExpectedMeasurements
)
{
    /// <summary>An estimate should be quick, so it gives up on a state of more bytes than this.</summary>
    private const long MaxState = 1 << 26;

    public static Estimate Of(CompiledFile compiled, long maxSteps)
    {
        var cost = compiled.Cost;
        var hasControlFlow = compiled
            .Circuit.Body.Bodies()
            .Any(body => body.Any(step => step is Compiler.Circuits.Branch or Loop));
        if (!compiled.CanOverflow && !hasControlFlow)
            return new(cost, 0, cost.Gates, cost.Measurements);

        Estimate unknown = new(cost, compiled.CanOverflow ? null : 0, null, null);
        try
        {
            SimulationOptions options = new(maxSteps) { CountsOperations = true };
            var run = WorkScope
                .Current.Within(MaxState)
                .Run(() =>
                    new Simulator(new("the compiled file", compiled.Text), options).Run(asChannel: false)
                );
            return run.ReachedLimit ? unknown
                : run.Diverge > 0 ? unknown with { Overflow = run.Overflow }
                : new(
                    cost,
                    run.Overflow,
                    run.Tallies[(int)Counted.Gates],
                    run.Tallies[(int)Counted.Measurements]
                );
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Severity == Severity.Limit)
        {
            return unknown;
        }
    }

    /// <summary>Each figure, with its name in JSON and its heading in a table.</summary>
    public IEnumerable<(string Field, string Heading, double? Value)> Figures() =>
        [
            ("qubits", "qubits", Cost.Qubits),
            ("bits", "bits", Cost.Bits),
            ("gates", "gates", Cost.Gates),
            ("twoQubitGates", "two-qubit gates", Cost.TwoQubitGates),
            ("measurements", "measurements", Cost.Measurements),
            ("depth", "depth", Cost.Depth),
            ("broadcasts", "broadcasts", Cost.Broadcasts),
            ("overflow", "overflow", Overflow),
            ("expectedGates", "expected gates", ExpectedGates),
            ("expectedMeasurements", "expected measurements", ExpectedMeasurements),
        ];
}
