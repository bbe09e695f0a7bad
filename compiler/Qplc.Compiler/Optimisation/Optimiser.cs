using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Optimisation;

/// <summary>Runs the passes over the main body, and once over each routine that it still calls.</summary>
internal sealed class Optimiser(Target target, bool rewritesGates)
{
    /// <summary>The classical clean-up always runs. Without <paramref name="rewritesGates"/>, each path keeps its gates in order.</summary>
    public static Circuit Run(Circuit circuit, Target target, bool rewritesGates)
    {
        Optimiser optimiser = new(target, rewritesGates);
        var linked = circuit.Body.WithRoutines(routine =>
            routine.With(optimiser.Optimise(new Unit(routine.Body, [.. routine.Results.Select(result => result.Value)], IsMain: false)).Body));
        var main = optimiser.Optimise(new Unit(linked, [.. circuit.Result], IsMain: true));
        return circuit with { Body = main.Body, Result = [.. main.Results.Cast<Condition>()] };
    }

    private Unit Optimise(Unit unit)
    {
        unit = CleanUp(CleanUp(unit, isLast: false), isLast: true);
        if (rewritesGates)
        {
            unit = DeadCode.Run(GateCancellation.Run(unit));
        }

        return unit;
    }

    private Unit CleanUp(Unit unit, bool isLast)
    {
        unit = DeadCode.Run(unit);
        unit = Coalescing.Run(unit);
        unit = BranchFolding.Run(unit, target);
        unit = Propagation.Run(unit, startsAtZero: unit.IsMain && target.HasAssignment, dropsIdleWrites: isLast);
        return DeadCode.Run(unit);
    }
}
