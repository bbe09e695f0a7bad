using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>
/// Analyses each procedure once for each estimate of its argument. A recursion is followed down
/// until its argument runs out. If that does not happen, it is followed as deep as the bound.
/// </summary>
internal sealed class CallAnalysis(BlockAnalysis analyse, SizingContext context)
{
    private readonly Resources resources = context.Resources;
    private readonly Dictionary<Question, Summary> summaries = [];
    private readonly HashSet<Question> unanswered = [];

    /// <summary>The innermost call that is being analysed, or null in the main program.</summary>
    private Activation? current;

    public FrameState? Analyse(Invocation call, FrameState state)
    {
        if (state.Tighten() is null)
            return null;

        var argument = state.Take(call.Source).Alone();
        var entry = resources.OwnedBy(argument).Intersect(state.Held - state.SumOfVariables());
        if (entry.IsEmpty)
            return null;

        Question question = new(call.Callee, argument, entry, state.MayBeStatic, FramesLeft: null);
        if (Summarise(call, question, state) is not { } summary)
            return null;

        context.Demand.NoteCall(summary.Demand, state.Net, frames: call.Callee.IsShared ? 1 : 0);
        if (summary.End is not { } end)
            return null;

        state.Variables[call.Target] = end.Result;
        state.Net += end.Net;
        state.MayBeStatic = end.MayBeStatic;
        return state.Tighten();
    }

    /// <summary>Null if every run that makes the call is past the bound.</summary>
    private Summary? Summarise(Invocation call, Question question, FrameState caller)
    {
        var callee = call.Callee;
        if (callee.Role != ProcedureRole.Source)
            return SummariseDeepOperation(question);
        if (callee.Sources.Any(source => source.Index is not null))
            throw new UnsuitableException($"'{callee.Source.SourceName}' has an index");
        if (current is not { } outer || !callee.Group.Contains(outer.Question.Procedure))
            return Enter(question);

        question = Simplify(question, outer.Question);
        if (outer.Question.FramesLeft is not { } framesLeft)
        {
            if (outer.StepsLeft == 0 || unanswered.Contains(question))
                throw new EndlessDescentException();
            return Answer(question, outer.StepsLeft - 1);
        }

        if (call.IsTail)
            return Answer(question with { FramesLeft = framesLeft }, stepsLeft: 0);
        if (framesLeft > 0)
            return Answer(question with { FramesLeft = framesLeft - 1 }, stepsLeft: 0);

        var overflow = Overflows.GrowingRecursion(call.Span, callee.Source.SourceName, context.Bound + 1L);
        context.AssumeBound(overflow, caller);
        return null;
    }

    /// <summary>A call from outside the callee's group.</summary>
    private Summary Enter(Question question)
    {
        var group = question.Procedure.Group;
        try
        {
            var steps = context.StepsAllowedFor(question.Entry, question.Argument.MaxNumber);
            return Answer(question, steps * group.Count);
        }
        catch (EndlessDescentException)
        {
            var summary = AnswerWithinBound(question);
            summaries[question] = summary;
            return summary;
        }
    }

    /// <summary>
    /// Each procedure of the source may have one more active call than the bound. A frame is only
    /// classical, so there is one more for each cell of the argument, if that costs no qubits.
    /// </summary>
    private Summary AnswerWithinBound(Question question)
    {
        var procedures = question.Procedure.Group.Sum(member => member.Sources.Length);
        var promised = procedures * (context.Bound + 1L) - 1;
        var strict = Answer(question with { FramesLeft = promised }, stepsLeft: 0);
        if (strict.End is { } end && end.Net[Resources.AllCells].Max > 0)
            return strict;

        var spare = Math.Min(question.Entry[Resources.AllCells].Max, Thresholds.MaxSpareFrames);
        var generous = Answer(question with { FramesLeft = promised + spare }, stepsLeft: 0);
        if (generous.Demand[Resources.Qubits] > strict.Demand[Resources.Qubits])
            return strict;
        return generous;
    }

    /// <summary>
    /// A merge would be analysed for each pair of lengths, and a filter for each range of them. So
    /// while the total shrinks, a coarse analysis keeps only that: exactly, or else its maximum.
    /// </summary>
    private Question Simplify(Question question, Question outer)
    {
        var cells = question.Entry[Resources.AllCells];
        if (context.Precision == Precision.Fine || cells.Max >= outer.Entry[Resources.AllCells].Max)
            return question;

        if (!cells.IsSingleton)
            question = question with { Entry = question.Entry.OrLess() };
        else if (question.Argument.Pointers().Count() < 2)
            return question;
        return question with { Argument = Relax(question.Argument) };

        Estimate Relax(Estimate value) =>
            value switch
            {
                PairEstimate pair => new PairEstimate(Relax(pair.First), Relax(pair.Second)),
                PointerEstimate any => resources.AnyValue(any.Type, question.Entry, any.MaxField) ?? any,
                _ => value,
            };
    }

    private Summary Answer(Question question, long stepsLeft)
    {
        if (summaries.TryGetValue(question, out var summary))
            return summary;

        var outer = current;
        var outerDemand = context.Demand;
        current = new(question, stepsLeft);
        context.Demand = context.NewDemand();
        unanswered.Add(question);
        try
        {
            var end = AnalyseBody(question);
            context.Demand.LimitQubits(question.Entry);
            summary = new(context.Demand, end);
            summaries[question] = summary;
            return summary;
        }
        finally
        {
            unanswered.Remove(question);
            context.Demand = outerDemand;
            current = outer;
        }
    }

    private Return? AnalyseBody(Question question)
    {
        var procedure = question.Procedure;
        FrameState start = new(resources, question.Entry) { MayBeStatic = question.MayBeStatic };
        start.Variables[procedure.Input] = question.Argument;
        if (analyse(procedure.Body, start)?.Tighten() is not { } end)
            return null;
        return new(end.Variables[procedure.Output].Alone(), end.Net, end.MayBeStatic);
    }

    /// <summary>Each of its active calls, but for the innermost, has opened a cell of its own.</summary>
    private Summary SummariseDeepOperation(Question question)
    {
        var (procedure, argument, owned, mayBeStatic, _) = question;
        Return end = procedure.Role switch
        {
            ProcedureRole.Drop => new(Estimate.Unit, resources.Zero - owned, mayBeStatic),
            ProcedureRole.Equal => new(Estimate.AnyBit, resources.Zero - owned, mayBeStatic),
            _ => new(new PairEstimate(argument, argument), owned, mayBeStatic),
        };

        var demand = context.NewDemand();
        demand.NoteNet(end.Net);
        demand.NoteFrames(owned[Resources.AllCells].Max + 1);
        return new(demand, end);
    }

    /// <param name="Entry">What the argument owns, which may be less than the sum over its parts.</param>
    /// <param name="FramesLeft">If its recursion is held to the bound, how much deeper that may go.</param>
    private sealed record Question(
        HeapProcedure Procedure,
        Estimate Argument,
        Amounts Entry,
        bool MayBeStatic,
        long? FramesLeft
    );

    /// <param name="End">Null if no run returns.</param>
    private sealed record Summary(Demand Demand, Return? End);

    private sealed record Return(Estimate Result, Amounts Net, bool MayBeStatic);

    /// <param name="StepsLeft">How much deeper a recursion may go before it is taken not to end.</param>
    private sealed record Activation(Question Question, long StepsLeft);

    private sealed class EndlessDescentException : Exception;
}
