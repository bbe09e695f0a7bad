using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Unrolls a loop into nested branches, which is exact and moves no data. Each way gives whether the path goes on, or null if it gave up.
/// <code>
/// while b { M }    ⇒    if b { M; if b { M; ... } }
/// </code>
/// </summary>
internal sealed class Peeling(Rounds loop, BranchMerger joiner, SpecialisationContext context)
{
    private const int MaxPeeledNumber = 64;

    private enum Next
    {
        Round,
        GiveUp,
        Overflow,
    }

    public bool ToTheEnd(SymbolicState path)
    {
        if (loop.GoesOn(path) == Condition.True && loop.Most > context.Options.MaxSteps)
            context.ConsumeFuel(loop.Most.Value);
        return Peel(path, (_, _, _) => Next.Round)!.Value;
    }

    /// <summary>A chain of tail calls has a first round that is no call, and a first round that is sure to run is never cut.</summary>
    public bool ToTheBound(SymbolicState path)
    {
        var most = Math.Max(
            context.Options.Bound + (loop.IsTailLoop ? 1L : 0),
            loop.GoesOn(path) == Condition.True ? 1 : 0
        );
        return Peel(path, (_, round, _) => round < most ? Next.Round : Next.Overflow)!.Value;
    }

    /// <summary>For a loop that takes a list or a tree apart, or with <paramref name="orNumbers"/> counts a small number down.</summary>
    public bool? WhileDataShrinks(SymbolicState path, bool orNumbers)
    {
        bool Counts(PartialValue part) =>
            part is not PartialNat number || (orNumbers && number.Max <= MaxPeeledNumber);
        return Parts(path).Any(part => Counts(part.Value) && part.Value.Summary.Extent > 0)
            ? Speculate(path, Counts, progress => progress.Rounds > Descent.SpareForks)
            : null;
    }

    public bool? Patiently(SymbolicState path) =>
        Speculate(path, _ => true, progress => progress.IsStalled(1, context));

    private static IEnumerable<((string, string) Place, PartialValue Value)> Parts(SymbolicState path) =>
        path.Variables.SelectMany(variable => Progress.Parts(variable.Key.Name, variable.Value));

    private bool? Speculate(
        SymbolicState path,
        Func<PartialValue, bool> counts,
        Func<Progress, bool> isStalled
    )
    {
        var (extent, progress, seen) = (
            Rounds.StateOf(path).Extent,
            Progress.Start(context),
            new HashSet<long>()
        );
        try
        {
            return Peel(path, (at, round, forks) =>
            {
                progress = progress.After(Parts(at).Where(part => counts(part.Value)), context);
                var isTooLong =
                    round > 2 * (extent + Descent.SpareForks)
                    || forks > 2 * Descent.MaxForks(extent, context.Options);
                return isTooLong || !seen.Add(Rounds.StateOf(at).Hash) || isStalled(progress)
                    ? Next.GiveUp
                    : Next.Round;
            });
        }
        catch (LayoutTooLargeException)
        {
            return null;
        }
    }

    /// <summary><paramref name="decide"/> is given a path where the guard holds, and the rounds and forks before it.</summary>
    private bool? Peel(SymbolicState path, Func<SymbolicState, long, int, Next> decide)
    {
        var trial = path.Where(Condition.True);
        Stack<(SymbolicState Before, Condition Guard)> forks = [];
        var (at, goesOn) = (trial, true);
        for (var round = 0L; goesOn; round++)
        {
            var guard = loop.GoesOn(at);
            if (guard == Condition.False)
            {
                goesOn = loop.Assume(at, goesOn: false);
                break;
            }

            if (guard != Condition.True)
            {
                forks.Push((at, guard));
                at = at.Where(guard);
            }

            context.ConsumeFuel(1 + at.Variables.Count / 16);
            var next = decide(at, round, forks.Count);
            if (next == Next.GiveUp)
                return null;
            if (next == Next.Overflow)
                at.Operations.Add(new Stop(StopReason.Overflow, OutOfRounds()) { Span = loop.Span });
            goesOn = next == Next.Round && loop.Round(at);
        }

        while (forks.TryPop(out var fork))
        {
            var exit = fork.Before.Where(!fork.Guard);
            goesOn = joiner.Merge(
                fork.Before,
                fork.Guard,
                (at, goesOn),
                (exit, loop.Assume(exit, goesOn: false)),
                loop.Span
            );
            at = fork.Before;
        }

        path.Adopt(trial);
        return goesOn;
    }

    private string OutOfRounds() =>
        $"{context.Options.Target.Name} runs no loops, so {(loop.IsTailLoop ? "this chain of tail calls" : "this loop")} overflows past "
        + $"{context.Options.Bound} rounds";
}
