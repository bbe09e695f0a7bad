using System.Diagnostics;
using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// Finds the calls whose result is their procedure's result. Only rearrangements may follow such a
/// call: moves, and terms that take a pair apart or put it together again.
/// </summary>
internal static class TailCallFinder
{
    /// <summary>The tail calls, as a set that compares by reference.</summary>
    public static HashSet<Call> Find(IEnumerable<Procedure> procedures)
    {
        HashSet<Call> tailCalls = new(ReferenceEqualityComparer.Instance);
        foreach (var procedure in procedures)
            tailCalls.UnionWith(FindIn(procedure));
        return tailCalls;
    }

    private static IEnumerable<Call> FindIn(Procedure procedure)
    {
        // Arms can share a term, and visiting it for each of them could take exponential time.
        HashSet<Term> visited = new(ReferenceEqualityComparer.Instance);
        Stack<TailPosition> pending = new([new TailPosition(procedure.Body, [])]);
        while (pending.TryPop(out var position))
        {
            var (term, rearrangements) = position;
            if (!visited.Add(term))
                continue;

            if (term is Call call && IsReturnedWhole(call.Target, rearrangements, procedure))
            {
                yield return call;
            }
            else if (term is Case choice)
            {
                pending.Push(new TailPosition(choice.Left, rearrangements));
                pending.Push(new TailPosition(choice.Right, rearrangements));
            }
            else if (term is Sequence sequence && FindTail(sequence, rearrangements) is { } tail)
            {
                pending.Push(tail);
            }
        }
    }

    /// <summary>The last term of a sequence that is not a rearrangement, if there is one.</summary>
    private static TailPosition? FindTail(Sequence sequence, ImmutableStack<Term> rearrangements)
    {
        Stack<Term> terms = new(sequence.Terms);
        while (terms.TryPop(out var last))
        {
            if (last is Sequence nested)
            {
                foreach (var term in nested.Terms)
                    terms.Push(term);
            }
            else if (last is Move or Pair or Unpair)
            {
                rearrangements = rearrangements.Push(last);
            }
            else
            {
                return new TailPosition(last, rearrangements);
            }
        }

        return null;
    }

    /// <summary>Whether the rearrangements leave the result, unchanged, in the procedure's output.</summary>
    private static bool IsReturnedWhole(
        Variable result,
        IEnumerable<Term> rearrangements,
        Procedure procedure
    )
    {
        // The part of the result that each variable holds, as a path from the root: "" is the whole,
        // and "01" is the second half of the first half. Any other variable has no path.
        Dictionary<Variable, string?> paths = new() { [result] = "" };
        string? Take(Variable name)
        {
            paths.Remove(name, out var path);
            return path;
        }

        foreach (var term in rearrangements)
        {
            switch (term)
            {
                case Move move:
                    paths[move.Target] = Take(move.Source);
                    break;
                case Unpair unpair:
                    var whole = Take(unpair.Source);
                    paths[unpair.First] = PathOfHalf(whole, '0');
                    paths[unpair.Second] = PathOfHalf(whole, '1');
                    break;
                case Pair pair:
                    paths[pair.Target] = PathOfPair(Take(pair.First), Take(pair.Second));
                    break;
                default:
                    throw new UnreachableException();
            }
        }

        return Take(procedure.Output.Variable) == "";
    }

    private static string? PathOfHalf(string? whole, char half)
    {
        if (whole is null)
            return null;
        return whole + half;
    }

    /// <summary>A pair has a path only if it rejoins the two halves of one part, in order.</summary>
    private static string? PathOfPair(string? first, string? second)
    {
        if (first is null || !first.EndsWith('0'))
            return null;

        var whole = first[..^1];
        if (second != PathOfHalf(whole, '1'))
            return null;
        return whole;
    }

    /// <summary>A term after which the procedure runs only these rearrangements.</summary>
    private sealed record TailPosition(Term Term, ImmutableStack<Term> Rearrangements);
}
