using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Language.Lowering;

/// <summary>
/// Rewrites a term from the top down. A block that several arms share is rewritten once and stays
/// shared, or the term could grow exponentially.
/// </summary>
/// <param name="rewrite">Rewrites one term. It calls <see cref="MapBlocks"/> to go further in.</param>
internal sealed class TermMapper(Func<Term, TermMapper, Term> rewrite)
{
    private readonly Dictionary<Term, Term> rewritten = new(ReferenceEqualityComparer.Instance);

    public Term Map(Term term)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Map, term);
        if (term is not Sequence)
            return rewrite(term, this);

        if (!rewritten.TryGetValue(term, out var result))
        {
            result = rewrite(term, this);
            rewritten[term] = result;
        }

        return result;
    }

    /// <summary>The same term with each of its blocks rewritten.</summary>
    public Term MapBlocks(Term term)
    {
        var blocks = term.Blocks();
        if (blocks.IsEmpty)
            return term;
        return term.WithBlocks([.. blocks.Select(Map)]);
    }
}
