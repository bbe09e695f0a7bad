using Qplc.Compiler.Shapes;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Unrolls a loop into nested branches, which is exact and moves no data. Each way gives whether the path goes on, or null if it gave up.
/// <code>
/// while b { M }    ⇒    if b { M; if b { M; ... } }
/// </code>
/// </summary>
internal sealed class Peeling(Rounds loop, Joiner joiner, Workshop shop)
{
    /// <summary>The steps to spend on a loop in which nothing is seen to shrink.</summary>
    private const int Patience = 20_000;

    private const int LargestPeeledNumber = 64;

    private enum Next
    {
        Round,
        GiveUp,
        Overflow,
    }

    public bool ToTheEnd(Path path)
    {
        if (loop.GoesOn(path) == Condition.True && loop.Most > shop.Options.MaxSteps)
            shop.Spend(loop.Most.Value);
        return Peel(path, (_, _, _) => Next.Round)!.Value;
    }

    /// <summary>A chain of tail calls has a first round that is no call.</summary>
    public bool ToTheBound(Path path) =>
        Peel(path, (_, round, _) => round < shop.Options.Bound + (loop.IsTailLoop ? 1L : 0) ? Next.Round : Next.Overflow)!.Value;

    /// <summary>For a loop that takes a list or a tree apart, or with <paramref name="orNumbers"/> counts a small number down.</summary>
    public bool? WhileDataShrinks(Path path, bool orNumbers)
    {
        bool Counts(Shape part) => part.Summary.Extent > 0 && (part is not NatShape number || (orNumbers && number.Max <= LargestPeeledNumber));
        return Parts(path).Values.Any(Counts) ? Speculate(path, Counts, (round, _) => round <= Descent.SpareForks) : null;
    }

    public bool? Patiently(Path path) => Speculate(path, _ => true, (round, spent) => round <= 1 || spent < Patience);

    /// <summary>The inductive values in a path's variables, by where they are.</summary>
    private static Dictionary<(Variable, string Part), Shape> Parts(Path path)
    {
        Dictionary<(Variable, string), Shape> parts = [];
        Stack<(Variable Variable, string Part, Shape? Shape)> pending = new(path.Variables.Select(each => (each.Key, "", (Shape?)each.Value)));
        while (pending.TryPop(out var next))
        {
            if (next.Shape is NatShape or ListShape or FoldShape)
                parts[(next.Variable, next.Part)] = next.Shape;
            foreach (var (i, inner) in next.Shape is PairShape or SumShape ? next.Shape.Parts().Index() : [])
                pending.Push((next.Variable, next.Part + i, inner));
        }

        return parts;
    }

    /// <summary><paramref name="waitsForShrinking"/> is given the rounds and the steps since some part that counts was smaller than ever.</summary>
    private bool? Speculate(Path path, Func<Shape, bool> counts, Func<long, long, bool> waitsForShrinking)
    {
        var extent = Rounds.StateOf(path).Extent;
        var lowest = Parts(path).Where(part => counts(part.Value)).ToDictionary(part => part.Key, part => part.Value.Summary.Extent);
        var (shrunk, seen) = ((Round: 0L, Steps: shop.Spent), new HashSet<long>());
        try
        {
            return Peel(path, (at, round, forks) =>
            {
                foreach (var (place, part) in Parts(at).Where(part => part.Value.Summary.Extent < lowest.GetValueOrDefault(part.Key)))
                    (lowest[place], shrunk) = (part.Summary.Extent, (round, shop.Spent));
                var isTooLong = round > 2 * (extent + Descent.SpareForks) || forks > 2 * Descent.MostForks(extent, shop.Options);
                return !isTooLong && seen.Add(Rounds.StateOf(at).Hash) && waitsForShrinking(round - shrunk.Round, shop.Spent - shrunk.Steps)
                    ? Next.Round
                    : Next.GiveUp;
            });
        }
        catch (LayoutTooLargeException)
        {
            return null;
        }
    }

    /// <summary><paramref name="decide"/> is given a path where the guard holds, and the rounds and forks before it.</summary>
    private bool? Peel(Path path, Func<Path, long, int, Next> decide)
    {
        var trial = path.Where(Condition.True);
        Stack<(Path Before, Condition Guard)> forks = [];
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

            shop.Spend(1 + at.Variables.Count / 16);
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
            goesOn = joiner.Merge(fork.Before, fork.Guard, (at, goesOn), (exit, loop.Assume(exit, goesOn: false)), loop.Span);
            at = fork.Before;
        }

        path.Adopt(trial);
        return goesOn;
    }

    private string OutOfRounds() =>
        $"{shop.Options.Target.Name} runs no loops, so {(loop.IsTailLoop ? "this chain of tail calls" : "this loop")} overflows past "
        + $"{shop.Options.Bound} rounds";
}
