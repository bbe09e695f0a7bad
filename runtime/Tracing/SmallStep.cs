using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Denotation.Matrices;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Runtime.Tracing;

/// <summary>
/// The paper's small-step relation ⇝, rule by rule. It is written to be checked against the paper,
/// and makes no attempt to be fast.
/// </summary>
internal sealed partial class SmallStep(CoreProgram program)
{
    /// <summary>Holds the unit inside a loop's guard while the guard is being tested.</summary>
    private static readonly Variable GuardContent = new("%u");

    private readonly CallExpander calls = new();

    /// <summary>No step from a terminal configuration, two at a measurement, and otherwise one.</summary>
    public IReadOnlyList<Reduction> Reduce(PaperConfiguration current)
    {
        if (current.HasHalted || current.HasAborted)
            return [];
        if (current.Term.First is not Measure measure)
            return [ReduceDeterministic(current)];

        return
        [
            ReduceMeasure("measure0", measure, Side.Left, current),
            ReduceMeasure("measure1", measure, Side.Right, current),
        ];
    }

    private Reduction ReduceDeterministic(PaperConfiguration current) =>
        current.Term.First switch
        {
            Sequence => ReduceSkip(current),
            Abort => ReduceAbort(current),
            NewUnit unit => StepToSkip("unit", current.Bind(unit.Target, PaperValue.Unit)),
            Discard discard => ReduceDiscard(discard, current),
            Copy copy => ReduceCopy(copy, current),
            NewQubit qubit => ReduceNewQubit(qubit, current),
            Unitary unitary => ReduceUnitary(unitary, current),
            While loop => ReduceWhile(loop, current),
            Inject inject => ReduceInject(inject, current),
            Case choice => ReduceCase(choice, current),
            Pair pair => ReducePair(pair, current),
            Unpair unpair => ReduceUnpair(unpair, current),
            Fold fold => ReduceFold(fold, current),
            Unfold unfold => ReduceUnfold(unfold, current),
            Call call => ReduceCall(call, current),

            // The paper has no rules for the core's abbreviations. Each takes one step.
            Move move => ReduceMove("move", move.Source, move.Target, current),
            InputQubit input => ReduceMove("input", TermMeaning.WireName(input.Wire), input.Target, current),
            Numeral numeral => ReduceNumeral(numeral, current),
            Repeat repeat => ReduceRepeat(repeat, current),
            Primitive primitive => ReducePrimitive(primitive, current),
            RealValue real => ReduceReal(real, current),
            CountedLoop loop => ReduceCountedLoop(loop, current),
            NewQubits qubits => ReduceNewQubits(qubits, current),
            ListLength length => ReduceLength(length, current),
            CopyItem copy => ReduceCopyItem(copy, current),
            TakeItems take => ReduceTake(take, current),
            PutItems put => ReducePut(put, current),
            Barrier => StepToSkip("barrier", current),
            Delay => StepToSkip("delay", current),
            _ => throw new UnreachableException("A well-formed configuration is never stuck."),
        };

    /// <summary>(seq2): the first term becomes another, and the rest waits.</summary>
    private static Reduction StepTo(string rule, PaperConfiguration next, Term term) =>
        StepTo(rule, next, term, next.Term.ActiveCalls);

    private static Reduction StepTo(string rule, PaperConfiguration next, Term term, ActiveCalls activeCalls)
    {
        var rest = next.Term.Rest;
        var pending = PendingTerm.Prepend(term, activeCalls, rest);
        return new Reduction(rule, IsInSequence: rest is not null, next with { Term = pending });
    }

    private static Reduction StepToSkip(string rule, PaperConfiguration next) =>
        StepTo(rule, next, PendingTerm.Skip);

    /// <summary>(seq1): <c>skip; P ⇝ P</c>.</summary>
    private static Reduction ReduceSkip(PaperConfiguration current) =>
        new("seq1", IsInSequence: false, current with { Term = current.Term.Rest! });

    /// <summary><c>abort; P ⇝ abort</c>.</summary>
    private static Reduction ReduceAbort(PaperConfiguration current)
    {
        PendingTerm abort = new(current.Term.First, current.Term.ActiveCalls, rest: null);
        return new Reduction("abort", IsInSequence: false, current with { Term = abort });
    }

    private static Reduction ReduceMeasure(
        string rule,
        Measure measure,
        Side outcome,
        PaperConfiguration current
    )
    {
        var pointer = (PointerValue)current.Values[measure.Source];
        var projected = current.State.Project(pointer.Qubit, outcome == Side.Right);
        var rest = current.RemoveWithQubits(measure.Source, projected);
        return StepToSkip(rule, rest.Bind(measure.Target, PaperValue.Bit(outcome)));
    }

    private static Reduction ReduceDiscard(Discard discard, PaperConfiguration current)
    {
        var reduced = current.State.TraceOut(current.Values[discard.Source].Pointers());
        return StepToSkip("discard", current.RemoveWithQubits(discard.Source, reduced));
    }

    private static Reduction ReduceCopy(Copy copy, PaperConfiguration current) =>
        StepToSkip("copy", current.Bind(copy.Target, current.Values[copy.Source]));

    private static Reduction ReduceNewQubit(NewQubit qubit, PaperConfiguration current)
    {
        PointerValue pointer = new(current.State.QubitCount);
        var extended = current with { State = current.State.Tensor(Density.Zeros(1)) };
        return StepToSkip("qbit", extended.Bind(qubit.Target, pointer));
    }

    private static Reduction ReduceUnitary(Unitary unitary, PaperConfiguration current)
    {
        var values = current.Values;
        int[] qubits = [.. unitary.Qubits.SelectMany(qubit => values[qubit].Pointers())];
        var state = current.State.Apply(unitary, qubits, name => values[name].Summand.ToDouble());
        return StepToSkip("unitary", current with { State = state });
    }

    private static Reduction ReduceWhile(While loop, PaperConfiguration current) =>
        loop.Index switch
        {
            null => StepTo("while", current, Unroll(loop)),
            0 => StepTo("while^0", current, new Abort { Span = loop.Span }),
            _ => StepTo("while^n", current, Unroll(loop)),
        };

    /// <summary>
    /// <c>if b then { M; while b do M }</c>. An <c>if</c> is short for a <c>case</c>, which consumes
    /// the guard, so each arm starts by building the guard again.
    /// </summary>
    private static Case Unroll(While loop)
    {
        Inject RestoreGuard(Side side) =>
            new(loop.Guard, side, GuardContent, QplType.Bit) { Span = loop.Span };

        var exit = RestoreGuard(Side.Left);
        var remainingLoop = loop with { Index = loop.Index - 1 };
        Sequence iterate = new([RestoreGuard(Side.Right), loop.Body, remainingLoop]);
        return new Case(loop.Guard, GuardContent, exit, GuardContent, iterate) { Span = loop.Span };
    }

    private static Reduction ReduceInject(Inject inject, PaperConfiguration current)
    {
        InjectedValue injected = new(inject.Side, inject.Type, current.Values[inject.Source]);
        var next = current.Unbind(inject.Source).Bind(inject.Target, injected);
        if (inject.Side == Side.Left)
            return StepToSkip("left", next);
        return StepToSkip("right", next);
    }

    private static Reduction ReduceCase(Case choice, PaperConfiguration current)
    {
        var injected = (InjectedValue)current.Values[choice.Source];
        var rest = current.Unbind(choice.Source);
        if (injected.Side == Side.Left)
            return StepTo("caseLeft", rest.Bind(choice.LeftVariable, injected.Content), choice.Left);
        return StepTo("caseRight", rest.Bind(choice.RightVariable, injected.Content), choice.Right);
    }

    private static Reduction ReducePair(Pair pair, PaperConfiguration current)
    {
        PairValue value = new(current.Values[pair.First], current.Values[pair.Second]);
        var rest = current.Unbind(pair.First).Unbind(pair.Second);
        return StepToSkip("pair", rest.Bind(pair.Target, value));
    }

    private static Reduction ReduceUnpair(Unpair unpair, PaperConfiguration current)
    {
        var pair = (PairValue)current.Values[unpair.Source];
        var rest = current.Unbind(unpair.Source);
        var next = rest.Bind(unpair.First, pair.First).Bind(unpair.Second, pair.Second);
        return StepToSkip("unpair", next);
    }

    private static Reduction ReduceFold(Fold fold, PaperConfiguration current)
    {
        FoldedValue folded = new(fold.Type, current.Values[fold.Source]);
        return StepToSkip("fold", current.Unbind(fold.Source).Bind(fold.Target, folded));
    }

    private static Reduction ReduceUnfold(Unfold unfold, PaperConfiguration current)
    {
        var content = current.Values[unfold.Source] switch
        {
            FoldedValue folded => folded.Content,
            NumeralValue numeral => numeral.Unfold(),
            _ => throw new UnreachableException("No other value has an inductive type."),
        };
        return StepToSkip("unfold", current.Unbind(unfold.Source).Bind(unfold.Target, content));
    }

    private Reduction ReduceCall(Call call, PaperConfiguration current)
    {
        var procedure = program.Procedures[call.Procedure];
        var activeCalls = current.Term.ActiveCalls;
        if (activeCalls.RemainingIndex(procedure) == 0)
            return StepTo("call^0", current, new Abort { Span = call.Span });

        var body = calls.Expand(call, procedure, current.Values.Keys);
        if (procedure.Index is null)
            return StepTo("call", current, body);
        return StepTo("call^n", current, body, activeCalls.Enter(procedure));
    }

    private static Reduction ReduceMove(
        string rule,
        Variable source,
        Variable target,
        PaperConfiguration current
    ) => StepToSkip(rule, current.Unbind(source).Bind(target, current.Values[source]));

    private static Reduction ReduceNumeral(Numeral numeral, PaperConfiguration current) =>
        StepToSkip("numeral", current.Bind(numeral.Target, new NumeralValue(numeral.Value)));

    /// <summary><c>repeat n do M ⇝ M; n = n - 1; repeat n do M</c>, until n is 0.</summary>
    private static Reduction ReduceRepeat(Repeat repeat, PaperConfiguration current)
    {
        var count = current.SummandOf(repeat.Count).Number;
        var rest = current.Unbind(repeat.Count);
        if (count == 0)
            return StepToSkip("repeat", rest);

        Numeral countDown = new(repeat.Count, count - 1) { Span = repeat.Span };
        return StepTo("repeat", rest, new Sequence([repeat.Body, countDown, repeat]));
    }
}
