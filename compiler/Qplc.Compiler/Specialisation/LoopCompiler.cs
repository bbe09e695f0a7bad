using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.Loops;
using Qplc.Compiler.Specialisation.Loops.Strategies;
using Qplc.Compiler.Specialisation.Numbers;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Evaluates loops. While the compiler knows a loop's condition, it unrolls the loop. What is left
/// goes to the first strategy in <see cref="LoopStrategyTable"/> that does not give up.
/// </summary>
internal sealed class LoopCompiler(Evaluator evaluate, SpecialisationContext context)
{
    private readonly NatArithmetic arithmetic = new(context);
    private int counterCount;

    public Flow CompileWhile(While loop, SymbolicState state)
    {
        if (loop.Index is { } index)
            return CompileIndexedWhile(loop, index, state);
        return Compile(new SymbolicLoop(loop.Span, loop.Guard, loop.Body, null, evaluate), state);
    }

    public Flow CompileRepeat(Repeat repeat, SymbolicState state)
    {
        var count = state.AssumePresent((PartialNat)state.Take(repeat.Count));
        return CompileCountdown(repeat.Span, NewCounter(), count, repeat.Body, state);
    }

    /// <summary>A <c>for</c> is a <c>repeat</c> whose body starts by working out its counter.</summary>
    public Flow CompileFor(CountedLoop loop, SymbolicState state)
    {
        var from = state.AssumePresent((PartialNat)state.Take(loop.From));
        var to = state.AssumePresent((PartialNat)state.Take(loop.To));
        if (from.Min >= to.Max)
            return Flow.Continues;

        var count = CountBetween(from, to, state);
        Interval range = new(from.Min, to.Max - 1);
        BindCounter bind = new(loop, NewCounter(), from, count, range) { Span = loop.Span };
        var body = Build.Sequence(bind, loop.Body, new Discard(loop.Counter));
        return CompileCountdown(loop.Span, bind.Remaining, count, body, state);
    }

    public void Bind(BindCounter bind, SymbolicState state)
    {
        var steps = state.AssumePresent((PartialNat)state.Variables[bind.Remaining]);
        if (!bind.Loop.IsReversed)
            steps = arithmetic.Difference(state.AssumePresent(bind.Count).Plus(-1), steps, state);

        var from = state.AssumePresent(bind.From);
        var max = Math.Min(bind.Range.Max, from.Max + steps.Max);
        Interval range = new(Math.Min(max, from.Min + steps.Min), max);
        state.Variables[bind.Loop.Counter] = arithmetic.Sum(from, steps, range, state);
    }

    private PartialNat CountBetween(PartialNat from, PartialNat to, SymbolicState state)
    {
        var isEmpty = NatComparison.Less(to, from, context);
        Computation difference = arm => arithmetic.Difference(to, from, arm);
        Computation none = _ => PartialNat.Of(0);
        return (PartialNat)new Choices(context).Between(isEmpty, none, difference, state)!;
    }

    private Flow CompileCountdown(
        SourceSpan span,
        Variable counter,
        PartialNat count,
        Term body,
        SymbolicState state
    )
    {
        state.Variables[counter] = count;
        var flow = Compile(new SymbolicLoop(span, counter, body, count.Max, evaluate), state);
        state.Variables.Remove(counter);
        return flow;
    }

    /// <summary>
    /// <c>while^n</c> aborts as its n-th iteration ends, so its body also counts down.
    /// </summary>
    private Flow CompileIndexedWhile(While loop, long index, SymbolicState state)
    {
        var counter = NewCounter();
        Abort abort = new() { Span = loop.Span };
        if (index == 0)
            return evaluate(abort, state);

        Case abortAtZero = new(counter, counter, abort, counter, Build.Sequence()) { Span = loop.Span };
        var body = Build.Sequence(loop.Body, new Unfold(counter, counter), abortAtZero);
        state.Variables[counter] = PartialNat.Of(index - 1);
        var flow = Compile(new SymbolicLoop(loop.Span, loop.Guard, body, index, evaluate), state);
        state.Variables.Remove(counter);
        return flow;
    }

    private Flow Compile(SymbolicLoop loop, SymbolicState state)
    {
        QubitCount.Limit(state, state.Variables.Values.Sum(value => (long)value.Summary.MaxQubits));
        Checkpoint beforeLoop = new(state);
        var result = StaticUnrolling.TryCompile(loop, state, context, beforeLoop, out var keptIterations);
        if (result.IsCompiled)
            return Decided(loop, StaticUnrolling.Name, result, state);

        var rest = loop with { MaxIterations = loop.MaxIterations - keptIterations };
        LoopTask task = new(rest, state, context);
        var kind = LoopStrategyTable.KindOf(task);
        ImmutableArray<ILoopStrategy> fromTheStart = [];
        if (keptIterations > Thresholds.MaxPeeledIterations)
            fromTheStart = LoopStrategyTable.FromTheStart(kind, task);
        foreach (var whole in fromTheStart)
        {
            var atEntry = beforeLoop.StartTrial();
            LoopTask wholeTask = new(loop, atEntry, context) { MaxGuardedLength = task.MaxGuardedLength };
            result = whole.TryCompile(wholeTask);
            if (result.IsCompiled)
            {
                beforeLoop.Restore();
                state.Commit(atEntry);
                return Decided(loop, whole.Name, result, state);
            }

            if (kind == LoopKind.Counted)
                kind = LoopKind.CountedToUnroll;
        }

        foreach (var strategy in LoopStrategyTable.For(kind))
        {
            result = strategy.TryCompile(task);
            if (result.IsCompiled)
                return Decided(loop, strategy.Name, result, state);
        }

        throw new UnreachableException("The last strategy for each kind of loop never gives up.");
    }

    private Flow Decided(SymbolicLoop loop, string strategy, StrategyResult result, SymbolicState state)
    {
        RecordDecision(loop, strategy, state);
        return result.Flow;
    }

    private void RecordDecision(SymbolicLoop loop, string strategy, SymbolicState state)
    {
        if (!context.RecordsDecisions)
            return;

        var subject = "the loop";
        if (loop.IsTailLoop)
            subject = $"the tail calls of '{state.Frame.Plan!.Procedure.SourceName}'";
        state.Decisions = state.Decisions.Add(new Decision(loop.Span, subject, strategy));
    }

    private Variable NewCounter() => new($"%rounds{counterCount++}");
}
