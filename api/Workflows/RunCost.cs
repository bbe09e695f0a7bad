using Qplc.Compiler;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Costs;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Verifier.Simulation;

namespace Qplc.Api.Workflows;

/// <summary>What an average run of a file costs. A figure is null if simulating could not find it.</summary>
internal sealed record RunCost(double? Overflow, double? Gates, double? Measurements)
{
    /// <summary>An estimate should be quick, so it gives up on a state of more bytes than this.</summary>
    private const long MaxStateBytes = 1 << 26;

    public static RunCost Of(CompiledFile compiled, Cost cost, long maxSteps)
    {
        if (!compiled.CanOverflow && !HasControlFlow(compiled))
            return new(Overflow: 0, cost.Gates, cost.Measurements);

        var run = TrySimulate(compiled, maxSteps);
        if (run is null || run.ReachedLimit)
            return new(compiled.CanOverflow ? null : 0, Gates: null, Measurements: null);

        // A run that never ends has no finite cost.
        if (run.Diverge > 0)
            return new(run.Overflow, Gates: null, Measurements: null);

        var gates = run.Tallies[(int)OperationCounter.Gates];
        var measurements = run.Tallies[(int)OperationCounter.Measurements];
        return new(run.Overflow, gates, measurements);
    }

    private static bool HasControlFlow(CompiledFile compiled)
    {
        var operations = compiled.Circuit.Body.Bodies().SelectMany(body => body);
        return operations.Any(operation => operation is Compiler.Circuits.Branch or Loop);
    }

    private static Report? TrySimulate(CompiledFile compiled, long maxSteps)
    {
        SimulationOptions options = new(maxSteps) { CountsOperations = true };
        Report Simulate()
        {
            Simulator simulator = new(new(Compilation.FileName, compiled.Text), options);
            return simulator.Run(asChannel: false);
        }

        try
        {
            return WorkScope.Current.Within(MaxStateBytes).Run(Simulate);
        }
        catch (DiagnosticException failure) when (failure.IsLimit)
        {
            return null;
        }
    }
}
