using Qplc.Compiler.Options;

namespace Qplc.Compiler.Allocation;

/// <summary>
/// Gives each wire a qubit, and reuses the qubits that are free. Each routine is placed by itself,
/// callees first, and then the main body. <see cref="BodyAllocator"/> places one body.
/// <code>
/// allocate w1; measure w1; release w1; allocate w2; h w2
///     ⇒    reset q0; measure q0; reset q0; h q0
/// </code>
/// At the level <c>device</c>, a <see cref="DeviceChooser"/> decides when reuse is worth the wait.
/// </summary>
internal sealed class Allocator(PipelineOptions options, NameSupply names)
{
    private readonly RoutineSummaries summaries = new();

    private bool IsForDevice => options.Level == OptimisationLevel.Device;

    public static PlacedCircuit Run(Circuit circuit, PipelineOptions options, NameSupply names)
    {
        Allocator allocator = new(options, names);
        var linked = circuit.Body.WithRoutines(allocator.PlaceRoutine);
        var main = allocator.Place(circuit.Inputs, linked, circuit.Outputs, peakLive =>
            allocator.LimitOfMain(peakLive, circuit.PoolSize)
        );
        return new(circuit with { Body = main.Body }, main.Width, main.OutputQubits);
    }

    /// <summary>If no qubit is freed before the last wire starts, there is nothing to choose.</summary>
    private static bool CouldReuseQubits(Block body)
    {
        if (body.Holds(OperationKinds.Call | OperationKinds.Nested))
            return true;
        if (!body.Holds(OperationKinds.Release))
            return false;

        var afterFirstRelease = body.SkipWhile(operation => operation is not Release);
        return afterFirstRelease.Any(operation => operation is Allocate);
    }

    /// <summary>
    /// A placed routine takes every qubit that it uses as an input: first those of its own inputs,
    /// then its scratch qubits. Its outputs say on which of them the output wires end.
    /// </summary>
    private Routine PlaceRoutine(Routine routine)
    {
        var placed = Place(routine.Inputs, routine.Body, routine.Outputs, LimitOfRoutine);
        var qubits = Enumerable.Range(0, placed.Width).Select(qubit => new Wire(qubit));
        var outputs = routine.Outputs.Select(wire => new Wire(placed.OutputQubits[wire]));
        return new(
            routine.Hint,
            inputs: [.. qubits],
            routine.Parameters,
            placed.Body,
            outputs: [.. outputs],
            routine.Results
        );
    }

    private WidthLimit LimitOfMain(int peakLive, int poolSize)
    {
        if (options.Narrowing is { } narrowing)
            return WidthLimit.Exactly(narrowing.Width);

        // Where most qubits are in the pool, more of them would buy little time or locality.
        if (poolSize > 0 && 2 * poolSize >= peakLive)
            return WidthLimit.Exactly(peakLive);
        return WidthLimit.OfMain(peakLive);
    }

    /// <summary>A routine cannot know how many qubits its callers have to spare.</summary>
    private WidthLimit LimitOfRoutine(int peakLive)
    {
        if (options.Narrowing is not null)
            return WidthLimit.Exactly(peakLive);
        return WidthLimit.OfRoutine(peakLive);
    }

    private PlacedBody Place(
        ImmutableArray<Wire> inputs,
        Block body,
        ImmutableArray<Wire> outputs,
        Func<int, WidthLimit> limitFor
    )
    {
        if (!IsForDevice || !CouldReuseQubits(body))
            return PlaceWith(new QubitChooser(names));

        BodyForecast forecast = new(inputs, body, summaries, names);
        var peakLive = forecast.Survey.PeakLive;
        DeviceChooser chooser = new(forecast, limitFor(peakLive), names);
        var placed = PlaceWith(chooser);
        if (placed.Width == peakLive || chooser.Coupling.IsOnLines())
            return placed;

        // The qubits that were added to save time may be all that takes the body off a line.
        return new LineChooser(forecast, names).TryToBeat(chooser, PlaceWith) ?? placed;

        PlacedBody PlaceWith(QubitChooser someChooser) =>
            BodyAllocator.Run(inputs, body, outputs, someChooser, trustsIdealStates: !IsForDevice);
    }
}
