using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Loops;
using Qplc.Compiler.Specialisation.Loops.Strategies;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Evaluates loops. While the compiler knows a loop's condition, it unrolls the loop. What is left
/// goes to the first strategy in <see cref="LoopStrategyTable"/> that does not give up.
/// </summary>
internal sealed class LoopCompiler(Evaluator evaluate, SpecialisationContext context)
{
    private int counterCount;

    public Flow CompileWhile(While loop, SymbolicState state)
    {
        if (loop.Index is { } index)
            return CompileIndexedWhile(loop, index, state);
        return Compile(new SymbolicLoop(loop.Span, loop.Guard, loop.Body, null, evaluate), state);
    }

    public Flow CompileRepeat(Repeat repeat, SymbolicState state)
    {
        var count = (PartialNat)state.Take(repeat.Count);
        state.PathCondition = state.PathCondition.AssumeInRange(count);
        count = state.PathCondition.Narrow(count);

        var counter = NewCounter();
        state.Variables[counter] = count;
        var flow = Compile(new SymbolicLoop(repeat.Span, counter, repeat.Body, count.Max, evaluate), state);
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
        var result = StaticUnrolling.TryCompile(loop, state, context, out var keptIterations);
        if (result.IsCompiled)
        {
            RecordDecision(loop, StaticUnrolling.Name, state);
            return result.Flow;
        }

        var rest = loop with { MaxIterations = loop.MaxIterations - keptIterations };
        LoopTask task = new(rest, state, context);
        foreach (var strategy in LoopStrategyTable.For(LoopStrategyTable.KindOf(task)))
        {
            result = strategy.TryCompile(task);
            if (result.IsCompiled)
            {
                RecordDecision(loop, strategy.Name, state);
                return result.Flow;
            }
        }

        throw new UnreachableException("The last strategy for each kind of loop never gives up.");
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
