using Qplc.Compiler.Optimisation.Classical;
using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Optimisation.Wires;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Validation;
using static Qplc.Compiler.Options.OptimisationLevel;

namespace Qplc.Compiler.Optimisation;

/// <summary>
/// Runs the passes over each routine, and then over the main body. To add a pass, put it in
/// <see cref="AllPasses"/>. An instance optimises one unit.
/// </summary>
/// <param name="inputs">The wires that are live at the start of the unit.</param>
/// <param name="outputs">The wires that are live at its end.</param>
internal sealed class Optimiser(
    PipelineOptions options,
    NameSupply names,
    ImmutableArray<Wire> inputs,
    ImmutableArray<Wire> outputs
)
{
    /// <summary>One gate pass can open the way for another, but few circuits gain from more.</summary>
    private const int MaxIterations = 3;

    private const OperationKinds ClassicalLogic =
        OperationKinds.Computation | OperationKinds.Nested | OperationKinds.Call | OperationKinds.Stop;

    private static readonly OptimisationLevel[] Always = Enum.GetValues<OptimisationLevel>();

    /// <summary>The levels that may change what a noisy device would do.</summary>
    private static readonly OptimisationLevel[] Noiseless = [Gates, Qubits];

    private readonly Target target = options.Target;

    public static Circuit Run(Circuit circuit, PipelineOptions options, NameSupply names)
    {
        var body = circuit.Body.WithRoutines(routine => OptimiseRoutine(routine, options, names));
        var optimiser = new Optimiser(options, names, circuit.Inputs, circuit.Outputs);
        var main = optimiser.Optimise(new OptimisationUnit(body, [.. circuit.Result], IsMain: true));
        return circuit with { Body = main.Body, Result = [.. main.Results.Cast<Condition>()] };
    }

    private static Routine OptimiseRoutine(Routine routine, PipelineOptions options, NameSupply names)
    {
        var results = routine.Results.Select(result => result.Value);
        var unit = new OptimisationUnit(routine.Body, [.. results], IsMain: false);
        var optimiser = new Optimiser(options, names, routine.Inputs, routine.Outputs);
        return routine.WithBody(optimiser.Optimise(unit).Body);
    }

    private OptimisationUnit Optimise(OptimisationUnit unit) => RunPasses(AllPasses(), unit);

    private Pass[] AllPasses() =>
        [
            ClassicalCleanUp(dropsRedundantWrites: false),
            new(nameof(WireNaming), Always, NameWires),
            new(nameof(IdleWires), Always, IdleWires.Run),
            UntilStable(
                new(nameof(BranchHoisting), Noiseless, BranchHoisting.Run),
                new(nameof(KnownStates), Noiseless, KnownStates.Run),
                new(nameof(GateCancellation), Noiseless, GateCancellation.Run),
                new(nameof(EarlyMeasurement), Noiseless, unit => EarlyMeasurement.Run(unit, names)),
                new(nameof(BlockResynthesis), Noiseless, BlockResynthesis.Run),
                new(nameof(IdleWires), Noiseless, IdleWires.Run),
                ClassicalCleanUp(dropsRedundantWrites: false)
            ),
            new(nameof(OneQubitFusion), Noiseless, OneQubitFusion.Run),
            new(nameof(Reordering), [Qubits], Reordering.Run),
            new(nameof(BranchHoisting), [Device], BranchHoisting.Run),
            new(nameof(OneQubitFusion), [Device], OneQubitFusion.RunKeepingCliffordT),
            new(nameof(StaircaseFlattening), [Device], StaircaseFlattening.Run),
            new(nameof(Reordering), [Device], ReorderIfNarrowing),
            ClassicalCleanUp(dropsRedundantWrites: true),
        ];

    private Pass ClassicalCleanUp(bool dropsRedundantWrites) =>
        IfAnyClassicalLogic(
            new(nameof(DeadCode), Always, DeadCode.Run),
            new(nameof(Coalescing), Always, Coalescing.Run),
            new(nameof(BranchFolding), Always, unit => BranchFolding.Run(unit, target.HasAssignment)),
            new(nameof(Propagation), Always, unit => Propagate(unit, dropsRedundantWrites)),
            new(nameof(DeadCode), Always, DeadCode.Run)
        );

    private OptimisationUnit NameWires(OptimisationUnit unit)
    {
        // A routine must hand its qubits back in place, so there a renaming would save nothing.
        var renamesSwaps = options.Level != None && unit.IsMain;
        return WireNaming.Run(unit, outputs, names, renamesSwaps);
    }

    private OptimisationUnit ReorderIfNarrowing(OptimisationUnit unit)
    {
        if (options.Narrowing is not { Reorders: true })
            return unit;
        return Reordering.RunKeepingWireOrder(unit);
    }

    private OptimisationUnit Propagate(OptimisationUnit unit, bool dropsRedundantWrites)
    {
        // Where only measurements can write bits, a register that nothing has written is not zero.
        var startsAtZero = unit.IsMain && target.HasAssignment;
        return Propagation.Run(unit, startsAtZero, dropsRedundantWrites);
    }

    /// <summary>Repeats the gate passes for as long as they change the number of operations.</summary>
    private Pass UntilStable(params Pass[] passes)
    {
        return new Pass(nameof(UntilStable), Noiseless, Repeat);

        OptimisationUnit Repeat(OptimisationUnit unit)
        {
            for (var iteration = 0; iteration < MaxIterations; iteration++)
            {
                var sizeBefore = CountOperations(unit);
                unit = RunPasses(passes, unit);
                if (CountOperations(unit) == sizeBefore)
                    break;
            }

            return unit;
        }
    }

    /// <summary>Skips the passes on a straight line of gates, which may be very long.</summary>
    private Pass IfAnyClassicalLogic(params Pass[] passes)
    {
        return new Pass(nameof(IfAnyClassicalLogic), Always, RunIfNeeded);

        OptimisationUnit RunIfNeeded(OptimisationUnit unit)
        {
            if (!unit.Body.Holds(ClassicalLogic))
                return unit;
            return RunPasses(passes, unit);
        }
    }

    private OptimisationUnit RunPasses(Pass[] passes, OptimisationUnit unit)
    {
        foreach (var pass in passes)
        {
            if (!pass.Levels.Contains(options.Level))
                continue;

            options.Cancellation.ThrowIfCancellationRequested();
            var before = unit;
            unit = pass.Run(unit);
            if (options.Validate && unit != before)
                Validate(unit, pass);
        }

        return unit;
    }

    /// <summary>The rules that span several bodies are left to the check of the whole circuit.</summary>
    private void Validate(OptimisationUnit unit, Pass pass)
    {
        try
        {
            OperationRules.Check(unit.Body);
            WireRules.Check(inputs, unit.Body, outputs);
        }
        catch (InvalidCircuitException fault)
        {
            throw new InvalidCircuitException($"After {pass.Name}, {fault.Message}.", fault);
        }
    }

    private static int CountOperations(OptimisationUnit unit) => unit.Body.Descendants().Count();
}
