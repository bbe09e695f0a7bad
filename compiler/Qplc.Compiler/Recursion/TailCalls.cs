using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>A call is a tail call when all that follows it is moving, unpairing and pairing that hands its result on unchanged.</summary>
internal static class TailCalls
{
    public static IEnumerable<Call> In(List<Term> block, Variable output)
    {
        for (Stack<List<Term>> pending = new([block]); pending.TryPop(out var terms); )
        {
            var (_, last, shuffles) = Ending(terms);
            if (last is Call call && HandsOn(call.Target, shuffles, output))
                yield return call;
            foreach (var arm in last is Case choice ? [choice.Left, choice.Right] : Array.Empty<Term>())
                pending.Push([.. Blocks.Flatten(arm), .. shuffles]);
        }
    }

    /// <summary>The last term of a block that does more than shuffle variables, with what comes before and after it.</summary>
    public static (List<Term> Start, Term? Last, List<Term> Shuffles) Ending(List<Term> block) =>
        block.FindLastIndex(term => term is not (Move or Pair or Unpair)) is >= 0 and var at
            ? (block[..at], block[at], block[(at + 1)..])
            : ([], null, block);

    /// <summary>
    /// The part of the whole that each variable holds after the shuffles, as a path through pairs, or null for anything else.
    /// </summary>
    public static Dictionary<Variable, string?> Follow(Variable whole, IEnumerable<Term> shuffles)
    {
        Dictionary<Variable, string?> parts = new() { [whole] = "" };
        string? Take(Variable variable) => parts.Remove(variable, out var part) ? part : null;
        void Put(Variable variable, string? part) => parts[variable] = part;
        foreach (var term in shuffles)
        {
            switch (term)
            {
                case Move move:
                    Put(move.Target, Take(move.Source));
                    break;
                case Unpair unpair:
                    var pair = Take(unpair.Source);
                    Put(unpair.First, pair is null ? null : pair + "1");
                    Put(unpair.Second, pair is null ? null : pair + "2");
                    break;
                case Pair made:
                    var (first, second) = (Take(made.First), Take(made.Second));
                    Put(made.Target, first is [.. var parent, '1'] && second == parent + "2" ? parent : null);
                    break;
            }
        }

        return parts;
    }

    private static bool HandsOn(Variable result, List<Term> shuffles, Variable output) =>
        Follow(result, shuffles).GetValueOrDefault(output) == "";
}
