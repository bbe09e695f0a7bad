using Qplc.Compiler.Optimisation.Classical;
using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Optimisation.Wires;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using static Qplc.Compiler.Options.OptimisationLevel;

namespace Qplc.Compiler.Optimisation;

/// <summary>
/// Runs the passes over each routine, and then over the main body. To add a pass, put it in
/// <see cref="AllPasses"/>. An instance optimises one unit.
/// </summary>
/// <param name="outputs">The wires that are live at the end of the unit.</param>
internal sealed class Optimiser(
    Target target,
    OptimisationLevel level,
    NameSupply names,
    ImmutableArray<Wire> outputs
)
{
    /// <summary>One gate pass can open the way for another, but few circuits gain from more.</summary>
    private const int MaxIterations = 3;

    public static Circuit Run(Circuit circuit, Target target, OptimisationLevel level, NameSupply names)
    {
        var body = circuit.Body.WithRoutines(OptimiseRoutine);
        var main = new OptimisationUnit(body, [.. circuit.Result], IsMain: true);
        main = Optimise(main, circuit.Outputs);
        return circuit with { Body = main.Body, Result = [.. main.Results.Cast<Condition>()] };

        Routine OptimiseRoutine(Routine routine)
        {
            var results = routine.Results.Select(result => result.Value);
            var unit = new OptimisationUnit(routine.Body, [.. results], IsMain: false);
            return routine.With(Optimise(unit, routine.Outputs).Body);
        }

        OptimisationUnit Optimise(OptimisationUnit unit, ImmutableArray<Wire> outputs)
        {
            var optimiser = new Optimiser(target, level, names, outputs);
            return optimiser.RunPasses(optimiser.AllPasses(), unit);
        }
    }

    private Pass[] AllPasses() =>
        [
            ClassicalCleanUp(dropsRedundantWrites: false),
            new(nameof(WireNaming), None, NameWires),
            new(nameof(IdleWires), None, IdleWires.Run),
            UntilStable(
                new(nameof(BranchHoisting), Gates, BranchHoisting.Run),
                new(nameof(KnownStates), Gates, KnownStates.Run),
                new(nameof(GateCancellation), Gates, GateCancellation.Run),
                new(nameof(EarlyMeasurement), Gates, unit => EarlyMeasurement.Run(unit, names)),
                new(nameof(BlockResynthesis), Gates, BlockResynthesis.Run),
                new(nameof(IdleWires), Gates, IdleWires.Run),
                ClassicalCleanUp(dropsRedundantWrites: false)
            ),
            new(nameof(OneQubitFusion), Gates, OneQubitFusion.Run),
            new(nameof(Reordering), Qubits, Reordering.Run),
            ClassicalCleanUp(dropsRedundantWrites: true),
        ];

    private Pass ClassicalCleanUp(bool dropsRedundantWrites) =>
        IfAnyClassicalLogic(
            new(nameof(DeadCode), None, DeadCode.Run),
            new(nameof(Coalescing), None, Coalescing.Run),
            new(nameof(BranchFolding), None, unit => BranchFolding.Run(unit, target.HasAssignment)),
            new(nameof(Propagation), None, unit => Propagate(unit, dropsRedundantWrites)),
            new(nameof(DeadCode), None, DeadCode.Run)
        );

    private OptimisationUnit NameWires(OptimisationUnit unit)
    {
        // A routine must hand its qubits back in place, so there a renaming would save nothing.
        var renamesSwaps = level >= Gates && unit.IsMain;
        return WireNaming.Run(unit, outputs, names, renamesSwaps);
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
        return new Pass(nameof(UntilStable), Gates, Repeat);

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
        return new Pass(nameof(IfAnyClassicalLogic), None, RunIfNeeded);

        OptimisationUnit RunIfNeeded(OptimisationUnit unit)
        {
            if (unit.Body.All(IsPurelyQuantum))
                return unit;
            return RunPasses(passes, unit);
        }
    }

    private OptimisationUnit RunPasses(Pass[] passes, OptimisationUnit unit)
    {
        foreach (var pass in passes)
        {
            if (level >= pass.MinLevel)
                unit = pass.Run(unit);
        }

        return unit;
    }

    private static bool IsPurelyQuantum(Operation operation) =>
        operation is Apply or Allocate or Release or Readout or Rename;

    private static int CountOperations(OptimisationUnit unit) => unit.Body.Descendants().Count();
}
