using Qplc.Compiler;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Costs;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Verifier.Comparison;
using Qplc.Verifier.Simulation;

namespace Qplc.Api.Workflows;

/// <summary>
/// What an average run of a file costs. An estimate must be quick, so it simulates only briefly,
/// and a figure that is not found in that time is null.
/// </summary>
internal sealed record RunCost(double? Overflow, double? Gates, double? Measurements)
{
    /// <summary>The simulation may take one in this many of the call's steps.</summary>
    private const long ShareOfSteps = 100;

    /// <summary>A gate goes through a whole state, so the more gates, the smaller the state may be.</summary>
    private const long StateBytesPerStep = 1 << 11;

    private const long MinStateBytes = 1 << 16;

    public static RunCost Of(CompiledFile compiled, Cost cost, long maxSteps)
    {
        var certain = WithoutSimulating(compiled, cost);
        if (certain is { Overflow: not null, Gates: not null, Measurements: not null })
            return certain;

        var steps = maxSteps / ShareOfSteps;
        if (TrySimulate(compiled, cost, steps, asChannel: false) is not { ReachedLimit: false } run)
            return certain;

        var overflow = certain.Overflow ?? OverflowOnWorstInput(compiled, cost, steps, run);

        // A run that never ends has no finite cost.
        if (run.Diverge > 0)
            return new(overflow, Gates: null, Measurements: null);

        var gates = run.Tallies[(int)OperationCounter.Gates];
        var measurements = run.Tallies[(int)OperationCounter.Measurements];
        return new(overflow, gates, measurements);
    }

    private static double? OverflowOnWorstInput(CompiledFile compiled, Cost cost, long steps, Report onZeros)
    {
        if (compiled.Circuit.Circuit.Layout.Inputs.IsEmpty)
            return onZeros.Overflow;
        if (TrySimulate(compiled, cost, steps, asChannel: true) is not { ReachedLimit: false } channel)
            return null;
        return WorstOverflow.WithUnresolved(channel);
    }

    /// <summary>If no branch or loop holds an operation of some kind, every run has them all.</summary>
    private static RunCost WithoutSimulating(CompiledFile compiled, Cost cost)
    {
        var operations = compiled.Circuit.Body.Bodies().SelectMany(body => body);
        var controlFlow = operations.Where(operation => operation.HasBlocks());
        var guarded = controlFlow.SelectMany(RegisterUse.SelfAndDescendants).Select(StepOf).ToList();

        RunCost certain = new(Overflow: null, Gates: null, Measurements: null);
        if (!compiled.CanOverflow)
            certain = certain with { Overflow = 0 };
        if (guarded.Exists(operation => operation is Loop or Invoke))
            return certain;

        if (!guarded.Exists(operation => operation is Apply))
            certain = certain with { Gates = cost.Gates };
        if (!guarded.Exists(operation => operation is Readout))
            certain = certain with { Measurements = cost.Measurements };
        return certain;
    }

    private static Operation StepOf(Operation operation) => (operation as Indexed)?.Step ?? operation;

    private static Report? TrySimulate(CompiledFile compiled, Cost cost, long maxSteps, bool asChannel)
    {
        var size = cost.Gates + cost.Measurements + cost.Resets;
        if (size > maxSteps || !compiled.Circuit.Circuit.OpenInputs.IsEmpty)
            return null;

        var stepsPerOperation = Math.Min(int.MaxValue, maxSteps / Math.Max(1, size));
        var maxStateBytes = Math.Max(MinStateBytes, stepsPerOperation * StateBytesPerStep);
        SimulationOptions options = new(maxSteps) { CountsOperations = true };
        try
        {
            return WorkScope.Current.Within(maxStateBytes).Run(Simulate);
        }
        catch (DiagnosticException failure) when (failure.IsLimit)
        {
            return null;
        }

        Report Simulate()
        {
            Simulator simulator = new(new(Compilation.FileName, compiled.Text), options);
            return simulator.Run(asChannel);
        }
    }
}
