using Qplc.Compiler.Allocation;
using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Heap;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Inlining;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Legalisation.Results;
using Qplc.Compiler.Monomorphisation;
using Qplc.Compiler.Optimisation;
using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Pooling;
using Qplc.Compiler.Printing;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Compiler;

/// <summary>
/// The compiler's stages. This file lists them all, in the order in which they run.
/// <see cref="CandidateSearch"/> runs those in the middle more than once, with different options.
/// </summary>
internal sealed class Pipeline
{
    private readonly NameSupply names = new();
    private readonly PassRunner passes;
    private readonly CoreProgram program;
    private readonly Dictionary<string, ProcedurePlan> plans;

    private Pipeline(CoreProgram source, PipelineOptions options)
    {
        passes = new(options);
        program = passes.RunStep("monomorphising", () => Monomorphiser.Run(source));
        plans = passes.RunStep("planning recursion", () => Planner.Run(program));
    }

    /// <summary>Another run over the same program, whose names and log lines this one never sees.</summary>
    private Pipeline(Pipeline original, PipelineOptions options)
    {
        passes = new(options);
        program = original.program;
        plans = original.plans;
    }

    /// <summary>Where a diagnostic about the circuit as a whole is reported.</summary>
    private SourceSpan StartOfFile => new(program.Source, 0, 0);

    public static CompiledFile Compile(CoreProgram program, PipelineOptions options)
    {
        RefuseOpenInputs(program, options.Target);
        Pipeline pipeline = new(program, options);
        var machine = HeapSearch.TryMachine(pipeline.program, pipeline, options);
        var winner = machine ?? CandidateSearch.FindBest(pipeline, options);
        winner = ProfileSearch.AvoidGuardedAngles(winner, pipeline, options);
        return pipeline.Finish(winner, options);
    }

    public Pipeline Fork(PipelineOptions options) => new(this, options);

    /// <summary>The heap machine has its own pool, so it skips all the stages on virtual wires.</summary>
    public Candidate CompileToHeap(HeapProgram translated, PipelineOptions options)
    {
        var machine = passes.RunStep("building a heap machine", () =>
            HeapCompiler.Run(translated, options, names)
        );
        var withStops = machine.Placed.Circuit;
        var placed = passes.Run("lowering stops", () => StopLowering.Run(machine.Placed, names));

        // A check reports only the first assumption, so the others are added to get their warnings.
        var withAssumptions = withStops with { Body = withStops.Body.AddRange(machine.Assumptions) };
        var warnings = CircuitWarnings.OfOverflows(withAssumptions, placed);
        Stage[] skipped = [Stage.Specialised, Stage.Inlined, Stage.Optimised];
        var stages = skipped.Select(stage => (stage, withStops));
        return new(RecordBound(placed, options), warnings, [.. stages], withStops);
    }

    /// <summary>What the specialiser gives, or null if that passes the limit on steps, or this size.</summary>
    public Candidate? TrySpecialiseAndLower(PipelineOptions options, long maxSize)
    {
        try
        {
            var circuit = Specialiser.Run(program, plans, options, names).Circuit;
            return Lower(circuit, options with { MaxSize = maxSize });
        }
        catch (Exception failure)
            when (failure is LayoutTooLargeException or DiagnosticException { IsLimit: true })
        {
            return null;
        }
    }

    /// <summary>Evaluates all that is known, which leaves a circuit on virtual wires.</summary>
    public SpecialisedProgram Specialise(PipelineOptions options)
    {
        const string Name = "specialising";

        var specialised = passes.RunStep(Name, () => BoundSearch.Run(program, plans, options, names));
        passes.Validate(Name, specialised.Circuit);
        return specialised;
    }

    /// <summary>Takes a specialised circuit to one on qubits that the target accepts.</summary>
    public Candidate Lower(Circuit specialised, PipelineOptions options)
    {
        var inlined = Inline(specialised, options, required: [], size => RefuseIfTooLarge(size, options));
        var best = PoolSearch.FindBest(this, inlined, options);
        if (options.Observer is not null)
            best.Stages.InsertRange(0, [(Stage.Specialised, specialised), (Stage.Inlined, inlined)]);
        return best;
    }

    /// <param name="required">Routines to inline even if that makes the circuit larger.</param>
    public Circuit Inline(
        Circuit circuit,
        PipelineOptions options,
        HashSet<Routine> required,
        Action<long> checkSize
    )
    {
        // Nothing can be reordered across a call, so a search for fewer qubits inlines more.
        var level = options.Narrowing is null ? options.Level : OptimisationLevel.Qubits;
        InliningPlan plan = new(circuit.Body, options.Target, level, required);
        checkSize(plan.TotalSize);
        return passes.Run("inlining", () => Inliner.Run(circuit, plan, names));
    }

    /// <summary>Null if no pool can serve.</summary>
    public Circuit? Pool(Pooler pooler)
    {
        var pooled = passes.RunStep("pooling", () => pooler.Run(names));
        if (pooled is not null)
            passes.Validate("pooling", pooled);
        return pooled;
    }

    /// <summary>The stages after <see cref="PoolSearch"/> has chosen whether to pool.</summary>
    public Candidate OptimiseAndPlace(Circuit circuit, PipelineOptions options)
    {
        circuit = passes.Run("optimising", () => Optimiser.Run(circuit, options, names));
        var placed = RecordBound(AllocateAndLegalise(circuit, options), options);

        List<(Stage, Circuit)> stages = [];
        if (options.Observer is not null)
            stages.Add((Stage.Optimised, circuit));
        return new(placed, CircuitWarnings.OfOverflows(circuit, placed), stages, Optimised: circuit);
    }

    /// <summary>
    /// Most of legalisation follows allocation. A run that has stopped then needs no wires to agree
    /// with the others, and classical logic can borrow the qubits that are free.
    /// </summary>
    private PlacedCircuit AllocateAndLegalise(Circuit circuit, PipelineOptions options)
    {
        var target = options.Target;
        if (!target.HasEndlessLoops)
            circuit = passes.Run("measuring loop guards", () => MeasuredGuards.Run(circuit, names));

        var placed = passes.Run("allocating", () => Allocator.Run(circuit, options, names));
        placed = passes.Run("hoisting resets", () => ResetHoisting.Run(placed));

        var isForDevice = options.Level == OptimisationLevel.Device;
        var avoidsSpares = AvoidsSpares(options);
        if (avoidsSpares || target.Dialect != Dialect.OpenQasm3)
            placed = placed.WithLayout(placed.Circuit.Layout with { Target = target.Name });
        if (avoidsSpares)
            placed = passes.Run("sharing measurements", () => SharedMeasurements.Run(placed, names));

        if (target.HasNesting)
        {
            if (avoidsSpares)
                placed = passes.Run("lowering stops", () => StopLowering.RunWithFewTests(placed, names));
            else
                placed = passes.Run("lowering stops", () => StopLowering.Run(placed, names));
            placed = passes.Run("flattening", () => Flattening.Run(placed, names));
        }

        if (avoidsSpares)
            placed = LowerLogicOffQubits(placed, target);
        else
            placed = LowerLogicOnQubits(placed, target);

        if (!target.ResetsAnyState)
            placed = passes.Run("measuring before resets", () => MeasuredResets.Run(placed, names));
        if (target.ReturnsScratchBits)
            placed = passes.Run("initialising bits", () => ReturnedScratchBits.Initialise(placed));
        else if (target.HasNesting && !target.HasAssignment)
            placed = passes.Run("initialising bits", () => BitInitialisation.Run(placed));
        if (target.HasAssignment && !target.AssignsResult)
            placed = passes.Run("measuring results", () => MeasuredResults.Run(placed, names));

        placed = passes.Run("removing resets", () =>
            ResetRemoval.Run(placed, trustsIdealStates: !isForDevice)
        );
        if (isForDevice && target.ResetsAtStart)
            placed = passes.Run("omitting first resets", () => FirstResetRemoval.Run(placed));
        return placed;
    }

    private PlacedCircuit LowerLogicOnQubits(PlacedCircuit placed, Target target)
    {
        if (!target.HasNesting)
            return passes.Run("predicating", () => Predication.Run(placed, names));
        if (!target.HasAssignment)
            return passes.Run("lowering logic", () => NestedLowering.Run(placed, names));
        return placed;
    }

    /// <summary>Each of these leaves the logic that only feeds the result to the layout.</summary>
    private PlacedCircuit LowerLogicOffQubits(PlacedCircuit placed, Target target)
    {
        if (target.HasAssignment)
            return passes.Run("decoding results", () => DecodedResults.Run(placed, names));

        if (target.HasNesting)
            placed = passes.Run("lowering logic", () => NestedLowering.RunWithBitTests(placed, names));
        else if (target.HasBitExpressions)
            placed = passes.Run("predicating", () => Predication.RunWithExpressions(placed, names));
        else
            placed = passes.Run("predicating", () =>
                Predication.RunWithBitTests(placed, names, target.ComparesRegisters)
            );
        return passes.Run("merging branches", () => BranchMerging.Run(placed));
    }

    /// <summary>The stages that only the winning candidate goes through.</summary>
    private CompiledFile Finish(Candidate winner, PipelineOptions options)
    {
        var target = options.Target;
        var placed = winner.Placed;
        if (Basis.For(target, options.Basis) is { } basis)
        {
            var fuses = options.Basis is not null && options.Level != OptimisationLevel.None;
            placed = passes.Run("translating gates", () => BasisTranslation.Run(placed, basis, fuses));
        }

        foreach (var (stage, circuit) in winner.Stages)
            options.Observer?.Invoke(stage, circuit);
        options.Observer?.Invoke(Stage.Legalised, placed.OnQubits());

        RefuseIfTooLarge(placed.Body.Descendants().Count() + placed.Circuit.Layout.Logic.Length, options);
        if (TargetRules.FindViolation(placed, target) is { } violation)
            throw new UnreachableException($"The output breaks a rule of {target.Name}: {violation}.");

        var printed = passes.RunStep("printing", () => new QasmPrinter(placed, target, program.Source));
        var broadcastWarnings = CircuitWarnings.OfBroadcasts(placed, target, StartOfFile);
        var warnings = winner.OverflowWarnings.AddRange(broadcastWarnings);
        warnings = warnings.AddRange(CircuitWarnings.OfBarriers(placed, target));
        if (AvoidsSpares(options))
            warnings = warnings.AddRange(CircuitWarnings.OfForced(placed.Circuit, target, StartOfFile));
        return new(printed, warnings, placed);
    }

    /// <summary>
    /// Whether classical logic is kept off the qubits. The levels that assume no noise put it on
    /// spare ones, except on a target that exists to evaluate it.
    /// </summary>
    private static bool AvoidsSpares(PipelineOptions options)
    {
        var target = options.Target;
        if (target.HasBitExpressions && !target.HasAssignment)
            return true;
        return options.Level == OptimisationLevel.Device && !target.AssignsResult;
    }

    /// <summary>The header of a file that can overflow says up to what bound it does not.</summary>
    private static PlacedCircuit RecordBound(PlacedCircuit placed, PipelineOptions options)
    {
        var layout = placed.Circuit.Layout;
        if (layout.OverflowBit is null)
            return placed;

        layout = layout with { Bound = options.Bound, IsUnrolled = !options.Target.HasLoops };
        return placed.WithLayout(layout);
    }

    private static void RefuseOpenInputs(CoreProgram program, Target target)
    {
        if (target.HasInputs || program.OpenInputs.IsEmpty)
            return;

        var input = ((Sequence)program.Main).Terms.OfType<InputReal>().First();
        throw CompilerDiagnostics.InputMustBeGiven(input.Span, input.Name, target.Name);
    }

    private void RefuseIfTooLarge(long size, PipelineOptions options)
    {
        if (size > options.MaxSize)
            throw CompilerDiagnostics.CircuitTooLarge(StartOfFile, options.MaxSize);
    }
}
