using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Typing;

/// <summary>
/// The limits on a type's size. A type can double with each line of a program, and every later
/// stage walks it.
/// </summary>
internal static class TypeSize
{
    private const int MaxParts = 100_000;

    /// <summary>
    /// Inference takes quadratic time in the depth of lists within lists, so each such level counts
    /// as this many levels towards <c>--max-nesting</c>.
    /// </summary>
    private const int NestingPerInductiveType = 20;

    private const int MinDepthAllowed = 20;

    /// <summary>Throws if a type is too large.</summary>
    public static void Check(QplType type, SourceSpan span) => Check(type, span, part => part);

    /// <param name="follow">Replaces a type variable by what has been inferred of it.</param>
    public static void Check(QplType type, SourceSpan span, Func<QplType, QplType> follow)
    {
        if (follow(type).Parts().IsEmpty)
            return;

        var maxNesting = span.Source?.Limits.Nesting ?? int.MaxValue;
        var maxDepth = Math.Max(maxNesting / NestingPerInductiveType, MinDepthAllowed);
        var partCount = 0;
        Stack<(QplType Type, int Depth)> pending = new([(type, 0)]);
        while (pending.TryPop(out var next))
        {
            partCount++;
            if (next.Depth > maxDepth)
                throw LanguageErrors.TypeTooDeep(span, maxDepth).ToException();
            if (partCount > MaxParts)
                throw LanguageErrors.TypeTooLarge(span, MaxParts).ToException();

            var known = follow(next.Type);
            var depth = next.Depth;
            if (known is InductiveType)
                depth++;
            foreach (var part in known.Parts())
                pending.Push((part, depth));
        }
    }
}
