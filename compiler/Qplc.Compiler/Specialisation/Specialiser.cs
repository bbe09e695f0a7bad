using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation.Calls;
using Qplc.Compiler.Specialisation.Gates;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.Lists;
using Qplc.Compiler.Specialisation.Loops;
using Qplc.Compiler.Specialisation.Numbers;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// An online partial evaluator. It interprets the core program on partial values. Whatever depends
/// only on known data is done now and leaves no trace. Gates, measurements and whatever depends on
/// their outcomes are emitted, and make up the circuit.
/// <code>
/// l = [a, b]; case l of q :: rest -> q *= H; if measure q then M
///   ⇒    h w0; c = measure w0; if c { M }
/// </code>
/// </summary>
internal sealed class Specialiser
{
    private readonly SpecialisationContext context;
    private readonly BranchMerger merger;
    private readonly InductiveOperations inductives;
    private readonly LoopCompiler loops;
    private readonly CallCompiler calls;
    private readonly GateEmitter gates;
    private readonly Fences fences;
    private readonly Primitives primitives;
    private readonly RealValues reals;
    private readonly ListOperations lists;
    private readonly IndexedGate indexedGates;
    private readonly ImmutableArray<Wire> inputWires;

    private Specialiser(
        Dictionary<string, ProcedurePlan> plans,
        int inputWireCount,
        SpecialisationContext context
    )
    {
        this.context = context;
        merger = new BranchMerger(context);
        inductives = new InductiveOperations(context);
        loops = new LoopCompiler(Evaluate, context);
        calls = new CallCompiler(Evaluate, plans, context);
        gates = new GateEmitter(context);
        fences = new Fences(context);
        primitives = new Primitives(context);
        reals = new RealValues(context);
        lists = new ListOperations(context);
        indexedGates = new IndexedGate(Evaluate, lists, context);
        inputWires = [.. context.NewWires(inputWireCount)];
    }

    /// <param name="program">Is monomorphic.</param>
    /// <exception cref="LayoutTooLargeException">A value is past the limit on a layout.</exception>
    public static SpecialisedProgram Run(
        CoreProgram program,
        Dictionary<string, ProcedurePlan> plans,
        PipelineOptions options,
        NameSupply names
    )
    {
        try
        {
            return Run(program, plans, new SpecialisationContext(options, names));
        }
        catch (DiagnosticException refusal) when (CompilerDiagnostics.IsUnsupportedReal(refusal))
        {
            foreach (var aids in AidsToTry(options))
            {
                SpecialisationContext context = new(options, names) { RealAids = aids };
                if (TryRun(program, plans, context) is { } aided)
                    return aided;
            }

            throw;
        }
    }

    /// <summary>Unrolling comes first, since it makes no run overflow.</summary>
    private static RealAids[] AidsToTry(PipelineOptions options)
    {
        if (!options.Target.HasFloats)
            return [RealAids.SmallNumbers];
        return [RealAids.Unrolling, RealAids.SmallNumbers, RealAids.Unrolling | RealAids.SmallNumbers];
    }

    private static SpecialisedProgram? TryRun(
        CoreProgram program,
        Dictionary<string, ProcedurePlan> plans,
        SpecialisationContext context
    )
    {
        try
        {
            return Run(program, plans, context);
        }
        catch (Exception failure)
            when (failure is LayoutTooLargeException or DiagnosticException { IsLimit: true })
        {
            return null;
        }
    }

    private static SpecialisedProgram Run(
        CoreProgram program,
        Dictionary<string, ProcedurePlan> plans,
        SpecialisationContext context
    )
    {
        Specialiser specialiser = new(plans, program.InputWireCount, context);
        SymbolicState state = new() { PathCondition = context.EmptyPath };
        List<PartialValue>? results = null;
        if (specialiser.Evaluate(program.Main, state) == Flow.Continues)
            results = [.. program.Results.Select(result => state.Take(result.Variable))];

        var circuit = new ResultLayoutBuilder(state, context).Finish(
            program,
            specialiser.inputWires,
            results
        );
        return new SpecialisedProgram(circuit, state.Decisions);
    }

    /// <summary>
    /// Keeps the terms that are still to run on a stack of its own. It calls itself only for a
    /// run-time branch, a loop, a routine or the start of a recursion.
    /// </summary>
    private Flow Evaluate(Term root, SymbolicState state)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Evaluate, root, state);

        TermStack pending = new(root);
        while (pending.TryPop(out var term))
        {
            if (term.Span.Source is not null)
                context.CurrentSpan = term.Span;
            context.ConsumeFuel();
            if (term is NewQubit or NewQubits or Call && !state.Frame.ListLimits.IsEmpty)
                EarlyOverflow.CheckLists(state);
            if (Step(term, state, pending) == Flow.Stops)
                return Flow.Stops;
        }

        return Flow.Continues;
    }

    /// <summary>Evaluates one term, or pushes its parts on <paramref name="pending"/>.</summary>
    private Flow Step(Term term, SymbolicState state, TermStack pending)
    {
        switch (term)
        {
            case Sequence sequence:
                pending.PushSteps(sequence);
                return Flow.Continues;
            case Pair pair when inductives.TryCons(pair, pending, state):
                return Flow.Continues;
            case Unfold unfold when inductives.TryMatchNonEmpty(unfold, pending, state):
                return Flow.Continues;
            case Case choice:
                return EvaluateCase(choice, state, pending);
            case Call call:
                return calls.Enter(call, state, pending);
            case PendingReturn resumed:
                calls.Leave(resumed, state);
                return Flow.Continues;
            case While or Repeat or CountedLoop:
                return EvaluateLoop(term, state);
            case Primitive primitive:
                return primitives.Evaluate(primitive, state);
            case RealValue real:
                return reals.Evaluate(real, state);
            case CopyItem copy:
                return lists.Copy(copy, state);
            case TakeItems take:
                var gate = indexedGates.TryCompile(take, pending, state);
                return gate.IsCompiled ? gate.Flow : lists.Take(take, state);
            case Abort { IsUnreachable: false }:
                state.Emit(new Stop(StopReason.Abort) { Span = term.Span });
                return Flow.Stops;
            case Abort or Impossible:
                state.Emit(new Stop(StopReason.Unreachable) { Span = term.Span });
                return Flow.Stops;
            default:
                EvaluateSimple(term, state);
                return Flow.Continues;
        }
    }

    /// <summary>Evaluates a term that has no control flow.</summary>
    private void EvaluateSimple(Term term, SymbolicState state)
    {
        var variables = state.Variables;
        switch (term)
        {
            case Unitary unitary:
                context.NoteGate();
                gates.Emit(unitary, state);
                break;
            case Move move:
                variables[move.Target] = state.Take(move.Source);
                break;
            case Pair pair:
                variables[pair.Target] = new PartialPair(state.Take(pair.First), state.Take(pair.Second));
                break;
            case Unpair unpair:
                var parts = (PartialPair)state.Take(unpair.Source);
                variables[unpair.First] = parts.First;
                variables[unpair.Second] = parts.Second;
                break;
            case Inject inject:
                var isRight = inject.Side == Side.Right;
                variables[inject.Target] = PartialSum.Of(isRight, state.Take(inject.Source));
                break;
            case Fold fold:
                variables[fold.Target] = inductives.Fold(fold.Type, state.Take(fold.Source), state);
                break;
            case Unfold unfold:
                variables[unfold.Target] = inductives.Unfold(state.Take(unfold.Source), state);
                break;
            case Discard discard:
                EmitDiscard(state.Take(discard.Source), state);
                break;
            case Copy copy:
                variables[copy.Target] = variables[copy.Source];
                break;
            case NewUnit unit:
                variables[unit.Target] = PartialValue.Unit;
                break;
            case Numeral numeral:
                variables[numeral.Target] = PartialNat.Of(numeral.Value);
                break;
            case NewQubit qubit:
                variables[qubit.Target] = EmitNewQubit(qubit, state);
                break;
            case InputQubit input:
                variables[input.Target] = new PartialQubit(inputWires[input.Wire]);
                state.QubitBalance++;
                break;
            case Measure measure:
                variables[measure.Target] = EmitMeasurement(measure, state);
                break;
            default:
                EvaluateExtension(term, state);
                break;
        }
    }

    /// <summary>Evaluates a term that the paper's core lacks, and that cannot fail.</summary>
    private void EvaluateExtension(Term term, SymbolicState state)
    {
        var variables = state.Variables;
        switch (term)
        {
            case BindCounter bind:
                loops.Bind(bind, state);
                break;
            case PutItems put:
                lists.Put(put, state);
                break;
            case ListLength length:
                variables[length.Target] = ListOperations.LengthOf(
                    (PartialList)variables[length.List],
                    state
                );
                break;
            case NewQubits qubits:
                var count = state.AssumePresent((PartialNat)state.Take(qubits.Count));
                variables[qubits.Target] = lists.NewQubits(count, state);
                break;
            case InputReal input:
                variables[input.Target] = new OpenReal(input.Name);
                break;
            case Barrier barrier:
                fences.Emit(barrier, state);
                break;
            case Delay delay:
                fences.Emit(delay, state);
                break;
            default:
                throw new UnreachableException($"Unknown term {term.GetType().Name}.");
        }
    }

    private Flow EvaluateLoop(Term term, SymbolicState state)
    {
        var bystanders = Bystanders.SetAside(term, state);
        var flow = term switch
        {
            While loop => loops.CompileWhile(loop, state),
            Repeat repeat => loops.CompileRepeat(repeat, state),
            _ => loops.CompileFor((CountedLoop)term, state),
        };
        bystanders?.Rejoin(state);
        return flow;
    }

    private Flow EvaluateCase(Case choice, SymbolicState state, TermStack pending)
    {
        var sum = (PartialSum)state.Take(choice.Source);
        if (!TryDecideArm(choice, sum, state, out var isRight))
            return EmitBranch(choice, sum, state);

        pending.Push(ArmOf(choice, isRight));
        return BindContent(choice, sum, isRight, state);
    }

    private static bool TryDecideArm(Case choice, PartialSum sum, SymbolicState state, out bool isRight)
    {
        isRight = Impossible.Is(choice.Left);
        if (isRight || Impossible.Is(choice.Right))
            return true;
        return state.PathCondition.TryDecide(sum.IsRight, out isRight);
    }

    private Flow EmitBranch(Case choice, PartialSum sum, SymbolicState state)
    {
        var span = context.CurrentSpan;
        var bystanders = Bystanders.SetAside(choice, state);
        var whenRight = EvaluateArm(choice, sum, isRight: true, state.Fork(sum.IsRight));
        var whenLeft = EvaluateArm(choice, sum, isRight: false, state.Fork(!sum.IsRight));
        var flow = merger.Merge(state, sum.IsRight, whenRight, whenLeft, span);
        bystanders?.Rejoin(state);
        return flow;
    }

    private EvaluatedArm EvaluateArm(Case choice, PartialSum sum, bool isRight, SymbolicState arm)
    {
        var flow = BindContent(choice, sum, isRight, arm);
        if (flow == Flow.Continues)
            flow = Evaluate(ArmOf(choice, isRight), arm);
        return new EvaluatedArm(arm, flow);
    }

    private static Term ArmOf(Case choice, bool isRight) => isRight ? choice.Right : choice.Left;

    private static Flow BindContent(Case choice, PartialSum sum, bool isRight, SymbolicState state)
    {
        if (state.Unwrap(sum, isRight) is not { } content)
            return Flow.Stops;

        if (isRight)
            state.Variables[choice.RightVariable] = content;
        else
            state.Variables[choice.LeftVariable] = content;
        return Flow.Continues;
    }

    private static void EmitDiscard(PartialValue value, SymbolicState state)
    {
        if (!value.HasWires)
            return;

        var wires = value.Wires();
        var surelyHeld = value.Summary.MinQubits;
        state.Emit(new Release(wires, AreClean: false) { MaxVacant = wires.Length - surelyHeld });
        state.QubitBalance -= surelyHeld;
    }

    private PartialQubit EmitNewQubit(NewQubit term, SymbolicState state)
    {
        context.ConsumeFuel(Thresholds.WireFuel);
        var wire = context.Names.NewWire();
        state.Emit(new Allocate([wire]) { Span = term.Span, IsReset = term.IsReset });
        state.QubitBalance++;
        return new PartialQubit(wire);
    }

    private PartialSum EmitMeasurement(Measure term, SymbolicState state)
    {
        var qubit = (PartialQubit)state.Take(term.Source);
        var namesake = term.Target;
        if (namesake.IsTemporary)
            namesake = term.Source;

        var outcome = context.Names.NewFlag(NameHint.Of(namesake));
        state.Emit(new Readout(qubit.Wire, outcome) { Span = term.Span });
        state.Emit(new Release([qubit.Wire], AreClean: false));
        state.QubitBalance--;
        return PartialValue.Bit(outcome.IsSet);
    }
}
