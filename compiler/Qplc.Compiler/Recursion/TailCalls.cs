using Qplc.Compiler.CoreTerms;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Finds tail calls. A procedure with several outputs takes the result of a call apart and puts it
/// together again. So a call counts as a tail call when only shuffles follow it (moves, pairs and
/// unpairs), and they hand its result on unchanged.
/// </summary>
internal static class TailCalls
{
    /// <summary>
    /// The tail calls in the steps of a block whose result is <paramref name="output"/>.
    /// </summary>
    public static IEnumerable<Call> In(List<Term> block, Variable output)
    {
        Stack<List<Term>> pending = new([block]);
        while (pending.TryPop(out var steps))
        {
            var (_, last, shuffles) = SplitAtLastAction(steps);
            if (last is Call call && HandsOn(call.Target, shuffles, output))
                yield return call;
            if (last is Case choice)
            {
                pending.Push([.. choice.Left.Flatten(), .. shuffles]);
                pending.Push([.. choice.Right.Flatten(), .. shuffles]);
            }
        }
    }

    /// <summary>Splits a block around its last step that is not a shuffle.</summary>
    public static BlockEnding SplitAtLastAction(List<Term> steps)
    {
        var index = steps.FindLastIndex(step => step is not (Move or Pair or Unpair));
        if (index < 0)
            return new BlockEnding([], null, steps);
        return new BlockEnding(steps[..index], steps[index], steps[(index + 1)..]);
    }

    /// <summary>
    /// Which part of <paramref name="whole"/> each variable holds after some shuffles. A part is a
    /// route through pairs: "" is the whole, and "21" is the first of its second. Null is anything
    /// else.
    /// </summary>
    public static Dictionary<Variable, string?> TrackParts(Variable whole, IEnumerable<Term> shuffles)
    {
        Dictionary<Variable, string?> routes = new() { [whole] = "" };
        foreach (var shuffle in shuffles)
        {
            switch (shuffle)
            {
                case Move move:
                    routes[move.Target] = Take(move.Source);
                    break;
                case Unpair unpair:
                    var route = Take(unpair.Source);
                    routes[unpair.First] = ChildOf(route, '1');
                    routes[unpair.Second] = ChildOf(route, '2');
                    break;
                case Pair pair:
                    routes[pair.Target] = ParentOf(Take(pair.First), Take(pair.Second));
                    break;
                default:
                    throw new UnreachableException($"{shuffle.GetType().Name} is not a shuffle.");
            }
        }

        return routes;

        string? Take(Variable variable)
        {
            routes.Remove(variable, out var route);
            return route;
        }
    }

    private static string? ChildOf(string? parent, char step)
    {
        if (parent is null)
            return null;
        return parent + step;
    }

    private static string? ParentOf(string? first, string? second)
    {
        if (first is [.. var parent, '1'] && second == ChildOf(parent, '2'))
            return parent;
        return null;
    }

    private static bool HandsOn(Variable result, List<Term> shuffles, Variable output) =>
        TrackParts(result, shuffles).GetValueOrDefault(output) == "";

    /// <summary>
    /// A block as its start, its last action if it has any, and the shuffles after that.
    /// </summary>
    internal sealed record BlockEnding(List<Term> Start, Term? LastAction, List<Term> Shuffles);
}
