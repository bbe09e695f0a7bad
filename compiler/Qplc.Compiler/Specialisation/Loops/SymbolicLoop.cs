using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// A loop of any kind, in the one form that the strategies work on: <c>while</c>, <c>while^n</c>,
/// <c>repeat</c>, or a chain of tail calls.
/// </summary>
/// <param name="Guard">
/// A sum, and the loop goes on while it is a <c>right</c>. Or a number, which the loop counts down
/// to zero.
/// </param>
/// <param name="MaxIterations">
/// The limit that a counted loop has from its source, and otherwise null.
/// </param>
internal sealed record SymbolicLoop(
    SourceSpan Span,
    Variable Guard,
    Term Body,
    long? MaxIterations,
    Evaluator Evaluate
)
{
    /// <summary>Whether it is a <c>for</c>, whose iterations can each do something different.</summary>
    public bool HasCounter => Body is Sequence { Terms: [BindCounter, ..] };

    public bool IsTailLoop => Guard == TailLoop.State;

    /// <summary>
    /// The condition under which there is another iteration: a constant if that is known.
    /// </summary>
    public Condition ConditionIn(SymbolicState state)
    {
        var known = state.PathCondition;
        return state.Variables[Guard] switch
        {
            PartialNat count => known.Simplify(known.Narrow(count).AtLeast(1)),
            PartialSum sum => known.Simplify(sum.IsRight),
            _ => throw new UnreachableException("A guard is a number or a sum."),
        };
    }

    /// <summary>
    /// Whether its count is too large to unroll willingly. A loop over the data is not, since that
    /// is in the circuit anyway.
    /// </summary>
    public bool HasLongCount(SymbolicState state)
    {
        var allowed = HasCounter ? Thresholds.MaxUnrolledExtent : Thresholds.MaxUnrolledTripCount;
        return MaxIterations > allowed && MaxIterations > LoopData.Summarise(state).Nodes;
    }

    public bool HasShortKnownCount(SymbolicState state) =>
        state.Variables[Guard] is PartialNat { IsKnown: true } && !HasLongCount(state);

    public bool IsSureToIterate(SymbolicState state) => ConditionIn(state) == Condition.True;

    /// <summary>Evaluates one iteration, on a path where the condition holds.</summary>
    public Flow Iterate(SymbolicState state)
    {
        if (state.Variables[Guard] is PartialNat count)
        {
            var min = Math.Max(1, count.Min);
            var max = Math.Max(1, count.Max);
            state.Variables[Guard] = count.Within(min, max).Plus(-1);
        }
        else if (AssumeSide(state, isRight: true) == Flow.Stops)
        {
            return Flow.Stops;
        }

        return Evaluate(Body, state);
    }

    /// <summary>Leaves the loop, on a path where the condition does not hold.</summary>
    public Flow Exit(SymbolicState state)
    {
        if (state.Variables[Guard] is not PartialNat)
            return AssumeSide(state, isRight: false);
        state.Variables[Guard] = PartialNat.Of(0);
        return Flow.Continues;
    }

    private Flow AssumeSide(SymbolicState state, bool isRight)
    {
        if (state.Unwrap((PartialSum)state.Variables[Guard], isRight) is not { } content)
            return Flow.Stops;
        state.Variables[Guard] = PartialSum.Of(isRight, content);
        return Flow.Continues;
    }
}
