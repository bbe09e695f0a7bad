using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>Finds the calls whose result is their procedure's result, after at most being taken apart and put together again.</summary>
internal static class TailCalls
{
    public static HashSet<Call> In(IEnumerable<Procedure> procedures)
    {
        HashSet<Call> found = new(ReferenceEqualityComparer.Instance);
        foreach (var procedure in procedures)
        {
            HashSet<Term> seen = new(ReferenceEqualityComparer.Instance);
            for (
                Stack<(Term, ImmutableStack<Term>)> pending = new([(procedure.Body, [])]);
                pending.TryPop(out var next);

            )
            {
                var (term, after) = next;
                if (!seen.Add(term))
                    continue;
                if (term is Call call && HandsOn(call.Target, after, procedure.Output.Variable))
                    found.Add(call);
                foreach (var last in LastParts(term, after))
                    pending.Push(last);
            }
        }

        return found;
    }

    /// <summary>The parts of a term that nothing but rearrangements follow, each with those rearrangements.</summary>
    private static IEnumerable<(Term, ImmutableStack<Term>)> LastParts(Term term, ImmutableStack<Term> after)
    {
        if (term is Case choice)
            return [(choice.Left, after), (choice.Right, after)];
        for (Stack<Term> parts = new(term is Sequence ? [term] : []); parts.TryPop(out var last); )
        {
            if (last is Sequence sequence)
                Array.ForEach([.. sequence.Terms], parts.Push);
            else if (last is Move or Pair or Unpair)
                after = after.Push(last);
            else
                return [(last, after)];
        }

        return [];
    }

    private static bool HandsOn(Variable result, IEnumerable<Term> rearrangements, Variable output)
    {
        // Each variable holds the part of the result at a path of 0s and 1s, or something else.
        Dictionary<Variable, string?> paths = new() { [result] = "" };
        string? Take(Variable name) => paths.Remove(name, out var path) ? path : null;
        foreach (var term in rearrangements)
        {
            if (term is Move move)
            {
                paths[move.Target] = Take(move.Source);
            }
            else if (term is Unpair split)
            {
                (paths[split.First], paths[split.Second]) = Take(split.Source) is { } path
                    ? (path + "0", path + "1")
                    : (null, null);
            }
            else if (term is Pair pair)
            {
                var (first, second) = (Take(pair.First), Take(pair.Second));
                paths[pair.Target] = first is [.. var whole, '0'] && second == whole + "1" ? whole : null;
            }
        }

        return Take(output) == "";
    }
}
