using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>One path of a Clifford program, run to its end. A program's paths share out its runs.</summary>
internal sealed record CliffordPath(PathCoins Coins, SymbolicResult Result, FinalState State)
{
    /// <summary>Comparing paths can take the square of their number.</summary>
    private const int MaxHaltingPaths = 64;

    /// <summary>This allows for many paths that abort, as post-selection makes.</summary>
    private const int MaxSplits = 512;

    /// <summary>A bound on how far its gates, and those of the paths before it, are from Clifford gates.</summary>
    public double Rounding { get; private init; }

    /// <param name="asChannel">Whether each input starts in a Bell pair, or else in |0⟩.</param>
    public static List<CliffordPath> AllOf(ISymbolicProgram program, BitLogic logic, bool asChannel)
    {
        CliffordMaps maps = new();
        StepBudget budget = new(program.MaxSteps);
        List<CliffordPath> paths = [];
        var halting = 0;
        foreach (var path in PathExplorer.Explore(logic, Run, MaxSplits))
        {
            paths.Add(path with { Rounding = maps.Rounding });
            if (path.Result.Ending == RunEnding.Halt && ++halting > MaxHaltingPaths)
                throw PathExplorer.TooManyPaths();
        }

        return paths;

        CliffordPath Run(PathCoins coins)
        {
            CliffordDevice device = new(logic, maps, coins, asChannel);
            var result = program.Run(device, logic, budget);
            if (result.Ending == RunEnding.Halt)
                return new(coins, result, device.Finish(result.Qubits));
            return new(coins, result, device.FinishWithoutQubits());
        }
    }
}
