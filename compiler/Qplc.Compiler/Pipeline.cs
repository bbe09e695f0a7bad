using Qplc.Compiler.Allocation;
using Qplc.Compiler.Inlining;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Monomorphisation;
using Qplc.Compiler.Optimisation;
using Qplc.Compiler.Printing;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;

namespace Qplc.Compiler;

/// <summary>The compiler's stages, in order.</summary>
internal sealed class Pipeline(CoreProgram source, PipelineOptions options)
{
    private readonly NameSupply names = new();
    private readonly Target target = options.Target;

    public static CompiledFile Compile(CoreProgram program, PipelineOptions options) => new Pipeline(program, options).Compile();

    private CompiledFile Compile()
    {
        var program = Monomorphiser.Run(source);
        var circuit = options.Logger.Timed("specialising", () => BoundSearch.Specialise(program, Planner.Run(program), options, names));
        circuit = Inliner.Run(circuit, options, names, CheckSize);
        circuit = options.Logger.Timed("optimising", () => Optimiser.Run(circuit, target, options.Level != OptimisationLevel.None));
        var placed = options.Logger.Timed("legalising", () => Legalise(circuit));
        CheckSize(placed.Body.Everything().Count());
        if (TargetRules.Breach(placed, target) is { } breach)
            throw new UnreachableException($"The output breaks a rule of {target.Name}: {breach}.");
        var text = options.Logger.Timed("printing", () => QasmPrinter.Print(placed, target, source.Source));
        var overflows = placed.Circuit.Layout.OverflowBit is null ? [] : Reports.Overflows(circuit.Body);
        return new(text, [.. overflows, .. Reports.Broadcasts(placed, options, source.Source)], placed);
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
            : placed with { Circuit = placed.Circuit with { Layout = layout with { Bound = options.Bound, IsUnrolled = !target.HasLoops } } };
    }

    private void CheckSize(long operations) => Reports.CheckSize(operations, options, source.Source);
}
