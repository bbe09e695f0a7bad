using Qplc.Compiler.Allocation;
using Qplc.Compiler.Costs;
using Qplc.Compiler.Inlining;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Monomorphisation;
using Qplc.Compiler.Optimisation;
using Qplc.Compiler.Options;
using Qplc.Compiler.Printing;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

/// <summary>The compiler's stages, in order.</summary>
internal sealed class Pipeline(CoreProgram source, PipelineOptions options)
{
    /// <summary>Past this many operations, only the level that was asked for is tried.</summary>
    private const int MaxCompared = 50_000;

    private readonly NameSupply names = new();
    private readonly Target target = options.Target;

    public static CompiledFile Compile(CoreProgram program, PipelineOptions options) =>
        new Pipeline(program, options).Compile();

    private CompiledFile Compile()
    {
        var program = Monomorphiser.Run(source);
        var plans = Planner.Run(program);
        var specialised = Specialise(JoinDeferral.Run(program, defers: false), plans);
        var (optimised, placed) = Cheapest(Candidates(specialised, program, plans));
        placed = options.Basis?.Rewrite(placed, fuses: options.Level != OptimisationLevel.None) ?? placed;
        options.Observer?.Invoke(Stage.Legalised, placed.Circuit);
        CheckSize(placed.Body.Descendants().Count());
        if (TargetRules.Breach(placed, target) is { } breach)
            throw new UnreachableException($"The output breaks a rule of {target.Name}: {breach}.");
        var printed = options.Logger.Timed("printing", () => new QasmPrinter(placed, target, source.Source));
        var overflows = placed.Circuit.Layout.OverflowBit is null ? [] : Reports.Overflows(optimised.Body);
        return new(printed, [.. overflows, .. Reports.Broadcasts(placed, options, source.Source)], placed);
    }

    private Circuit Specialise(CoreProgram program, Dictionary<string, Plan> plans) =>
        Run(Stage.Specialised, () => BoundSearch.Specialise(program, plans, options, names));

    private Candidate Lower(Circuit circuit, OptimisationLevel level)
    {
        circuit = Run(Stage.Inlined, () => Inliner.Run(circuit, target, level, names, CheckSize));
        circuit = Run(Stage.Optimised, () => Optimiser.Run(circuit, target, level, names));
        return new(circuit, options.Logger.Timed("allocating and legalising", () => Legalise(circuit)));
    }

    private PlacedCircuit Legalise(Circuit circuit)
    {
        if (!target.HasEndlessLoops)
            circuit = MeasuredGuards.Run(circuit, names);
        var placed = ResetHoisting.Run(Allocator.Run(circuit, names));
        if (target.HasNesting)
            placed = Flattening.Run(StopLowering.Run(placed, names), names);
        if (!target.HasAssignment)
            placed = target.HasNesting ? NestedLowering.Run(placed, names) : Predication.Run(placed, names);
        else if (!target.AssignsResult)
            placed = MeasuredResults.Run(placed, names);
        placed = ResetRemoval.Run(placed);
        var layout = placed.Circuit.Layout;
        return layout.OverflowBit is null
            ? placed
            : placed with
            {
                Circuit = placed.Circuit with
                {
                    Layout = layout with { Bound = options.Bound, IsUnrolled = !target.HasLoops },
                },
            };
    }

    /// <summary>A rewrite can cost swaps or spare qubits later. So each lower level is tried too, the plainest last.</summary>
    private List<Candidate> Candidates(
        Circuit specialised,
        CoreProgram program,
        Dictionary<string, Plan> plans
    )
    {
        List<Candidate> candidates = [Lower(specialised, options.Level)];
        if (
            options.Level == OptimisationLevel.None
            || specialised.Body.All(operation => operation is Allocate or Apply)
            || candidates[0].Placed.Body.Descendants().Count() > MaxCompared
        )
            return candidates;
        try
        {
            if (options.Level == OptimisationLevel.Qubits)
                candidates.Add(Lower(specialised, OptimisationLevel.Gates));
            candidates.Add(Lower(specialised, OptimisationLevel.None));
            if (
                JoinDeferral.Applies(program)
                && Lower(Specialise(JoinDeferral.Run(program, defers: true), plans), options.Level)
                    is var deferred
                && deferred.Placed.Width < candidates[0].Placed.Width
            )
                candidates.Insert(0, deferred);
        }
        catch (DiagnosticException)
        {
            // A way that is past a limit is no candidate.
        }

        return candidates;
    }

    /// <summary>The first of those with fewest qubits, among those that cost no more of anything than the plainest.</summary>
    private static Candidate Cheapest(List<Candidate> candidates)
    {
        if (candidates is [var only])
            return only;
        var plainest = Cost.Of(candidates[^1].Placed);
        return candidates
            .Where(each => Cost.Of(each.Placed).TwoQubitGates <= plainest.TwoQubitGates)
            .MinBy(each => each.Placed.Width)!;
    }

    private Circuit Run(Stage stage, Func<Circuit> work)
    {
        var circuit = options.Logger.Timed(
            stage switch
            {
                Stage.Specialised => "specialising",
                Stage.Inlined => "inlining",
                _ => "optimising",
            },
            work
        );
        options.Observer?.Invoke(stage, circuit);
        return circuit;
    }

    private void CheckSize(long operations) => Reports.CheckSize(operations, options, source.Source);

    private sealed record Candidate(Circuit Optimised, PlacedCircuit Placed);
}
