using Qplc.Compiler.Circuits;
using Qplc.Compiler.Targets;
using Qplc.Language.Support;

namespace Qplc.Compiler.Optimisation;

/// <summary>Runs the passes over the main body, and once over each routine that it still calls.</summary>
internal sealed class Optimiser(Target target, bool rewritesGates)
{
    private readonly Dictionary<Routine, Routine> routines = [];

    /// <summary>The classical clean-up always runs. Without <paramref name="rewritesGates"/>, each path keeps its gates in order.</summary>
    public static Circuit Run(Circuit circuit, Target target, bool rewritesGates)
    {
        var main = new Optimiser(target, rewritesGates).Optimise(new Unit(circuit.Body, [.. circuit.Result], IsMain: true));
        return circuit with { Body = main.Body, Result = [.. main.Results.Cast<Condition>()] };
    }

    private Unit Optimise(Unit unit)
    {
        unit = CleanUp(CleanUp(unit, isLast: false), isLast: true);
        if (rewritesGates)
        {
            unit = DeadCode.Run(GateCancellation.Run(unit));
        }

        return unit with { Body = Relink(unit.Body) };
    }

    private Unit CleanUp(Unit unit, bool isLast)
    {
        unit = DeadCode.Run(unit);
        unit = Coalescing.Run(unit);
        unit = BranchFolding.Run(unit, target);
        unit = Propagation.Run(unit, dropsIdleWrites: isLast);
        return DeadCode.Run(unit);
    }

    private ImmutableArray<Operation> Relink(ImmutableArray<Operation> block) => DeepStack.IsLow
        ? DeepStack.Continue(Relink, block)
        : [.. block.Select(operation => operation switch
        {
            Invoke invoke => invoke with { Routine = Optimise(invoke.Routine) },
            Branch branch => branch with { Then = Relink(branch.Then), Else = Relink(branch.Else) },
            Loop loop => loop with { Body = Relink(loop.Body) },
            _ => operation,
        })];

    private Routine Optimise(Routine routine)
    {
        if (!routines.TryGetValue(routine, out var optimised))
        {
            var body = Optimise(new Unit(routine.Body, [.. routine.Results.Select(RegisterUse.ValueOf)], IsMain: false)).Body;
            routines[routine] = optimised = new(routine.Hint, routine.Inputs, routine.Parameters, body, routine.Outputs, routine.Results);
        }

        return optimised;
    }
}
