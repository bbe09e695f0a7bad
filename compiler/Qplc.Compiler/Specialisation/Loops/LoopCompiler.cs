using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Unrolls a loop while its guard is known. Past that it tries each exact way to compile it, and last of all applies the bound.
/// </summary>
internal sealed class LoopCompiler(
    Func<Term, SymbolicState, bool> run,
    BranchMerger joiner,
    SpecialisationContext context
)
{
    /// <summary>A loop that counts down a known number up to this is unrolled.</summary>
    private const int MaxUnrolledCount = 200_000;

    private int counters;

    public bool While(While loop, SymbolicState path)
    {
        if (loop.Index is not { } index)
            return Compile(new(loop.Span, loop.Guard, round => run(loop.Body, round), Most: null), path);

        // while^n aborts as its n-th round ends.
        Variable left = new($"%rounds{counters++}");
        Abort abort = new() { Span = loop.Span };
        Sequence body = new([
            loop.Body,
            new Unfold(left, left),
            new Case(left, left, abort, left, new Sequence([])) { Span = loop.Span },
        ]);
        path.Variables[left] = PartialNat.Of(index - 1);
        return index == 0
            ? run(abort, path)
            : Compile(new(loop.Span, loop.Guard, round => run(body, round), index), path)
                && path.Variables.Remove(left);
    }

    public bool Repeat(Repeat repeat, SymbolicState path)
    {
        Variable left = new($"%rounds{counters++}");
        var count = (PartialNat)path.Take(repeat.Count);
        path.PathCondition = path.PathCondition.With(count);
        path.Variables[left] = count = path.PathCondition.Narrow(count);
        return Compile(new(repeat.Span, left, round => run(repeat.Body, round), count.Max), path)
            && path.Variables.Remove(left);
    }

    private bool Compile(Rounds loop, SymbolicState path)
    {
        var entry = Rounds.StateOf(path);
        var (start, last) = (Mark(path), Mark(path));
        var maxRounds =
            loop.Most > Descent.KnownRounds
                ? 2
                : (long)Descent.KnownRounds
                    + entry.Nodes
                    + (entry.Extent > MaxUnrolledCount ? 0 : entry.Extent);
        var (seen, giveUp) = (0L, context.FuelUsed + context.Options.MaxSteps / 4);
        for (var round = 1L; round <= maxRounds && context.FuelUsed < giveUp; round++)
        {
            if (loop.GoesOn(path) is not Truth known)
                return Unknown(loop with { Most = loop.Most - Math.Max(0, round - 2) }, last(path));
            if (!known.Value)
                return loop.Assume(path, goesOn: false);
            var state = loop.Most is null ? Rounds.StateOf(path).Hash : round;
            if (state == seen)
                break;
            seen = long.IsPow2(round) ? state : seen;

            // If this round measures the guard it is taken back, so that the body is written once.
            last = Mark(path);
            context.ConsumeFuel(1 + path.Variables.Count / 16);
            if (!loop.Round(path))
                return false;
        }

        return Unknown(loop, start(path));
    }

    /// <summary>A function that takes a path back to where it is now.</summary>
    private static Func<SymbolicState, SymbolicState> Mark(SymbolicState now)
    {
        var (count, variables, facts) = (
            now.Operations.Count,
            new Dictionary<Variable, PartialValue>(now.Variables),
            now.PathCondition
        );
        return path =>
        {
            path.Operations.RemoveRange(count, path.Operations.Count - count);
            (path.Variables, path.PathCondition) = (variables, facts);
            return path;
        };
    }

    private bool Unknown(Rounds loop, SymbolicState path)
    {
        var target = context.Options.Target;
        Peeling peeling = new(loop, joiner, context);
        FixedPoint fixedPoint = new(loop, path, context);
        var length = loop.Most ?? Rounds.StateOf(path).Extent;
        if (
            target.HasLoops
            && length
                > (
                    loop.Most is null
                        ? (long)MaxUnrolledCount + Rounds.StateOf(path).Nodes
                        : Descent.KnownRounds
                )
        )
        {
            return fixedPoint.Exact()
                ?? fixedPoint.Counting(length)
                ?? (
                    loop.Most is null
                        ? peeling.Patiently(path) ?? fixedPoint.Widened()
                        : peeling.ToTheEnd(path)
                );
        }

        if (loop.Most is { } most)
        {
            // Counting costs a qubit and measurements where only a measurement writes a bit.
            var isShort = most <= (target.HasAssignment ? 2 : 64);
            return (target.HasLoops && !isShort ? fixedPoint.Exact() : null) ?? peeling.ToTheEnd(path);
        }

        return target.HasLoops
            ? peeling.WhileDataShrinks(path, !target.HasAssignment)
                ?? fixedPoint.Exact()
                ?? peeling.Patiently(path)
                ?? fixedPoint.Widened()
            : peeling.Patiently(path) ?? peeling.ToTheBound(path);
    }
}
