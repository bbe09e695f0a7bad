using Qplc.Compiler.Optimisation.Classical;
using Qplc.Compiler.Optimisation.Quantum;
using Qplc.Compiler.Optimisation.Wires;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Optimisation;

/// <summary>Runs the passes over each routine, and then over the main body.</summary>
internal sealed class Optimiser(Target target, OptimisationLevel level, NameSupply names)
{
    /// <summary>Each round of gate passes can open the way for another, and few circuits gain from more than these.</summary>
    private const int MaxRounds = 3;

    public static Circuit Run(Circuit circuit, Target target, OptimisationLevel level, NameSupply names)
    {
        Optimiser optimiser = new(target, level, names);
        var linked = circuit.Body.WithRoutines(routine =>
            routine.With(
                optimiser
                    .Optimise(
                        new(routine.Body, [.. routine.Results.Select(result => result.Value)], IsMain: false),
                        routine.Outputs
                    )
                    .Body
            )
        );
        var main = optimiser.Optimise(new(linked, [.. circuit.Result], IsMain: true), circuit.Outputs);
        return circuit with { Body = main.Body, Result = [.. main.Results.Cast<Condition>()] };
    }

    private OptimisationUnit Optimise(OptimisationUnit unit, ImmutableArray<Wire> outputs)
    {
        unit = CleanUp(unit, isLast: false);
        unit = IdleWires.Run(
            WireNaming.Run(unit, outputs, names, renamesSwaps: level != OptimisationLevel.None && unit.IsMain)
        );
        for (var round = 0; round < MaxRounds && level != OptimisationLevel.None; round++)
        {
            var before = Size(unit);
            unit = CleanUp(RewriteGates(unit), isLast: false);
            if (Size(unit) == before)
                break;
        }

        if (level != OptimisationLevel.None)
            unit = OneQubitFusion.Run(unit);
        if (level == OptimisationLevel.Qubits)
            unit = Reordering.Run(unit);
        return CleanUp(unit, isLast: true);
    }

    private OptimisationUnit RewriteGates(OptimisationUnit unit)
    {
        unit = BranchHoisting.Run(unit);
        unit = KnownStates.Run(unit);
        unit = GateCancellation.Run(unit);
        unit = EarlyMeasurement.Run(unit, names);
        unit = BlockResynthesis.Run(unit);
        return IdleWires.Run(unit);
    }

    private OptimisationUnit CleanUp(OptimisationUnit unit, bool isLast)
    {
        if (unit.Body.All(operation => operation is Apply or Allocate or Release or Readout or Rename))
            return unit;
        unit = DeadCode.Run(unit);
        unit = Coalescing.Run(unit);
        unit = BranchFolding.Run(unit, target);

        // Where only measurements write bits, a register that nothing has written is not zero.
        unit = Propagation.Run(
            unit,
            startsAtZero: unit.IsMain && target.HasAssignment,
            dropsIdleWrites: isLast
        );
        return DeadCode.Run(unit);
    }

    private static int Size(OptimisationUnit unit) => unit.Body.Descendants().Count();
}
